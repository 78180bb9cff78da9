import fc from "fast-check";
import { expect, it } from "vitest";
import { Simulation } from "../../src/modes/run/simulation.js";
import { judgePoses } from "../support/pose-judge.js";
import { floorOf, setupOf, smallMaps } from "../support/scene.js";
import { siteFeatures, siteSettings } from "../support/zones.js";

const tenths = (min: number, max: number) => fc.integer({ min, max }).map((value) => value / 10);

const robots = fc.record({
  cellSize: fc.constantFrom(0.6, 1, 1.5),
  fill: fc.constantFrom(0.17, 0.5, 0.6, 0.75, 0.9, 1),
  crowding: tenths(1, 6),
  maxSpeed: tenths(3, 40),
  acceleration: tenths(3, 50),
  deceleration: tenths(3, 50),
  turnSpeed: fc.integer({ min: 30, max: 360 }),
  turnAcceleration: fc.integer({ min: 60, max: 720 }),
  dwell: tenths(0, 30),
  replanPeriod: fc.constantFrom(0.5, 1, 3),
  planner: fc.constantFrom("md-pibt", "timed", "epibt", "pibt"),
  model: fc.constantFrom("rotation", "pebble"),
  lns: fc.constantFrom(0, 0, 0, 1),
  seed: fc.nat(),
});

it("never overlaps, exceeds a limit, slips, goes the wrong way or deadlocks, on any site and with any robot", async () => {
  let tasks = 0;
  await fc.assert(
    fc.asyncProperty(smallMaps, robots, siteFeatures, async (map, { fill, crowding, ...drawn }, features) => {
      const values = { ...drawn, ...siteSettings(map, features) };
      const cells = (await floorOf(map, values)).mainPart.length;
      const fleet = { robots: Math.ceil(cells * crowding), diameter: fill * values.cellSize };
      const simulation = new Simulation(await setupOf({ ...values, ...fleet, map, duration: 40 }));
      const faults = judgePoses(simulation);
      const result = await simulation.run();
      expect(faults).toEqual([]);
      expect(result.status).toBe("ok");
      tasks += result.tasksCompleted;
    }),
    { seed: 2, endOnFailure: true, numRuns: Number(process.env.DDRSIM_RUNS ?? 60) },
  );
  expect(tasks).toBeGreaterThan(200);
});

import fc from "fast-check";
import { expect, it } from "vitest";
import { Simulation } from "../../src/modes/run/simulation.js";
import { judgePoses } from "../support/pose-judge.js";
import { floorOf, fromPicture, setupOf, smallMaps } from "../support/scene.js";
import { siteFeatures, siteSettings } from "../support/zones.js";

const rules = fc.record({
  diameter: fc.constantFrom(0.17, 0.6, 0.9),
  authority: fc.constantFrom(1, 2.5, 4),
  stopAuthority: fc.constantFrom(0, 0.5, 2),
  pollPeriod: fc.constantFrom(0, 0.3, 1),
  lookahead: fc.constantFrom(0, 1, 2),
  plannerLatency: fc.constantFrom(0, 0.7),
  planner: fc.constantFrom("md-pibt", "pibt"),
  seed: fc.nat(),
});

it("keeps robots apart and at work, however they poll and whatever their turns take up", async () => {
  let tasks = 0;
  await fc.assert(
    fc.asyncProperty(smallMaps, rules, siteFeatures, async (map, drawn, features) => {
      const values = { ...drawn, ...siteSettings(map, features) };
      const robots = Math.min(6, (await floorOf(map, values)).mainPart.length >> 1);
      const simulation = new Simulation(await setupOf({ ...values, map, robots, duration: 60 }));
      const faults = judgePoses(simulation);
      const result = await simulation.run();
      expect(faults).toEqual([]);
      expect(result.status).toBe("ok");
      tasks += result.tasksCompleted;
    }),
    { seed: 3, numRuns: 40 },
  );
  expect(tasks).toBeGreaterThan(200);
});

it("keeps a follower off the edge behind a robot that dwells, where a dwell is an order to poll for", async () => {
  const placeDuringDwell = async (stopAuthority: number) => {
    const values = { profile: "lsmart", dwell: 30, stopAuthority };
    const { execution, executor } = await fromPicture("ba..", ["EE", "EE"], values);
    executor.robots[0].setGoalsAfter(1, 1);
    execution.advance(20);
    return executor.robots[1].authority;
  };
  expect([await placeDuringDwell(0.5), await placeDuringDwell(0)]).toEqual([1, 1.5]);
});

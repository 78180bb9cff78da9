import fc from "fast-check";
import { expect, it } from "vitest";
import { Simulation } from "../../src/modes/run/simulation.js";
import { judgePoses } from "../support/pose-judge.js";
import { setupOf } from "../support/scene.js";

const robotClass = (size: fc.Arbitrary<number>, most: number) =>
  fc.record({
    size,
    count: fc.integer({ min: 1, max: most }),
    maxSpeed: fc.constantFrom(0.5, 2, 3),
    acceleration: fc.constantFrom(0.5, 2, 4),
    turnSpeed: fc.constantFrom(60, 360),
    dwell: fc.constantFrom(0, 3),
  });

it("never lets robots of mixed sizes and limits overlap or deadlock", async () => {
  const scenarios = fc.record({
    map: fc.record({
      kind: fc.constantFrom("empty", "maze"),
      width: fc.constant(11),
      height: fc.constant(9),
      corridor: fc.constant(4),
    }),
    fleet: fc.tuple(robotClass(fc.constant(1), 25), robotClass(fc.constant(2), 3), robotClass(fc.constant(3), 2)),
    diameter: fc.constantFrom(0.17, 0.5, 0.7, 0.9, 1),
    model: fc.constantFrom("rotation", "pebble"),
    seed: fc.nat(),
  });
  let largeTasks = 0;
  await fc.assert(
    fc.asyncProperty(scenarios, async (values) => {
      const simulation = new Simulation(await setupOf({ ...values, duration: 40 }));
      const faults = judgePoses(simulation);
      const result = await simulation.run();
      expect([result.status, ...faults]).toEqual(["ok"]);
      largeTasks += result.classes[1].tasksCompleted + result.classes[2].tasksCompleted;
    }),
    { seed: 6, numRuns: Number(process.env.DDRSIM_PROPERTY_RUNS ?? 20) },
  );
  expect(largeTasks).toBeGreaterThan(20);
});

it("runs a mixed fleet for an hour with no overlap, and its large robots work to the end", async () => {
  const map = { kind: "room", width: 19, height: 19, corridor: 3 };
  const simulation = new Simulation(await setupOf({ map, fleet: "1:10,3:2", duration: "1h" }));
  const faults = judgePoses(simulation);
  const { status, classes } = await simulation.run();
  expect([status, ...faults]).toEqual(["ok"]);
  expect(classes[1].tasksCompleted).toBeGreaterThan(50);
  expect(classes[1].longestTaskSeconds).toBeLessThan(600);
});

it("gives each class its own limits, dwell and results", async () => {
  // Each shuttles ten cells, with a half turn of 2 s before all trips but the first. The small robot drives for 6 s and
  // dwells for 2 s, so tasks end at 8, 18, …, 98 s. The large one drives for 11 s and dwells for 7 s: 18, 38, …, 98 s.
  const map = ["............", "@@@@@@@@@@@@", "............", "............"];
  const fleet = [{ count: 1 }, { name: "tug", count: 1, size: 2, maxSpeed: 1, acceleration: 1, dwell: 7 }];
  const files = { starts: "2\n0\n24\n", tasks: "4\n10\n34\n0\n24\n" };
  const setup = await setupOf({ map, fleet, starts: "starts", tasks: "tasks", duration: 100 }, files);
  const { classes, tasksCompleted } = await new Simulation(setup).run();
  expect(tasksCompleted).toBe(15);
  expect(classes).toMatchObject([
    { name: "1 × 1", robots: 1, tasksCompleted: 10, throughput: 0.1, meanTaskSeconds: expect.closeTo(9.8, 6) },
    { name: "tug", size: 2, tasksCompleted: 5, longestTaskSeconds: expect.closeTo(20, 6) },
  ]);
  expect(classes[1].robotTime.dwelling).toBeCloseTo(0.35, 6);
});

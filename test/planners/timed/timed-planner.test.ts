import { expect, it } from "vitest";
import { oneLaneNetwork } from "../../../bench/networks.mjs";
import { plan, run } from "../../../src/index.js";
import { Simulation } from "../../../src/modes/run/simulation.js";
import { builtInPlanner } from "../../../src/scenario/planner-setup.js";
import { travelTimesOf } from "../../../src/scenario/travel-times.js";
import { setupOf } from "../../support/scene.js";

const trip = (row: number, col: number, toRow: number, toCol: number, rows: string[]) =>
  `0 m ${rows[0].length} ${rows.length} ${col} ${row} ${toCol} ${toRow} 0\n`;
const SCATTER = { kind: "random", width: 16, height: 16, obstacles: 0.15 } as const;

it("drives a lone robot as fast as its limits allow", async () => {
  // The first trip is ten cells (6 s) and a dwell (2 s). Each later one begins with a half turn (2 s).
  const map = [".".repeat(40)];
  const scenario = { map, scen: "s", planner: "timed", startHeading: "east", duration: 98.5 };
  const result = await run(scenario, { files: { s: trip(0, 0, 0, 10, map) } });
  expect(result.tasksCompleted).toBe(10);
  expect(result.robotTime.held + result.robotTime.unplanned).toBeCloseTo(0, 6);
});

it("lets a quick robot cross ahead of a slow one that is fewer cells from the crossing", async () => {
  const map = [...new Array(3).fill("@@@@@@.@@@"), "..........", ...new Array(3).fill("@@@@@@.@@@")];
  const fleet = [
    { size: 1, count: 1, maxSpeed: 0.2 },
    { size: 1, count: 1 },
  ];
  const files = { s: trip(0, 6, 6, 6, map) + trip(3, 0, 3, 9, map) };
  const scenario = { map, fleet, scen: "s", planner: "timed", startHeading: "east", duration: 9 };
  const simulation = new Simulation(await setupOf(scenario, files));
  const done: number[] = [];
  simulation.execution.executor.observe({ served: ({ id }, _, time) => id === 1 && done.push(time) });
  await simulation.run();
  // Nine cells take 5.5 s, and the dwell 2 s.
  expect(done).toEqual([expect.closeTo(7.5, 6)]);
});

it("forecasts when a robot will have served the goal that it is committed to", async () => {
  const map = [".".repeat(20)];
  const scenario = { map, scen: "s", planner: "timed", startHeading: "east", duration: 7.5 };
  const setup = await setupOf(scenario, { s: trip(0, 0, 0, 10, map) });
  const times = travelTimesOf(setup);
  const ready: number[] = [];
  await new Simulation(setup, (own, use) => {
    const planner = builtInPlanner(own, use);
    return {
      plan(request) {
        if (request.goalIndex[0] === 1 && request.cells[0] === 10)
          ready.push(request.forecast?.(times).ready[0] ?? NaN);
        return planner.plan(request);
      },
    };
  }).run();
  expect(ready.length).toBeGreaterThan(1);
  for (const time of ready) expect(time).toBeCloseTo(8, 6);
});

it("does more than MD-PIBT among obstacles, also when robots are stopped at random", async () => {
  for (const delays of [{}, { stopInterval: 120, stopDuration: 5 }]) {
    const scenario = { map: SCATTER, robots: 25, duration: 300, ...delays };
    const [timed, stepped] = [await run({ ...scenario, planner: "timed" }), await run(scenario)];
    expect(timed.tasksCompleted).toBeGreaterThan(1.05 * stepped.tasksCompleted);
  }
});

it("gets every robot through a maze that is one cell wide", async () => {
  const result = await run({
    map: { kind: "maze", width: 13, height: 13 },
    robots: 6,
    duration: 2400,
    planner: "timed",
  });
  expect(result.status).toBe("ok");
  expect(result.longestTaskSeconds).toBeLessThan(600);
});

it("does not let robots wall in the one station that they are all bound for", async () => {
  const map = ["........e", "........e", "w.......e", "........e", "........e"];
  const { status, longestTaskSeconds } = await run({ map, robots: 14, duration: 1200, planner: "timed" });
  expect(status).toBe("ok");
  expect(longestTaskSeconds).toBeLessThan(600);
});

it("refuses to plan in steps", async () => {
  await expect(plan({ planner: "timed" })).rejects.toThrow(/timed plans in seconds/);
});

it.each([1, 2, 3])("keeps every robot working on random one-lane network %i", async (seed) => {
  const result = await run({ ...oneLaneNetwork(seed, 10), seed, duration: 900, planner: "timed" });
  expect([result.status, result.starved, result.collisions]).toEqual(["ok", [], 0]);
  expect(result.longestTaskSeconds).toBeLessThan(450);
});

it("helps a small fleet out of a one-lane knot before any robot counts as starved", async () => {
  const result = await run({ ...oneLaneNetwork(45), seed: 45, duration: "1h", planner: "timed" });
  expect([result.status, result.starved]).toEqual(["ok", []]);
});

import { expect, it } from "vitest";
import { gridFromRows } from "../../../src/formats/maps/map.js";
import { run } from "../../../src/index.js";
import { trendWarnings } from "../../../src/metrics/trend.js";
import { Simulation } from "../../../src/modes/run/simulation.js";
import { Corridors } from "../../../src/planners/guidance/corridors.js";
import { againstHighways } from "../../../src/planners/guidance/highways.js";
import { builtInPlanner } from "../../../src/scenario/planner-setup.js";
import { Floor } from "../../../src/site/floor.js";
import { setupOf } from "../../support/scene.js";

const floorOf = (rows: string[]) => new Floor(gridFromRows("map", rows), 1);
const trip = (row: number, col: number, toRow: number, toCol: number, rows: string[]) =>
  `0 m ${rows[0].length} ${rows.length} ${col} ${row} ${toCol} ${toRow} 0\n`;

/** The cells that robot 0 arrives on, up to its first goal. */
async function firstRoute(values: object, files: object) {
  const simulation = new Simulation(await setupOf({ duration: 40, scen: "s", ...values }, files));
  const cells: number[] = [];
  simulation.execution.executor.observe({
    arrived: ({ id, cell, goalsServed }) => id + goalsServed === 0 && cells.push(cell),
  });
  await simulation.run();
  return cells;
}

it("lays neighbouring aisles in opposite directions, however far apart they are", () => {
  const floor = floorOf(["......", ".@@@@.", "......", ".@@@@.", "......"]);
  const against = againstHighways(floor);
  expect([0, 2, 4].map((row) => against[floor.nodeOf[row * 6 + 2] * 4])).toEqual([0, 1, 0]);
});

it("takes a door for a bottleneck, but not a gap with a short way round", () => {
  expect(new Corridors(floorOf(["..@@..", "......", "..@@.."])).lengths).toEqual([2]);
  expect(new Corridors(floorOf(["......", "..@@..", "......"])).lengths).toEqual([]);
});

it("drives four cells more to save two turns, unless turns are priced in steps", async () => {
  // Round the edge: 11 moves and 2 turns. Down the stairs: 7 moves and 4 turns.
  const map = [".......", "@.@@@@.", "@..@@@.", "@@....."];
  const files = { s: trip(0, 0, 3, 4, map) };
  expect(await firstRoute({ map }, files)).toHaveLength(11);
  expect(await firstRoute({ map, guidanceOff: "turns" }, files)).toHaveLength(7);
});

it("never drives an edge that a guidance file forbids", async () => {
  const map = ["...", ".@.", "..."];
  const weights = map.map((line, row) =>
    [...line].map((_, col) => [row === 0 && col === 1 ? -1 : 1, 1, 1, 1, 1, 1, 1]),
  );
  const files = { s: trip(0, 0, 0, 2, map), g: JSON.stringify({ layout: map, weight: true, weights_matrix: weights }) };
  expect(await firstRoute({ map, guidance: "none" }, files)).toEqual([1, 2]);
  expect(await firstRoute({ map, guidance: "g" }, files)).toEqual([3, 6, 7, 8, 5, 2]);
});

it("keeps a fleet working in dead-end aisles, where shortest paths stall it", async () => {
  const map = [...new Array(5).fill("@e@e@e@e@"), ...new Array(3).fill("........."), ...new Array(3).fill("@w@@w@@w@")];
  const guided = await run({ map, robots: 8, duration: 1200 });
  expect(guided.status).toBe("ok");
  expect(guided.longestTaskSeconds).toBeLessThan(300);
  expect((await run({ map, robots: 8, duration: 1200, guidance: "none" })).status).toBe("stalled");
});

it("has robots pass each other in a maze that is one cell wide throughout", async () => {
  const result = await run({ map: { kind: "maze", width: 13, height: 13 }, robots: 6, duration: 2400 });
  expect(result.status).toBe("ok");
  expect(result.longestTaskSeconds).toBeLessThan(600);
});

it("still pushes an oncoming robot back after a first try to spare it has failed", async () => {
  const map = [".".repeat(40)];
  const files = { s: trip(0, 30, 0, 34, map) + trip(0, 31, 0, 0, map) };
  const setup = await setupOf({ map, scen: "s", guidanceOff: "signals", attempts: 8, execute: 3 }, files);
  const planner = builtInPlanner(setup, { continuous: true, ringsPass: false, oneShot: false });
  const [cells, headings, goalIndex] = [setup.world.starts, Uint8Array.of(0, 2), new Int32Array(2)];
  const plan = planner.plan({ time: 0, steps: 3, cells, positions: cells, headings, goalIndex, continues: false });
  // Robot 0 is nearer its goal. It waits two steps for the other to turn round, and both move east.
  expect([...plan.cells]).toEqual([30, 31, 30, 31, 30, 31, 31, 32]);
});

it("does not let robots wall in the one station that they are all bound for", async () => {
  const map = ["........e", "........e", "w.......e", "........e", "........e"];
  const { throughputSeries, longestTaskSeconds } = await run({ map, robots: 14, duration: 1200 });
  expect(Math.min(...throughputSeries.slice(1).map(({ throughput }) => throughput))).toBeGreaterThan(0);
  expect(longestTaskSeconds).toBeLessThan(600);
});

it("gets more robots through a long corridor with signals than without", async () => {
  const room = (middle: string) => `......${middle}......`;
  const map = ["@@@@@@@@", "@@@@@@@@", "........", "@@@@@@@@", "@@@@@@@@", "@@@@@@@@"].map(room);
  const [signalled, not] = await Promise.all(
    [[], ["signals"]].map((guidanceOff) => run({ map, robots: 16, duration: 900, guidanceOff })),
  );
  expect(signalled.throughput).toBeGreaterThan(1.1 * not.throughput);
});

it("gives a shuttle's free flow as worked out by hand", async () => {
  // A trip is a half turn (2 s), ten cells (6 s) and a dwell (2 s).
  const map = [".".repeat(40)];
  const { freeFlow } = await run({ map, scen: "s", duration: 100 }, { files: { s: trip(0, 0, 0, 10, map) } });
  expect(freeFlow).toEqual({ throughput: 0.1, share: 1, sampledTasks: 10 });
});

it("has a crowd reach less than its free flow, and names where it is held", async () => {
  const { freeFlow, heldCells, robotTime } = await run({ map: ["...", "..."], robots: 4, duration: 300 });
  expect(freeFlow.share).toBeLessThan(0.7);
  expect(heldCells.reduce((sum, { seconds }) => sum + seconds, 0)).toBeCloseTo(robotTime.held * 4 * 300, 6);
});

it.each([
  [[1000, 990, 1010, 960], undefined],
  [[20, 18, 19, 14], undefined],
  [[1000, 900, 800, 700], /is still falling: .* 70% .* on \(3,4\)/],
  [[1000, 600, 590, 600], /has fallen: .* 60%/],
])("judges quarters of %j tasks", (tasks, warning) => {
  const quarters = tasks.map((count, i) => ({ start: i * 100, end: (i + 1) * 100, throughput: count / 100 }));
  const warnings = trendWarnings(quarters, [{ row: 3, col: 4, seconds: 9 }]);
  expect(warnings).toEqual(warning ? [expect.stringMatching(warning)] : []);
});

it("keeps a crowd moving under a planner that looks one move ahead", async () => {
  const scenario = { map: { kind: "warehouse" }, robots: 100, duration: 600, guidance: "auto" } as const;
  const result = await run({ ...scenario, planner: "pibt", model: "rotation" });
  expect(result.longestTaskSeconds).toBeLessThan(300);
});

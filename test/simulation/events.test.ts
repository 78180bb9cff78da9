import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { parse } from "yaml";
import { Simulation } from "../../src/modes/run/simulation.js";
import type { PlannerFactory } from "../../src/scenario/planner-setup.js";
import { builtInPlanner } from "../../src/scenario/planner-setup.js";
import { settingsOf, setupOf } from "../support/scene.js";
import { runShuttle } from "../support/shuttle.js";

it("shows a breakdown in an aisle as a dip, while the other robots go round it", async () => {
  const simulation = new Simulation(await setupOf(parse(readFileSync("scenarios/breakdown.yaml", "utf8"))));
  const roundabout = new Set<number>();
  const xs = new Set<number>();
  simulation.execution.sampleEvery(1, (time, poses) => {
    if (time < 700 || time > 1200) return;
    poses.forEach(({ x, y }, robot) => {
      if (x > 5 && x < 8 && y > 12) roundabout.add(robot);
      if (x > 4.5 && x < 8.5 && y === 1) xs.add(x);
    });
  });
  const { status, throughputSeries, faults } = await simulation.run();
  const mean = (from: number, to: number) =>
    throughputSeries.slice(from, to).reduce((sum, { throughput }) => sum + throughput, 0) / (to - from);
  const [before, during, after] = [mean(1, 8), mean(9, 16), mean(17, 24)];
  expect(status).toBe("ok");
  // Losing one robot of four would leave three quarters.
  expect(during / before).toBeLessThan(0.7);
  expect(during / before).toBeGreaterThan(0.35);
  expect(after / before).toBeGreaterThan(0.9);
  expect(xs.size).toBe(1);
  expect([...roundabout, faults?.breakdowns[0].robot].sort()).toEqual([0, 1, 2, 3]);
});

it.each([
  ["on the way", "0@3+10", 5],
  ["in a dwell", "0@7+10", 10],
  ["before the first plan", "0@0+10", 0],
])("loses the length of a breakdown %s", async (_, breakdowns, col) => {
  const { completedAt, faults } = await runShuttle({ breakdowns });
  expect(completedAt).toEqual([18, 28, 38]);
  expect(faults?.breakdowns).toMatchObject([{ robot: 0, row: 0, col }]);
});

/** Four robots on an open floor whose middle, and one of whose two endpoints, are closed from 20 s on. */
async function runPastClosures(values: object, createPlanner?: PlannerFactory) {
  const map = ["w.......e", ".........", ".........", ".........", "w.......e"];
  const closures = "(1-3,4)@20,(0,8)@20";
  const simulation = new Simulation(
    await setupOf({ map, robots: 4, closures, duration: 200, ...values }),
    createPlanner,
  );
  const trespasses: number[] = [];
  simulation.execution.sampleEvery(0.2, (time, poses) => {
    const cells = poses.map(({ x, y }) => `${Math.round(y)},${Math.round(x)}`);
    if (time > 40 && cells.some((cell) => /^([123],4|0,8)$/.test(cell))) trespasses.push(time);
  });
  const served = new Set<number>();
  simulation.log.listen(({ cell, completed }) => completed > 100 && served.add(cell));
  const result = await simulation.run();
  expect(trespasses).toEqual([]);
  expect([...served].sort()).toEqual([0, 36, 44]);
  expect(result.faults?.goalsMoved).toBeGreaterThan(0);
  return result;
}

it.each([{}, { plannerLatency: 2 }])("keeps out of closed cells, and moves their goals, with %o", async (values) => {
  expect((await runPastClosures(values)).planning.failures).toBe(0);
});

it("hands over to the fail policy when a planner ignores a closure", async () => {
  const result = await runPastClosures({}, (setup, use) => {
    const planner = builtInPlanner(setup, use);
    return { plan: (request) => planner.plan({ ...request, closed: undefined }) };
  });
  expect(result.warnings).toContainEqual(expect.stringContaining("into a closed cell"));
});

it("still serves the stations of an aisle that a closure has made two dead ends", async () => {
  const map = ["w........", ".........", ".@@@@@@@.", "..e.e.e..", ".@@@@@@@.", ".........", "w...e...e"];
  const simulation = new Simulation(await setupOf({ map, robots: 4, closures: "(3,4)", duration: 200 }));
  const served = new Set<number>();
  simulation.log.listen(({ cell }) => served.add(cell));
  await simulation.run();
  expect(served).toEqual(new Set([0, 29, 33, 54, 58, 62]));
});

it("warns of an event that never happened", async () => {
  const { warnings } = await runShuttle({ breakdowns: "0@1h" });
  expect(warnings).toEqual([expect.stringContaining("breakdowns[0] did not happen")]);
});

it("reads events in their short form, and its own resolved settings again", async () => {
  const delayConfig = '{"pDelay":0.01,"minDelay":1,"maxDelay":4}';
  const settings = await settingsOf({ breakdowns: "3@10min+1h30min, (4, 7)@5", closures: "(4,7-12)+20s", delayConfig });
  expect(settings.breakdowns).toEqual([
    { robot: 3, start: 600, duration: 5400 },
    { row: 4, col: 7, start: 5 },
  ]);
  expect(settings.closures).toEqual([{ row: 4, col: "7-12", start: 0, duration: 20 }]);
  expect(await settingsOf(JSON.parse(JSON.stringify(settings)))).toEqual(settings);
});

it.each([
  [{ breakdowns: "1@5" }, "breakdowns[0]: there is no robot 1"],
  [{ breakdowns: "soon" }, '"soon" does not fit'],
  [{ breakdowns: [{ start: 5 }] }, "Give a robot, or a row and a col"],
  [{ breakdowns: { robot: 0 } }, "a list is needed"],
  [{ closures: "0@5" }, "does not fit"],
  [{ closures: "(0,9-11)" }, "closures[0]: (0,9-11) reaches beyond"],
  [{ closures: "(1,0)", map: ["w.........e", "@@@@@@@@@@@"], scen: undefined }, "is blocked"],
  [{ speedSpread: "100%" }, "less than 100%"],
  [{ delayConfig: { pDelay: 0.1, minDelay: 5, maxDelay: 4 } }, "maxDelay is less than minDelay"],
  [{ plannerLatency: "slow" }, "or the word measured"],
])("refuses %j", async (values, message) => {
  await expect(runShuttle(values)).rejects.toThrow(message);
});

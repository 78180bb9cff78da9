import { expect, it } from "vitest";
import { oneLaneNetwork } from "../../../bench/networks.mjs";
import { run } from "../../../src/index.js";
import { planned, scenText } from "../../support/discrete.js";

const BAY = ["w.....e", "@@@.@@@"];

it.each([1, 2, 3, 4, 5, 6])("keeps every robot working on random one-lane network %i", async (seed) => {
  const result = await run({ ...oneLaneNetwork(seed, 10), seed, duration: 900 });
  expect([result.status, result.starved, result.collisions]).toEqual(["ok", [], 0]);
  expect(result.longestTaskSeconds).toBeLessThan(450);
});

it("frees robots that signals have packed into a tiny room at the end of an aisle", async () => {
  const result = await run({ ...oneLaneNetwork(1035), seed: 1035, duration: 1800 });
  expect([result.status, result.longestTaskSeconds < 400]).toEqual(["ok", true]);
});

it.each([
  [7, { model: "pebble", window: 1 }],
  [8, { window: 1 }],
  [9, { execute: 2 }],
  [10, {}],
])("does so in steps, with no conflict, on network %i with %j", async (seed, values) => {
  const { result, conflicts } = await planned({
    ...oneLaneNetwork(seed, 10),
    seed,
    steps: 600,
    rings: "avoid",
    ...values,
  });
  expect([result.status, result.starved, conflicts]).toEqual(["ok", [], []]);
});

it.each([11, 12, 13, 14, 15, 16, 17, 18])("brings every robot home on network %i", async (seed) => {
  const { result, conflicts } = await planned({ ...oneLaneNetwork(seed, 10), seed, oneShot: true, rings: "avoid" });
  expect([result.solved, conflicts]).toEqual([true, []]);
});

it("has one robot wait in a bay, where the paper's planner stalls", async () => {
  const shuttle = { map: BAY, robots: 2, duration: 600 };
  expect((await run(shuttle)).longestTaskSeconds).toBeLessThan(60);
  expect((await run({ ...shuttle, guidance: "none" })).status).toBe("stalled");
  const [swap, files] = [{ map: BAY, scen: "s", oneShot: true }, { s: scenText([0, 0, 0, 6], [0, 6, 0, 0]) }];
  expect((await planned(swap, files)).result.solved).toBe(true);
  expect((await planned({ ...swap, guidance: "none" }, files)).result.solved).toBe(false);
});

it("says which robots cannot pass, and only while that is so", async () => {
  const files = { s: scenText([0, 0, 0, 6], [0, 6, 0, 0]) };
  const proof = /^Robot 0 on \(0,\d\) cannot get past robot 1 on \(0,\d\) to \(0,6\)/;
  const { result } = await planned({ map: [BAY[0]], scen: "s", oneShot: true, steps: 200 }, files);
  expect(result.warnings).toContainEqual(expect.stringMatching(proof));
  const shut = await run({ map: BAY, scen: "s", duration: 400, closures: "(1,3)@0" }, { files });
  expect(shut.warnings).toContainEqual(expect.stringMatching(proof));
  const reopened = await run({ map: BAY, scen: "s", duration: 400, closures: "(1,3)@0+100" }, { files });
  expect(reopened.warnings.join()).not.toMatch(/cannot get past/);
  expect(reopened.tasksCompleted).toBeGreaterThan(4);
});

it.each([1, 2, 3])(
  "serves the goals of an aisle that a closure makes a dead end in turn, with seed %i",
  async (seed) => {
    const map = ["w.........", "w..@@@@@@.", "w..eeeeee.", "w..@@@@@@.", "w........."];
    const result = await run({ map, robots: 6, duration: 900, closures: "(2,9)@0", seed });
    expect([result.status, result.starved, result.faults?.goalsMoved]).toEqual(["ok", [], 0]);
    // Six robots that each take under 25 s to go in and out.
    expect(result.longestTaskSeconds).toBeLessThan(6 * 25);
  },
);

import { expect, it } from "vitest";
import { checked, fixture, paths } from "../../support/check.js";

const MAP = ["....", ".@@.", "...."];
const OPEN = ["....", "....", "...."];

it.each([
  ["two robots on one cell", paths("0,0 0,1", "0,2 0,1"), ["vertex", [0, 1], 1, 0, 1]],
  ["a robot that meets one that has finished", paths("0,2", "0,0 0,1 0,2 0,3"), ["vertex", [0, 1], 2, 0, 2]],
  ["a shared start, once", paths("2,3 2,3 2,2", "2,3 2,3"), ["vertex", [0, 1], 0, 2, 3]],
  ["a swap", paths("0,0 0,1 0,2", "0,3 0,2 0,1"), ["swap", [0, 1], 1, 0, 1]],
  ["an obstacle", paths("0,1 1,1 2,1"), ["obstacle", [0], 1, 1, 1]],
  ["the map's right edge", paths("0,3 0,4"), ["obstacle", [0], 1, 0, 4]],
  ["the map's top edge", paths("0,0 -1,0"), ["obstacle", [0], 1, -1, 0]],
  ["a jump", paths("0,0 0,0 0,2"), ["jump", [0], 1, 0, 0]],
  ["a diagonal move", paths("0,1 1,0"), ["jump", [0], 0, 0, 1]],
  ["a move around the end of a row", paths("0,3 1,0"), ["jump", [0], 0, 0, 3]],
] as const)("finds %s", async (_, plan, [kind, robots, step, row, col]) => {
  const result = await checked(plan, MAP);
  expect(result).toMatchObject({ verdict: "invalid", makespan: null, findings: [{ kind, robots, step, row, col }] });
});

it("finds a wrong start and a missed goal", async () => {
  const scen = fixture("site.scen");
  const { findings } = await checked(paths("0,1 0,2 0,3 1,3", "2,3 2,2"), MAP, { scen });
  expect(findings).toMatchObject([
    { kind: "start", robots: [0], step: 0, row: 0, col: 1 },
    { kind: "goal", robots: [1], step: 3, row: 2, col: 2, message: expect.stringContaining("(2,0)") },
  ]);
  await expect(checked(paths("0,0", "0,1", "0,2"), MAP, { scen })).rejects.toThrow(/2 trips, but plan has 3 robots/);
});

it("judges a large robot by all its cells", async () => {
  const fleet = "2:1,1:1";
  expect((await checked(paths("0,0 0,1", "1,2"), OPEN, { fleet })).findings).toMatchObject([
    { kind: "vertex", robots: [0, 1], step: 1, row: 1, col: 2 },
  ]);
  expect((await checked(paths("0,2 0,3", "2,0"), OPEN, { fleet })).findings).toMatchObject([
    { kind: "obstacle", step: 1 },
  ]);
  await expect(checked(paths("0,0"), OPEN, { fleet })).rejects.toThrow(/2 robots are given, but plan has 1/);
});

it("keeps the first thousand findings and counts them all", async () => {
  const { findings, findingCounts } = await checked(paths(`${"0,0 0,2 ".repeat(600)}0,0`), MAP);
  expect([findings.length, findingCounts]).toEqual([1000, { jump: 1200 }]);
});

it("reads a plan that fits only when transposed that way, headings included, and says so", async () => {
  const plan = JSON.stringify({ start: [[0, 0, "S"]], actualPaths: ["F,F,F"] });
  expect(await checked(plan, MAP)).toMatchObject({
    makespan: 2.5,
    plan: { axes: "x-y" },
    warnings: [expect.stringContaining("transposed")],
  });
  expect(await checked(plan, MAP, { axes: "row-col" })).toMatchObject({ verdict: "invalid", warnings: [] });
});

it("keeps a format's own order where both fit, unless the trips show the other", async () => {
  const plan = paths("0,1 0,2");
  expect(await checked(plan, OPEN)).toMatchObject({ plan: { axes: "row-col" }, warnings: [] });
  const scen = "0 a.map 4 3 0 1 0 2 1";
  expect(await checked(plan, OPEN, { scen })).toMatchObject({ verdict: "executable", plan: { axes: "x-y" } });
});

it("says that a SMART plan fits both ways, and takes the better way for one that fits neither", async () => {
  expect((await checked(paths("0,1,0 0,2,1"), OPEN)).warnings).toEqual([expect.stringContaining("either way")]);
  const { findings } = await checked(paths("3,0,0 3,1,1 2,1,2"), MAP);
  expect(findings).toMatchObject([{ kind: "obstacle", step: 2, row: 1, col: 2 }]);
});

it.each([
  ["follows a slower robot", paths("0,0,0 0,1,1.2", "0,1,0 0,2,1.5"), []],
  ["arrives where another still stands", paths("0,0,0 0,1,1.2", "0,1,0 0,1,1.3 0,2,2"), ["vertex"]],
  ["meets another on an edge", paths("0,0,0 0,1,1.2", "0,1,0 0,0,1.5"), ["swap"]],
  [
    "is in a ring whose moves end at different times",
    paths("0,0,0 0,1,1.1", "0,1,0 1,1,1.2", "1,1,0 1,0,1.3", "1,0,0 0,0,1.4"),
    ["ring"],
  ],
])("judges a timed robot that %s", async (_, plan, kinds) => {
  const { findings } = await checked(plan, OPEN);
  expect(findings.map(({ kind }) => kind)).toEqual(kinds);
  for (const { message } of findings) expect(message).toMatch(/at time 1\.[12] in the file/);
});

it("lets a robot that was not planned stand on its start, and says so", async () => {
  const plan = "schedule:\n  agent0: [{x: 3, y: 1, t: 0}, {x: 3, y: 2, t: 1}]\n  agent1: []\n";
  expect(await checked(plan, fixture("site.yaml"))).toMatchObject({
    findings: expect.arrayContaining([expect.objectContaining({ kind: "vertex", robots: [0, 1], row: 2, col: 3 })]),
    warnings: [expect.stringContaining('"agent1" was not planned')],
  });
  await expect(checked(plan, MAP)).rejects.toThrow(/plan:3: "agent1" was not planned/);
});

it.each([
  [1, "row-col", "invalid"],
  [2, "row-col", "invalid"],
  [5, "x-y", "executable"],
])("reads a plan through %d wall cells, whose mirror image is free, as %s", async (walls, axes, verdict) => {
  const map = [`.${"@".repeat(walls)}`.padEnd(8, "."), ...Array(7).fill("........")];
  const plan = paths("0,0 0,1 0,2 0,3 0,4 0,5 0,6");
  expect(await checked(plan, map)).toMatchObject({ verdict, plan: { axes } });
});

it("transposes a short plan if the trips bear that out", async () => {
  const scen = "0 a.map 4 3 0 2 2 2 2";
  expect(await checked(paths("0,2 1,2 2,2"), MAP, { scen })).toMatchObject({ verdict: "executable" });
});

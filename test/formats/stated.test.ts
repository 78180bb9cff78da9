// Whatever a file states is used, or a warning says that it is not.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { loadJob, scenarioLayer } from "../../src/cli/load.js";
import { readMap } from "../../src/formats/maps/map.js";
import { check, plan, run } from "../../src/index.js";
import { runDiscrete } from "../../src/modes/plan/discrete-run.js";
import { buildSetup } from "../../src/scenario/setup.js";
import { gridRows } from "../../src/site/grid.js";
import { fixture, paths } from "../support/check.js";
import { mapText, scratch } from "../support/cli.js";
import { hasPublicData, publicFile } from "../support/public-data.js";
import { setupOf } from "../support/scene.js";

const OPEN = [".....", ".....", "....."];
const naming = (...patterns: RegExp[]) => patterns.map((pattern) => expect.stringMatching(pattern));
const kinds = (result) => result.findings.map(({ kind, robots }) => `${kind} ${robots}`);
const input = (...agents: string[]) => `map: {dimensions: [5, 3], obstacles: []}\nagents:\n- ${agents.join("\n- ")}\n`;
/** `schedule({a: "0,0 1,0"})`, in x and y. */
const schedule = (robots: Record<string, string>) => {
  const states = (cells: string) => cells.split(" ").map((cell, t) => ({ x: +cell[0], y: +cell[2], t }));
  return JSON.stringify({
    schedule: Object.fromEntries(Object.entries(robots).map(([name, own]) => [name, states(own)])),
  });
};

describe("the goals that a plan states", () => {
  const SHORT = "solved=0\nstarts=(0,0),(4,2),\ngoals=(4,0),(0,2),\nsolution=\n0:(0,0),(4,2),\n1:(1,0),(3,2),\n";

  it("must be reached", async () => {
    const result = await check(SHORT, { map: OPEN });
    expect([result.verdict, kinds(result)]).toEqual(["invalid", ["goal 0", "goal 1"]]);
    expect(result.findings[0].message).toContain("its goal in plan is (0,4)");
    expect(result.warnings).toEqual(naming(/did not solve/));
  });

  it("are found once where --scen states them too", async () => {
    const files = { s: "agents=2\n0,0,4,0\n4,2,0,2\n" };
    expect(kinds(await check(SHORT, { map: OPEN, scen: "s" }, { files }))).toEqual(["goal 0", "goal 1"]);
  });
});

describe("the robots that a map lists", () => {
  const files = { m: input("{name: truck, start: [0, 0], goal: [3, 0]}", "{name: cart, start: [4, 2], goal: [3, 2]}") };
  const TRUCK = "0,0 1,0 2,0 3,0";

  it("must reach their goals", async () => {
    const result = await check(schedule({ truck: "0,0 1,0", cart: "4,2" }), { map: "m" }, { files });
    expect(kinds(result)).toEqual(["goal 0", "goal 1"]);
  });

  it.each([
    ["name", { cart: "4,2 3,2", truck: TRUCK }],
    ["position", { first: TRUCK, second: "4,2 3,2" }],
  ])("are paired by %s", async (_, robots) => {
    const result = await check(schedule(robots), { map: "m", scen: "m" }, { files });
    // Three cells from rest to rest: 1 s up to speed, 0.5 s at 2 m/s, and 1 s of braking.
    expect(result).toMatchObject({ verdict: "executable", makespan: expect.closeTo(2.5), warnings: [] });
  });

  it("are not left out in silence", async () => {
    expect((await check(schedule({ truck: TRUCK }), { map: "m" }, { files })).warnings).toEqual(naming(/left out/));
    expect((await plan({ map: "m", robots: 1, steps: 1 }, { files })).warnings).toEqual(naming(/first 1 of its 2/));
    expect((await plan({ map: "m", robots: 3, steps: 1 }, { files })).warnings).toEqual(naming(/starts are not used/));
  });

  it("are the ones that one-shot solves", async () => {
    const result = await plan({ map: "m", oneShot: true, model: "pebble" }, { files });
    expect(result).toMatchObject({ robots: 2, solved: true, sumOfCosts: 3 + 1, warnings: [] });
  });

  it("may end on any of their potentialGoals, and are given one each", async () => {
    const files = { m: input("{start: [0, 0], potentialGoals: [[1, 0], [0, 1]]}", "{start: [2, 0], goal: [1, 0]}") };
    const ending = async (cell) =>
      (await check(schedule({ a: `0,0 ${cell}`, b: "2,0 1,0" }), { map: "m" }, { files })).verdict;
    expect([await ending("0,1"), await ending("0,0")]).toEqual(["executable", "invalid"]);
    expect(await plan({ map: "m", oneShot: true, model: "pebble" }, { files })).toMatchObject({ sumOfCosts: 2 });
  });

  it("are said to share a goal, and not a start", async () => {
    const files = { m: input("{start: [0, 0], goal: [4, 1]}", "{start: [0, 2], goal: [4, 1]}") };
    await expect(plan({ map: "m", oneShot: true }, { files })).rejects.toThrow("robots 0 and 1 share the goal (1,4).");
  });
});

describe("a list of tasks", () => {
  const listed = (tasks: string, values = {}) =>
    run({ map: OPEN, starts: "a", tasks: "t", duration: 20, ...values }, { files: { a: "2\n0\n10\n", t: tasks } });

  it.each([
    ["2\n3\n13\n", [/each robot's list has one cell, so nobody drives/]],
    ["4\n3\n13\n3\n11\n", [/lists of 1 of 2 robots have one cell/]],
    ["1\n3,13\n", [/more robots \(2\) than tasks \(1\)/]],
    ["3\n3\n13\n7\n8\n", [/^t:1: the count is 3, so the last 1 lines/]],
    ["3\n3\n13\n7\n", []],
  ])("warns of %j", async (tasks, warnings) => {
    expect((await listed(tasks)).warnings).toEqual(naming(...warnings));
  });

  it("is done once with the switch that the warning names", async () => {
    const result = await listed("2\n3\n13\n", { repeatTasks: false, duration: 600 });
    expect(result).toMatchObject({ status: "ok", tasksCompleted: 2 });
    expect(result.warnings.join()).not.toContain("one cell");
  });

  it.each(["2\n0\t1\t2\t0\t0\n4\t2\t0\t0\t0\n", "2\n30\n0 1 2 0 0\n4 2 0 0 0\n", "1\n0 1 2 3 4\n"])(
    "is not read from MAPD orders: %j",
    (tasks) => expect(listed(tasks)).rejects.toThrow(/MAPD orders.*--orders/),
  );
});

describe("a League problem", () => {
  async function planned(extra: object) {
    const problem = { mapFile: "m", agentFile: "a", taskFile: "t", teamSize: 1, ...extra };
    const folder = scratch({ p: JSON.stringify(problem, null, 1), m: mapText(OPEN), a: "1\n0\n", t: "2\n3\n1\n" });
    const job = await loadJob(scenarioLayer(join(folder, "p")));
    return runDiscrete(buildSetup({ ...job, settings: { ...job.settings, steps: 300 } }));
  }

  it("does a fixed list once", async () => {
    const result = await planned({ taskAssignmentStrategy: "roundrobin_fixed", numTasksReveal: 1 });
    expect(result).toMatchObject({ status: "ok", tasksCompleted: 2, warnings: [], scenario: { repeatTasks: false } });
  });

  it("names in the result what it does not use", async () => {
    const { warnings } = await planned({ numTasksReveal: 1.5, agentSize: 0.8, colour: "red" });
    expect(warnings).toEqual(naming(/dealt round robin/, /p:6: numTasksReveal/, /p:7: agentSize \(0.8\)/, /colour/));
  });
});

describe("a kiva map", () => {
  const files = { m: fixture("kiva.map") };

  it("starts its robots on the r cells, and draws goals from the e cells alone", async () => {
    const { world, warnings } = await setupOf({ map: "m" }, files);
    const goals = Array.from({ length: 40 }, (_, index) => world.work.goal(index % 2, index));
    expect([[...world.starts], new Set(goals), warnings]).toEqual([[0, 11], new Set([3, 8]), []]);
  });

  it("does not say which robot of a plan starts where", async () => {
    expect(await check(paths("2,3 2,2", "0,0"), { map: "m" }, { files })).toMatchObject({ verdict: "executable" });
  });

  it.skipIf(!hasPublicData).each([
    ["rhcr/kiva.map", 192],
    ["mapd/kiva-10-500-5.map", 10],
  ])("runs %s", async (name, robots) => {
    const files = { m: readFileSync(publicFile(`data/${name}`), "utf8") };
    expect(await plan({ map: "m", steps: 5 }, { files })).toMatchObject({ status: "ok", robots, warnings: [] });
  });
});

describe("maps that are only rows", () => {
  const read = (text: string) => {
    const warnings: string[] = [];
    const grid = readMap({ name: "m", text, warn: (warning) => warnings.push(warning) });
    return { rows: gridRows(grid), warnings, trips: grid.trips };
  };

  it.each([
    "@..\n.@.\n",
    "# a note\n#..\n.#.\n",
    '"two words": |-\n  #..\n  .#.\n',
    "map: |\n  @..\n  .@.\n",
    `####\n${mapText(["#..", ".#."])}`,
  ])("reads %j", (text) => expect(read(text)).toMatchObject({ rows: ["@..", ".@."], warnings: [] }));

  it("reads a block of rows in a scenario", async () => {
    const folder = scratch({ s: "map: |\n  @...\n  .@..\nrobots: 1\n" });
    expect((await loadJob(scenarioLayer(join(folder, "s")))).settings.map).toEqual(["@...", ".@.."]);
  });

  it("takes POGEMA's @ for a free cell, and its letters for robots", () => {
    expect(read("w: |\n  @#$\n  ...\n")).toMatchObject({ rows: [".@.", "..."], warnings: naming(/read as free/) });
    expect(read("w: |\n  b#A\n  a.B\n").trips).toMatchObject({ starts: Int32Array.of(3, 0), goals: [[2], [5]] });
    expect(read("one: |\n  .#\n  ..\ntwo: |\n  ..\n  ..\n").warnings).toEqual(naming(/first of 2 maps, "one"/));
  });

  it.each(["#..\n.@.\n", "site: |\n  @..\n  ...\n"])("does not guess what @ is in %j", (text) => {
    expect(() => read(text)).toThrow(/@ may be a wall/);
  });
});

describe("a MAPF Tracker plan", () => {
  const tracked = (plan: string) =>
    check(`agents,path\n2,"${plan}"\n`, { map: OPEN, scen: "s" }, { files: { s: "agents=2\n0,0,3,1\n4,2,4,2\n" } });

  it.each(["rrrd\n", "rrru\n", "3rd\nw"])("reads %j", async (plan) => {
    expect(await tracked(plan)).toMatchObject({ verdict: "executable", steps: 4 });
  });

  it("keeps the empty line of a first robot that starts on its goal", async () => {
    const files = { s: "agents=2\n0,0,0,0\n4,2,2,2\n" };
    const result = await check('agents, path\r\n2, "\r\nll"\r\n', { map: OPEN, scen: "s" }, { files });
    expect(result).toMatchObject({ verdict: "executable", steps: 2 });
  });

  it("finds a goal that is missed, and needs its trips", async () => {
    expect(kinds(await tracked("rr\n"))).toEqual(["goal 0"]);
    await expect(check(fixture("tracker.csv"), { map: OPEN })).rejects.toThrow(/no starts.*--scen/);
  });
});

describe("pibt2's MAPD output", () => {
  const files = { m: fixture("site.map"), s: "agents=2\n0,0,1,0\n3,2,0,2\n" };
  const served = (text: string, values = {}) => check(text, { map: "m", ...values }, { files });
  const PLAN = fixture("pibt2-mapd.txt");

  it("is held to its own tasks", async () => {
    expect((await served(PLAN)).warnings).toEqual([]);
    for (const task of ["1->8,appear=0,finished=4", "9->7,appear=0,finished=4", "2->7,appear=3,finished=4"]) {
      expect((await served(PLAN.replace(/2->7.*/, task))).warnings).toEqual(naming(/^plan:5: 1 of its 1 tasks/));
    }
  });

  it("is not held to an instance's goals", async () => {
    expect(await served(PLAN, { scen: "s" })).toMatchObject({ verdict: "executable", warnings: naming(/not checked/) });
  });
});

it.each([
  [fixture("ggo-weights.json"), /weights do not steer.*--guidance/],
  ['{"layout": ["r."]}', /r cells are read as free/],
  ["map: {dimensions: [2, 1], obstacles: []}\ntasks: [{start: [0, 0]}]\n", /^m:2: "tasks" is not used/],
])("says what it leaves unused of the map %j", async (m, warning) => {
  expect((await setupOf({ map: "m" }, { m })).warnings).toEqual(naming(warning));
});

it("uses a map's weights once it is the guidance too, even if they were saved as text", async () => {
  const m = fixture("ggo-weights.json").replace("[3, 1,", '["3", "1",');
  const { world, warnings } = await setupOf({ map: "m", guidance: "m" }, { m });
  expect([[...world.weights.wait], warnings]).toEqual([[3, 1], []]);
});

it("says that the League refused moves, in the words of any year", async () => {
  for (const verdict of [{ AllValid: "No" }, { numPlannerErrors: 2 }]) {
    const output = JSON.stringify({ ...verdict, start: [[0, 0, "E"]], actualPaths: ["F,W"] });
    expect((await check(output, { map: OPEN })).warnings).toEqual(naming(/League refused/));
  }
});

it.each([
  "sep=,\n0,m,5.0,3.0,1.0,0.0,3.0,2.0,4.0\n",
  'bucket,map,width,height,goal y,goal x,start y,start x,length,note\n0,"a,b",5,3,2,3,0,1,4,seen\n',
])("reads a .scen file that has been through a spreadsheet: %j", async (s) => {
  const { world } = await setupOf({ map: OPEN, scen: "s" }, { s });
  expect([world.starts[0], world.work.goal(0, 0)]).toEqual([1, 13]);
});

it("takes a word for what it is, whatever spaces are around it", async () => {
  const settings = async (values) => (await setupOf({ map: OPEN, ...values })).settings;
  expect(await settings({ profile: " lsmart ", guidance: "none " })).toEqual(
    await settings({ profile: "lsmart", guidance: "none" }),
  );
});

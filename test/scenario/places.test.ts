import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { plan, run } from "../../src/index.js";
import { Check } from "../../src/modes/check/check.js";
import { checked, paths, setUpCheck } from "../support/check.js";
import { ddrsim, scratch } from "../support/cli.js";
import { shown } from "../support/site.js";

const ROW = [".".repeat(21)];
const END_TO_END = paths(Array.from({ length: 21 }, (_, col) => `0,${col}`).join(" "));
const SLOW = { walkway: { row: 0, col: "8-12", maxSpeed: "0.5m/s" } };
/** Robot 0 starts on the first cell, and has the cell `goal` as its only task. */
const oneTrip = (goal: number) => ({
  values: { starts: "a", tasks: "t", repeatTasks: false, dwell: 0 },
  options: { files: { a: "1\n0\n", t: `1\n${goal}\n` } },
});

it("brakes before a slow zone, and speeds up after it", async () => {
  // Each side has 7.5 m: 1 s and 1 m from rest, 0.75 s and 0.9375 m to the limit, and the rest at 2 m/s.
  expect((await checked(END_TO_END, ROW, { places: SLOW })).makespan).toBeCloseTo(19.0625, 9);
});

it("keeps a rigid body to a slow zone's limit", async () => {
  const check = new Check(await setUpCheck(END_TO_END, ROW, { places: SLOW, physics: true, diameter: 0.8 }));
  const inZone: number[] = [];
  check.driven?.execution.sampleEvery(0.1, (_, [{ x }]) => x >= 7.5 && x <= 12.5 && inZone.push(x));
  expect(Math.abs(((await check.run()).makespan ?? 0) - 19.0625)).toBeLessThan(0.5);
  expect(Math.max(...inZone.slice(1).map((x, i) => (x - inZone[i]) / 0.1))).toBeCloseTo(0.5, 2);
});

it("finds a plan invalid that goes through a blocked place or against a lane, and names the place", async () => {
  const places = { Rack: { row: 0, col: 3, blocked: true }, Lane: { row: 0, col: 9, oneWay: "west" } };
  const { findings } = await checked(END_TO_END, ROW, { places });
  expect(findings.map(({ kind, col }) => `${kind} ${col}`)).toEqual(["obstacle 3", "forbidden 8", "forbidden 9"]);
  expect(findings[0].message).toContain("Rack (0,3)");
  expect(findings[1].message).toBe(
    "Robot 0 moves from (0,8) to Lane (0,9) between steps 8 and 9, but Lane is one-way west.",
  );
});

it("checks a plan on a scenario that draws its own arrows, with that scenario's robot", () => {
  const folder = scratch({ "site.yaml": "map: |\n  .<<.\n  ....\ndiameter: 0.4\n", "plan.txt": paths("0,0 0,1") });
  const { stdout } = ddrsim(["check", "plan.txt", "--map", "site.yaml", "--axes", "row-col", "--out", "."], folder);
  expect(stdout).toContain("Invalid: the plan for 1 robot on the scenario's map has 1 fault.");
  expect(stdout).toContain("moves from (0,0) to (0,1) between steps 0 and 1, but the floor there is one-way west.");
  expect(stdout).toMatch(/0 \| +0 +← +← +\./);
  expect(JSON.parse(readFileSync(`${folder}/result.json`, "utf8")).scenario.diameter).toBe(0.4);
});

it("checks a plan on a scenario's site, and adds the service at its end", () => {
  const scenario = { map: ROW, robots: 5, places: { ...SLOW, Dock: { col: 20, service: "20s" } } };
  const folder = scratch({ "site.json": JSON.stringify(scenario), "plan.txt": END_TO_END });
  const result = ddrsim(["check", "plan.txt", "--map", "site.json", "--json", "--out", "out"], folder).json();
  expect([result.makespan, result.makespanWithService]).toEqual([19.0625, 39.0625]);
  expect(readFileSync(join(folder, "out/tasks.csv"), "utf8")).toContain(",39.0625");
});

const PLANNERS = ["md-pibt", "epibt", "pibt"];

it.each(PLANNERS)("has %s take the long way round a one-way loop", async (planner) => {
  const { values, options } = oneTrip(1);
  const places = { Lane: { row: 0, col: 1, oneWay: "west" } };
  const scenario = { ...values, map: ["...", ".@.", "..."], places, planner, model: "pebble" } as const;
  const done = async (steps: number) => (await plan({ ...scenario, steps }, options)).tasksCompleted;
  expect([await done(6), await done(7)]).toEqual([0, 1]);
});

it.each([...PLANNERS, "timed"])("has %s drive round a slow zone only where that is quicker", async (planner) => {
  const { values, options } = oneTrip(20);
  const seconds = async (maxSpeed: number) => {
    const places = { walkway: { row: 0, col: "8-12", maxSpeed } };
    const result = await run({ ...values, map: [...ROW, ...ROW], places, planner, duration: 70 }, options);
    return result.longestTaskSeconds;
  };
  // Straight through takes over 50 s at 0.1 m/s. Any way round has 20 m east, two steps aside and three turns.
  expect(await seconds(0.1)).toBeLessThan(25);
  expect(await seconds(1.8)).toBeLessThan(11.4);
});

it("counts a place with a service among the stations that cannot be reached", async () => {
  const { site } = await shown({}, { map: ["...@."], places: { Dock: { col: 4, service: 5 } } });
  expect(site[0]).toMatchObject({ kind: "unreachableStations", message: expect.stringContaining("Dock (0,4)") });
});

it.each([
  [{ row: 3 }, /places.A: row 3 is off the map/],
  [{ x: 1 }, /places.A: x and y are metres .* not a ROS map/],
  [{}, /places.A: no cell of the scenario's map has this label/],
  [{ col: 1, blocked: true, maxSpeed: 1 }, /places.A: it is blocked/],
  [{ col: 1, oneway: "up" }, /places.A.oneWay: "up" does not fit/],
])("refuses the place %j", (entry, cause) =>
  expect(shown({}, { map: ROW, places: { A: entry } })).rejects.toThrow(cause),
);

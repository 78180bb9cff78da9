import { expect, test } from "vitest";
import { explain } from "../../src/experiment/explain.js";
import { inTurn } from "../../src/experiment/in-turn.js";
import { compare, validate } from "../../src/index.js";
import { explanationVerdict } from "../../src/report/text/explanation.js";
import { builtInPlanner } from "../../src/scenario/planner-setup.js";
import { resolveSettings } from "../../src/scenario/resolve.js";
import { openFloor } from "../support/shift.js";

const site = (service, more) => ({
  map: openFloor(9, 14),
  places: { Shelf: { row: "0-8", col: 0 }, "Pack 1": { row: 4, col: 13, service }, ...more },
  flows: [{ from: "Shelf", to: "Pack 1", rate: "900/h" }],
  duration: "20min",
  seeds: 1,
});
/** Rare plans, and a throughput that asks for the shortest measurement, keep these quick. */
const explained = async (scenario) => {
  const job = {
    settings: await resolveSettings({ values: { ...scenario, replanPeriod: 3 }, where: String }),
    files: {},
  };
  return explain(
    job,
    inTurn(() => builtInPlanner, {}),
    Infinity,
  );
};
const missed = ({ requirements }) => requirements.flatMap(({ name, passed }) => (passed ? [] : name));

test("a slow station is the bottleneck, and stays busy", async () => {
  const result = await explained({ ...site(20), robots: 5 });
  expect(missed(await validate({ ...site(20), robots: 5 }))).toEqual(["keepsUp"]);
  expect(result.constraints[0]).toMatchObject({ kind: "place", name: "Pack 1", significant: true });
  expect(result.capacity).toBeGreaterThan(0.8 / 20);
  expect(result.capacity).toBeLessThan(1 / 20);
  expect(explanationVerdict({ ...result, scenario: {}, robots: 5 })).toMatch(/Pack 1 limits it.*18 s of service/);
});

test("a small fleet is the bottleneck", async () => {
  const result = await explained({ ...site(2), robots: 2 });
  expect(result.constraints[0]).toMatchObject({ kind: "fleet", eased: "3 robots in place of 2", significant: true });
  expect(result.constraints[0].gain).toBeCloseTo(0.5, 0.6);
  const verdict = (passed) => explanationVerdict({ ...result, scenario: {}, robots: 2, passed });
  expect(verdict(false)).toContain("so add robots");
  expect(verdict(true)).toContain("It passes as it is, but should you need more, add robots");
  // Each order ends with one visit there.
  const { visits } = result.placesAtCapacity.find(({ name }) => name === "Pack 1");
  expect(visits / result.capacitySeconds / result.capacity).toBeCloseTo(1, 1);
});

test("one slow charger is the bottleneck", async () => {
  const battery = { batteryRuntime: "10min", chargeTime: "10min", idleDrain: 0, chargeBelow: "30%" };
  const result = await explained({ ...site(2, { C: { row: 8, col: 7, charger: true } }), ...battery, robots: 4 });
  expect(result.constraints[0]).toMatchObject({ kind: "chargers", significant: true });
});

test("the verdict says when no gain is beyond chance", () => {
  const constraints = [{ kind: "fleet", name: "fleet", gain: 0.02, low: -0.01, high: 0.05, significant: false }];
  expect(explanationVerdict({ capacity: 0.1, constraints, scenario: {}, robots: 9 })).toMatch(
    /360 tasks an hour. No gain .* beyond chance/,
  );
});

test("the search for a fleet says why each size failed, and keeps to its largest", async () => {
  const scenario = {
    ...site(2),
    flows: [{ from: "Shelf", to: "Pack 1", rate: "400/h" }],
    requirements: { maxPercentileTaskTime: 60 },
  };
  const found = await validate(scenario, { findFleet: true });
  expect(found.passed).toBe(true);
  const below = found.fleetSearch.find(({ robots }) => robots === found.robots - 1);
  expect(below.missed).toContain("maxPercentileTaskTime");
  expect(below.worst.maxPercentileTaskTime).toBeGreaterThan(60);
  const capped = await validate(scenario, { findFleet: true, maxRobots: found.robots - 1 });
  expect([capped.passed, capped.fleetSearch.at(-1).robots]).toEqual([false, found.robots - 1]);
});

test("minOnTime is judged, and refused where no order is due", async () => {
  const scenario = {
    ...site(2),
    flows: undefined,
    duration: undefined,
    robots: 1,
    orders: "o.csv",
    requirements: { minOnTime: "75%" },
  };
  const judged = (due) =>
    validate(scenario, {
      files: { "o.csv": `time,from,to,due\n0,Shelf,Pack 1,${due[0]}\n0,Shelf,Pack 1,${due[1]}\n` },
    });
  expect(missed(await judged([500, 500]))).toEqual([]);
  expect(missed(await judged([500, 1]))).toEqual(["minOnTime"]);
  await expect(judged(["", ""])).rejects.toThrow(/no order of o\.csv has a due time/);
});

test("fleets that all keep up are ranked by their orders' time", async () => {
  const { seeds: _, ...base } = { ...site(2), flows: [{ from: "Shelf", to: "Pack 1", rate: "60/h" }], robots: 2 };
  const { measure, groups } = await compare({ base, vary: { maxSpeed: [1, 2] }, seeds: 2 });
  expect([measure, groups[1].meanOrderSeconds.mean < groups[0].meanOrderSeconds.mean]).toEqual([
    "meanOrderSeconds",
    true,
  ]);
});

test("the verdict also names a station that a tenth more robots would not beat", () => {
  const fleet = {
    kind: "fleet",
    name: "fleet",
    eased: "6 robots in place of 5",
    gain: 0.06,
    low: 0.055,
    high: 0.065,
    significant: true,
    cells: [],
  };
  const station = { ...fleet, kind: "place", name: "P1", eased: "less service", gain: 0.04, low: 0.035, high: 0.045 };
  const verdict = (robots) =>
    explanationVerdict({ capacity: 0.1, constraints: [fleet, station], scenario: {}, robots });
  expect(verdict(5)).toMatch(/The fleet limits it.*P1 holds it back about as much: \+4\.0%/);
  expect(verdict(20)).not.toMatch(/P1/);
});

import { readdirSync, readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { loadExperiment } from "../../src/cli/experiment-file.js";
import { compare } from "../../src/experiment/comparison.js";
import { correctForMany, pairedDifference } from "../../src/experiment/statistics.js";
import * as library from "../../src/index.js";
import { GUIDANCE_PARTS } from "../../src/planners/guidance/guidance-parts.js";
import { comparisonCharts } from "../../src/report/page/compare-charts.js";
import { summariseComparison } from "../../src/report/text/compare-summary.js";
import { summaryCsv } from "../../src/report/text/summary-csv.js";
import { summaryTex } from "../../src/report/text/summary-tex.js";
import { comparePretended } from "../support/experiments.js";

const OWN = "{ label: own, plannerCommand: x }";
const termsOf = (base: string, vary: string) =>
  comparePretended(`base: { ${base} }\nvary: { ${vary} }\nseeds: 1`, () => 1);

it.each([
  ["", "planner: [epibt, md-pibt]", ["guidance"]],
  ["", "planner: [pibt, epibt]", ["model"]],
  ["", "planner: [pibt, md-pibt], robots: [5, 6]", ["guidance", "model"]],
  ["model: rotation", "planner: [pibt, md-pibt], guidance: [none, auto]", []],
  ["", "planner: [md-pibt, { label: plain, guidance: none }]", []],
  ["", "planner: [epibt, md-pibt, { label: plain, guidance: none }]", ["guidance"]],
  ["guidance: auto", `planner: [md-pibt, ${OWN}]`, ["guidance"]],
  [`fleet: "2:1", guidance: auto, guidanceOff: [${GUIDANCE_PARTS}]`, `planner: [md-pibt, ${OWN}]`, ["guidance"]],
  ["guidance: none", `planner: [pibt, ${OWN}]`, []],
  ["guidance: none, steps: 9", `planner: [pibt, ${OWN}]`, ["model"]],
  ["guidance: none, timeBudget: 1s", `planner: [epibt, ${OWN}]`, ["timeBudget"]],
  ["", "map: [{ kind: empty, width: 8, height: 8 }, { kind: empty, width: 16, height: 16 }]", ["robots"]],
])("finds with {%s} and {%s} the unequal terms %j", async (base, vary, unequal) => {
  expect((await termsOf(base, vary)).unequal).toEqual(unequal);
});

it("gives advice that makes the terms equal", async () => {
  const vary = `planner: [pibt, md-pibt, ${OWN}]`;
  const advice = [...summariseComparison(await termsOf("", vary)).matchAll(/`((?:guidance|model).+?)`/g)].map(
    ([, text]) => text,
  );
  const [none, auto, off, model] = advice;
  for (const base of [
    [none, model],
    [auto, off, model],
  ])
    expect((await termsOf(base.join(", "), vary)).unequal).toEqual([]);
});

it("names unequal terms in the verdict, the table and every file", async () => {
  const result = await termsOf("", "planner: [epibt, md-pibt]");
  const text = summariseComparison(result);
  expect(text.split("\n")[0]).toContain("also differ in guidance");
  expect(text).toMatch(/guidance \(unequal\).*\n +epibt +none.*\n +md-pibt +auto/);
  expect(summaryCsv(result)).toContain("guidance: auto");
  expect(summaryTex(result)).toContain("guidance (unequal)");
  expect(comparisonCharts(result)[0].draw()).toContain("on unequal terms: guidance");
});

it("has only fair experiments built in", async () => {
  const names = readdirSync("scenarios").filter((name) => /^vary:/m.test(readFileSync(`scenarios/${name}`, "utf8")));
  expect(names).toContain("fleet-size.yaml");
  for (const name of names) {
    expect((await compare(await loadExperiment(`scenarios/${name}`, {}), async () => [])).unequal, name).toEqual([]);
  }
});

it("calls entries the same only where their runs are", async () => {
  const base = {
    map: ["w......e", "........", "........", "w......e"],
    duration: 60,
    guidance: "auto",
    model: "rotation",
  } as const;
  const result = await library.compare({
    base,
    vary: { fleet: ["1:8", "1:4,2:1"], planner: ["pibt", "epibt", "md-pibt"] },
    seeds: 1,
  });
  expect(result.groups.map(({ sameAs }) => sameAs)).toEqual([
    undefined,
    undefined,
    "epibt",
    undefined,
    undefined,
    undefined,
  ]);
  expect(result.runs[2]).toEqual({ ...result.runs[1], group: 2 });
  expect(summariseComparison(result)).toContain("epibt and md-pibt are the same with fleet 1:8");
});

it.each([
  ["epibt, md-pibt", '"1:5"', /^The entries tie, as they do not differ/],
  ["epibt, md-pibt", '"1:5", "2:1"', /^md-pibt has the best throughput where the entries differ, by a significant/],
  ["pibt, epibt, md-pibt", '"1:5"', /^epibt and md-pibt have the best throughput, by a significant/],
  ["pibt, epibt, md-pibt", '"1:5", "2:1"', /^md-pibt has the best throughput in both cases, by a significant/],
])("gives no entry a win over itself, among %s with %s", async (planners, fleets, verdict) => {
  const text = `base: { guidance: none, model: rotation }\nvary: { planner: [${planners}], fleet: [${fleets}] }`;
  const result = await comparePretended(text, ({ job: { settings } }) =>
    settings.planner === "pibt" ? 1 : settings.planner === "md-pibt" && settings.fleet?.[0].size === 2 ? 3 : 2,
  );
  expect(summariseComparison(result)).toMatch(verdict);
});

it("corrects by Holm's method", () => {
  // With two degrees of freedom, p = 1 − t / √(2 + t²). These gaps have a standard error of 1 / √3.
  const zero = new Map([1, 2, 3].map((seed) => [seed, 0]));
  const gaps = [3, 10, 3.1].map((mean) =>
    pairedDifference(new Map([-1, 0, 1].map((gap, i) => [i + 1, mean + gap])), zero),
  );
  const p = (mean: number) => 1 - (mean * Math.sqrt(3)) / Math.sqrt(2 + 3 * mean ** 2);
  expect(gaps.map(({ significant }) => significant)).toEqual([true, true, true]);
  correctForMany(gaps);
  [2 * p(3.1), 3 * p(10), 2 * p(3.1)].forEach((value, i) => void expect(gaps[i].p).toBeCloseTo(value, 6));
  expect(gaps.map(({ significant }) => significant)).toEqual([false, true, false]);
});

it("takes differences from a baseline, and says what the leader saves on", async () => {
  // A task takes 10 s of a robot's time against 20 s: 1 s less turning, and 9 s less held.
  const figures = {
    1: {
      throughput: 0.5,
      tasksCompleted: 50,
      turns: 200,
      stops: 400,
      robotTime: { driving: 0.4, turning: 0.1, held: 0.5 },
    },
    2: {
      throughput: 1,
      tasksCompleted: 100,
      turns: 200,
      stops: 300,
      robotTime: { driving: 0.8, turning: 0.1, held: 0.1 },
    },
  };
  const text = "vary: { window: [1, 2] }\nbaseline: 1\nseeds: 2";
  const result = await comparePretended(text, ({ job }) => ({ status: "ok", ...figures[job.settings.window] }));
  expect(result.groups).toMatchObject([
    { rank: 2, difference: null, turnsPerTask: 4, stopsPerTask: 8 },
    { rank: 1, difference: { mean: 0.5, relative: 1, significant: true } },
  ]);
  const summary = summariseComparison(result);
  expect(summary).toContain("window 2 has the best throughput, by a significant margin");
  expect(summary).toContain("Against the baseline, window 1: 2 is better (+100.0%).");
  expect(summary).toContain(
    "less time held by others (90% of what is saved): a task takes 2.0 turns and 3.0 stops, against 4.0 and 8.0",
  );
  await expect(comparePretended(text.replace("baseline: 1", "baseline: 3"), () => 1)).rejects.toThrow(
    /Give one of "1", "2"/,
  );
});

it("finds a baseline in any letter case, and ranks the list that holds it", async () => {
  const result = await comparePretended(
    "vary: { planner: [pibt, epibt], guidance: [none, auto] }\nbaseline: None",
    () => 1,
  );
  expect([result.ranked, result.baseline]).toEqual(["guidance", "none"]);
});

it("counts a shuttle's one turn and one stop for each task", async () => {
  // Its tasks end at 8, 18, …, 98 s, and it is half turned at 99 s. In steps they end at 10, 22, …, 94.
  const base = { map: ["..........."], starts: "s", tasks: "t", duration: 99, steps: 94 };
  const { runs } = await library.compare({ base, seeds: 1, mode: "both" }, { files: { s: "1\n0\n", t: "2\n10\n0\n" } });
  expect(runs).toMatchObject([
    { tasksCompleted: 10, turns: 10, stops: 10 },
    { tasksCompleted: 8, turns: 7, stops: 8, robotTime: { driving: 80 / 94, turning: 14 / 94, held: 0 } },
  ]);
});

it.each([{ planner: "pibt" }, { window: 2 }, { window: 4 }])("gives %j guidance that does it no harm", async (own) => {
  const base = { ...own, model: "rotation", robots: 8, duration: 150 } as const;
  const { groups } = await library.compare({ base, vary: { guidance: ["none", "auto"] }, seeds: 1 });
  const [none, auto] = groups.map(({ throughput }) => throughput.mean ?? 0);
  expect(auto).toBeGreaterThan(0.8 * none);
});

it.each([
  ["model: pebble", `planner: [md-pibt, ${OWN}]`, true],
  ["model: pebble", "planner: [md-pibt, timed]", true],
  ["model: pebble, steps: 9", `planner: [md-pibt, ${OWN}]`, false],
  ["model: pebble", "planner: [md-pibt, pibt]", false],
  ["model: rotation", `planner: [md-pibt, ${OWN}]`, false],
])("with {%s} and {%s}, says that md-pibt ignores turns: %s", async (base, vary, says) => {
  const summary = summariseComparison(await termsOf(`guidance: none, ${base}`, vary));
  expect(summary.split("\n")[0].includes("makes md-pibt ignore turns")).toBe(says);
  expect(summary.includes("only with `mode: discrete`")).toBe(says);
});

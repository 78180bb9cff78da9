import { expect, it } from "vitest";
import { compare, requestsOf } from "../../src/experiment/comparison.js";
import { prepareRun } from "../../src/experiment/perform.js";
import { runDiscrete } from "../../src/modes/plan/discrete-run.js";
import { rerankedContests } from "../../src/report/text/compare-modes.js";
import { summariseComparison } from "../../src/report/text/compare-summary.js";
import { buildSetup } from "../../src/scenario/setup.js";
import { comparePretended, experimentFrom } from "../support/experiments.js";

const RIVALS = "base: { model: rotation }\nvary: { robots: [5, 9], planner: [pibt, epibt] }\nseeds: 3\n";

it("ranks planners within each fleet size, and marks a difference that is not significant", async () => {
  const perHour = {
    "pibt 5": [96, 195, 294],
    "epibt 5": [100, 200, 300],
    "pibt 9": [10, 20, 33],
    "epibt 9": [11, 19, 30],
  };
  const result = await comparePretended(
    RIVALS,
    ({ job: { settings: s } }) => perHour[`${s.planner} ${s.robots}`][s.seed - 1] / 3600,
  );
  expect(
    result.groups.map(({ settings, runs, rank, difference }) => [settings, runs, rank, difference?.significant]),
  ).toEqual([
    [{ robots: 5, planner: "pibt" }, 3, 2, true],
    [{ robots: 5, planner: "epibt" }, 3, 1, undefined],
    [{ robots: 9, planner: "pibt" }, 3, 1, undefined],
    [{ robots: 9, planner: "epibt" }, 3, 2, false],
  ]);
  const table = summariseComparison(result);
  expect(table).toMatch(/5 +pibt +195 ± 246 +2 +-5 ± 2\n/);
  expect(table).toMatch(/9 +epibt +20 ± 24 +2 +-1 ± 5 n\.s\.\n/);
});

it("keeps a stalled run in its mean, and shows a crashed one without letting its planner win", async () => {
  const result = await comparePretended("vary: { planner: [pibt, epibt] }\nseeds: 3", ({ job: { settings } }) => {
    const pibt = settings.planner === "pibt";
    if (settings.seed < 3) return pibt ? 9 : 3;
    return pibt ? { status: "crashed", message: "Out of memory." } : { status: "stalled", throughput: 0 };
  });
  expect(result.groups).toMatchObject([
    { runs: 3, statuses: { ok: 2, crashed: 1 }, throughput: { mean: 9 }, rank: 2 },
    { runs: 3, statuses: { ok: 2, stalled: 1 }, throughput: { mean: 2 }, rank: 1 },
  ]);
  for (const part of [
    "1 crashed",
    "1 stalled",
    "left out of its mean",
    "planner pibt, seed 3: crashed. Out of memory.",
  ]) {
    expect(summariseComparison(result)).toContain(part);
  }
});

it("says where the ranking in steps is not the ranking in time", async () => {
  const result = await comparePretended(`${RIVALS}mode: both`, ({ mode, job: { settings } }) =>
    settings.planner === "epibt" ? 2 : mode === "discrete" && settings.robots === 9 ? 3 : 1,
  );
  expect(result.groups.map(({ rank, discrete }) => `${rank} ${discrete?.rank}`)).toEqual(["2 2", "1 1", "2 1", "1 2"]);
  expect(summariseComparison(result)).toContain(
    "rank differently in discrete steps and in continuous time (robots 9).",
  );
});

it.each([
  [1, "sumOfCosts", [2, 1]],
  [0.5, "successRate", [1, 2]],
])("ranks one-shot runs, where epibt brings home %d of its robots, by %s", async (rate, measure, ranks) => {
  const result = await comparePretended("base: { oneShot: true }\nvary: { planner: [pibt, epibt] }", ({ job }) =>
    job.settings.planner === "pibt"
      ? { status: "ok", successRate: 1, sumOfCosts: 90 }
      : { status: rate < 1 ? "unsolved" : "ok", successRate: rate, sumOfCosts: rate < 1 ? null : 80 },
  );
  expect([result.mode, result.measure, result.groups.map(({ rank }) => rank)]).toEqual(["discrete", measure, ranks]);
});

it("gives the settings that share a seed the same starts and tasks", async () => {
  const worlds = requestsOf(await experimentFrom(RIVALS)).map(({ job }) => {
    const { starts, work } = buildSetup(job).world;
    return JSON.stringify(
      [0, 1, 2, 3, 4].map((robot) => [starts[robot], [0, 1, 2].map((goal) => work.goal(robot, goal))]),
    );
  });
  expect(new Set(worlds).size).toBe(3);
  expect(worlds).toEqual(Array(4).fill(worlds.slice(0, 3)).flat());
});

it("plans in steps when the base gives steps, and gets what plan gets", async () => {
  const experiment = await experimentFrom("base: { steps: 60, robots: 8 }\nseeds: 2");
  const result = await compare(experiment, (requests) => Promise.all(requests.map((request) => prepareRun(request)())));
  const planned = await runDiscrete(buildSetup({ settings: { ...experiment.base, seed: 2 }, files: {} }));
  expect(planned.tasksCompleted).toBeGreaterThan(0);
  expect(result.runs[1]).toMatchObject({ mode: "discrete", seed: 2, steps: 60, throughput: planned.throughput });
});

it("prints once a warning that every run gives", async () => {
  const result = await comparePretended(RIVALS, () => ({ status: "ok", throughput: 1, warnings: ["Mind this."] }));
  expect(summariseComparison(result).match(/Mind this/g)).toHaveLength(1);
});

it.each([
  ["[pibt, epibt, md-pibt]", /rank the same .* a mean is missing for md-pibt/],
  ["[pibt, md-pibt]", /cannot be compared, as a mean is missing for md-pibt/],
])("takes a missing mean among %s for no change of rank", async (planners, note) => {
  const result = await comparePretended(`vary: { planner: ${planners} }\nmode: both`, ({ mode, job: { settings } }) => {
    if (settings.planner !== "md-pibt") return settings.planner === "pibt" ? 1 : 2;
    return mode === "discrete" ? { status: "invalid" } : 3;
  });
  expect(summariseComparison(result)).toMatch(note);
  expect(rerankedContests(result)).toEqual([]);
});

it.each([
  ["", "lead of timed over md-pibt"],
  ["baseline: pibt", "lead of timed over pibt"],
  ["baseline: timed", "lead of timed over md-pibt"],
])("with %j, explains the %s", async (baseline, lead) => {
  const planners = ["pibt", "md-pibt", "timed"];
  const result = await comparePretended(`vary: { planner: [${planners}] }\n${baseline}`, ({ job: { settings } }) => ({
    status: "ok",
    throughput: 1 + planners.indexOf(settings.planner) + settings.seed / 100,
    robotTime: { driving: 1 },
  }));
  expect(summariseComparison(result)).toContain(lead);
});

it.each([
  ["", { mode: "both" }, /^--mode: .* timed .* Give the mode continuous/],
  ["mode: discrete", {}, /e.yaml:2: mode: /],
  ["base: { steps: 9 }", {}, /^steps: it makes the mode discrete/],
])("refuses timed in steps by the mode, with %j and %j", async (text, flags, message) => {
  await expect(experimentFrom(`vary: { planner: [pibt, timed] }\n${text}`, flags)).rejects.toThrow(message);
});

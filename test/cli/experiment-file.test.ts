import { expect, it } from "vitest";
import { checkRunAndPlanner } from "../../src/cli/batch/runner.js";
import { loadExperiment } from "../../src/cli/experiment-file.js";
import { requestsOf } from "../../src/experiment/comparison.js";
import { InputError } from "../../src/index.js";
import { experimentFrom, OPEN_MAP } from "../support/experiments.js";

it("finds a base beside the experiment and its map beside the base, and lets lists and flags win", async () => {
  const files = { "site/base.yaml": "map: a.map\nrobots: 2\ndwell: 9\nwindow: 2\n", "site/a.map": OPEN_MAP };
  const text =
    "base: site/base.yaml\nvary:\n  setup: [{ label: wide, window: 4 }, { label: usual }]\n  robots: [3, 4]\n";
  const { variants } = await experimentFrom(text, { dwell: "1", robots: "5" }, files);
  expect(variants.map(({ job }) => job.settings)).toMatchObject([
    { window: 4, robots: 5, dwell: 1 },
    { window: 2, robots: 5, dwell: 1 },
  ]);
  expect(Object.values(variants[0].job.files)).toEqual([OPEN_MAP]);
});

it.each([
  ["vary:\n  robots:\n    - 5\n    - many", /e\.yaml:4: vary\.robots\[1\]: "many" does not fit/],
  ["base:\n  robots: 2\n  durtion: 5", /e\.yaml:3: base\.durtion: .*Did you mean "duration"/],
  ["vary:\n  robts: [1, 2]", /e\.yaml:2: vary\.robts: .*Did you mean "robots"/],
  ["vary:\n  robots: 5", /e\.yaml:2: vary\.robots: a list is needed/],
  ["vary:\n  robots: [5, 5]", /"5" is listed twice/],
  ["vary:\n  seed: [1, 2]", /Give `seeds: N`/],
  ["vary:\n  planner: [{ planner: pibt, window: 2 }]", /Add `label: NAME`/],
  ["vary:\n  window: [3, 4]\n  planner: [{ label: a, window: 2 }]", /e\.yaml:3: .*window is also varied/],
  ["vary:\n  mode: [continuous, discrete]", /Give `mode: both`/],
  ["robots: 5", /e\.yaml:1: "robots" is a setting. Put it under `base`/],
  ["seeds: 0", /e\.yaml:1: seeds: 0 does not fit/],
  ["base: none.yaml", /none\.yaml: there is no such file/],
  ["base: { oneShot: true }\nmode: both", /e\.yaml:2: mode: one-shot runs are in discrete steps/],
  [`seeds: 10000\nvary: { robots: [${[...Array(11).keys()]}] }`, /110,000 runs are more than/],
])("refuses %j", async (text, message) => {
  const error = await experimentFrom(text).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(message);
});

it.each([
  ["fleet-size", 180],
  ["paper-ddr", 160],
])("has the built-in experiment %s", async (name, runs) => {
  const requests = requestsOf(await loadExperiment(name, {}));
  expect(requests).toHaveLength(runs);
  await checkRunAndPlanner(requests[0]);
});

it("warns of a key that has no value", async () => {
  const { warnings } = await experimentFrom("vary: { robots: [2, 3] }\nseeds:\n");
  expect(warnings).toEqual([expect.stringMatching(/e\.yaml:2: seeds: it has no value.*The seeds are 1 to 5/)]);
});

import { DOMParser } from "linkedom";
import { expect, it } from "vitest";
import { comparisonCharts } from "../../src/report/page/compare-charts.js";
import { comparisonVerdict } from "../../src/report/text/compare-verdict.js";
import { runsCsv } from "../../src/report/text/runs-csv.js";
import { summaryCsv } from "../../src/report/text/summary-csv.js";
import { comparePretended } from "../support/experiments.js";

const parse = (svg: string) => new DOMParser().parseFromString(svg, "image/svg+xml");

it("keeps a label that looks like a formula as text in the CSV", () => {
  const runs = [
    { status: "ok", throughput: 1.5, leastClearance: -0.25 },
    { status: "crashed", message: '@a, "b"' },
  ] as const;
  expect(
    runsCsv(runs, [
      { "+setup": "=1+1", seed: 1 },
      { "+setup": "-x", seed: 2 },
    ]),
  ).toBe(
    `'+setup,seed,status,throughput,leastClearance,message\n'=1+1,1,ok,1.5,-0.25,\n'-x,2,crashed,,,"'@a, ""b"""\n`,
  );
});

it("draws a line and a band for each planner, a chart for each other setting, and labels as text", async () => {
  const text = 'vary:\n  planner: [pibt, { label: "<script>&" }]\n  robots: [5, 9]\n  dwell: [1, 2]\nseeds: 2';
  const charts = comparisonCharts(await comparePretended(text, ({ job: { settings } }) => settings.seed + 99));
  expect(charts.map(({ name, title }) => [name, title])).toEqual([
    ["throughput-1", "Tasks per hour by planner and robots, dwell 1"],
    ["throughput-2", "Tasks per hour by planner and robots, dwell 2"],
  ]);
  const svg = charts[0].draw();
  expect(parse(svg).querySelectorAll('[aria-label="area"] path')).toHaveLength(2);
  expect(parse(svg).querySelectorAll('[aria-label="line"] path')).toHaveLength(2);
  expect(svg).toContain("&lt;script&gt;&amp;");
  expect(svg).not.toMatch(/<script|NaN/);
});

it("draws a row for each planner where no number is varied, and rings one that stalled", async () => {
  const result = await comparePretended("vary: { planner: [pibt, epibt] }", ({ job: { settings } }) =>
    settings.planner === "pibt" && settings.seed === 1 ? { status: "stalled", throughput: 0 } : 1,
  );
  const chart = parse(comparisonCharts(result)[0].draw());
  const texts = (selector: string) => [...chart.querySelectorAll(selector)].map((node) => node.textContent);
  expect(texts('[aria-label="y-axis tick label"] text')).toEqual(["pibt", "epibt"]);
  expect(texts("circle title")).toEqual(["1 stalled"]);
});

it("ends a summary's rows with their units, and calls a lead of one task on two seeds luck", async () => {
  const result = await comparePretended("vary: { planner: [pibt, epibt] }\nseeds: 2", ({ job: { settings } }) => {
    const tasksCompleted = settings.planner === "pibt" ? 8 : 9;
    return { status: "ok", tasksCompleted, throughput: tasksCompleted / 16 };
  });
  const [header, pibt] = summaryCsv(result).split("\n");
  expect(header).toMatch(/^planner,mode,runs,.*planMsMax,throughputUnit,differenceUnit,tasksPerHour$/);
  expect(pibt).toMatch(/,false,.*,tasks\/s,tasks\/s,1800$/);
});

it("says first that a planner gave no figure, where that leaves nothing to rank", async () => {
  const result = await comparePretended("vary: { planner: [epibt, md-pibt] }", ({ job: { settings } }) =>
    settings.planner === "epibt" ? { status: "invalid" } : 1,
  );
  expect(comparisonVerdict(result).verdict).toMatch(/^Nothing can be ranked, as epibt gave no figure/);
});

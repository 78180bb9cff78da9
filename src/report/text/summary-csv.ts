import { stringify } from "csv-stringify/sync";
import type { CompareResult, Group, PlannerTime, Standing } from "../../experiment/compare-result.js";
import { activitiesOf } from "./compare-reasons.js";
import { formatTrouble } from "./compare-words.js";

type Cell = string | number | null | undefined;

/** A row for each group in each mode, in the units of the JSON. No cell is a formula. */
export function summaryCsv(result: CompareResult): string {
  const { groups, varied, mode, measure, unequal, ranked, baseline, timing } = result;
  const lines = groups.flatMap((group, index) => {
    const time = timing.groups[index];
    const own: [string, Standing, PlannerTime | undefined][] = [[mode === "both" ? "continuous" : mode, group, time]];
    if (group.discrete) own.push(["discrete", group.discrete, time.discrete]);
    return own.map(([mode, standing, time]) => ({ group, mode, standing, time }));
  });
  type Column = readonly [heading: string, cell: (line: (typeof lines)[number]) => Cell];
  const isOneShot = measure === "successRate" || measure === "sumOfCosts";
  const measures = isOneShot
    ? (["successRate", "sumOfCosts", "makespan"] as const)
    : [...new Set([measure, "throughput"] as const)];
  const ends = [
    ["", "mean"],
    ["Low", "low"],
    ["High", "high"],
  ] as const;
  const columns: Column[] = [
    ...varied.map((name): Column => [name, ({ group }) => group.labels[name]]),
    ["mode", ({ mode }) => mode],
    ["runs", ({ standing }) => standing.runs],
    ["endedBadly", ({ standing }) => formatTrouble(standing)],
    ...measures.flatMap((name) =>
      ends.map(([ending, part]): Column => [name + ending, ({ standing }) => standing[name]?.[part]]),
    ),
    ["rank", ({ standing }) => standing.rank],
    ["differenceFrom", () => (ranked === null ? "" : (baseline ?? "best"))],
    ...ends.map(([ending, part]): Column => [`difference${ending}`, ({ standing }) => standing.difference?.[part]]),
    ["relative", ({ standing }) => standing.difference?.relative],
    ["pHolm", ({ standing }) => standing.difference?.p],
    ["significant", ({ standing }) => standing.difference?.significant.toString()],
    ["sameAs", ({ group }) => group.sameAs],
    ["unequal", ({ group }) => unequalCell(unequal, group)],
    ["turnsPerTask", ({ standing }) => standing.turnsPerTask],
    ["stopsPerTask", ({ standing }) => standing.stopsPerTask],
    ...activitiesOf(lines.map(({ standing }) => standing)).map(
      (name): Column => [`robotTime.${name}`, ({ standing }) => standing.robotTime?.[name]],
    ),
    ["timing.planMsMean", ({ time }) => time?.planMsMean],
    ["timing.planMsMax", ({ time }) => time?.planMsMax],
    ["throughputUnit", ({ mode }) => (isOneShot ? "" : unitIn(mode, "throughput"))],
    ["differenceUnit", ({ mode }) => unitIn(mode, measure)],
    [
      "tasksPerHour",
      ({
        mode,
        standing: {
          throughput: { mean },
        },
      }) => (mode === "continuous" && mean !== null ? mean * 3600 : null),
    ],
  ];
  const rows = lines.map((line) => columns.map(([, cell]) => cell(line)));
  return stringify([columns.map(([heading]) => heading), ...rows], { escape_formulas: true });
}

function unitIn(mode: string, measure: CompareResult["measure"]): string {
  const throughput = mode === "discrete" ? "tasks/step" : "tasks/s";
  return { throughput, meanOrderSeconds: "s", sumOfCosts: "steps", successRate: "share of robots" }[measure];
}

/** `guidance: auto; model: pebble`. */
export function unequalCell(unequal: readonly string[], { conditions }: Group): string {
  return unequal.map((name) => `${name}: ${conditions?.[name] ?? "–"}`).join("; ");
}

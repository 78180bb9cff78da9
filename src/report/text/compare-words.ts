import type { CompareResult, Group, Standing } from "../../experiment/compare-result.js";
import type { RunStatus } from "../../experiment/outcome.js";
import type { Difference, Estimate } from "../../experiment/statistics.js";
import { formatNumber } from "./words.js";

/** One figure of every group, as people read it. */
export interface View {
  /** A file's name for it. */
  readonly name: string;
  readonly title: string;
  /** What the result's values are multiplied by. */
  readonly scale: number;
  readonly decimals: number;
  readonly measure: CompareResult["measure"];
  standing(group: Group): Standing;
}

export interface Table {
  readonly headings: string[];
  readonly rows: string[][];
}

const STATUS_WORDS: Readonly<Record<RunStatus, string>> = {
  ok: "ok",
  stalled: "stalled",
  deadlock: "deadlocked",
  collision: "collided",
  unsolved: "unsolved",
  invalid: "invalid",
  flat: "ran flat",
  crashed: "crashed",
};

/** The figures that a comparison shows. The first is the one that its groups are ranked by. */
export function viewsOf({ mode, measure }: CompareResult): View[] {
  const own = { measure, standing: (group: Group): Standing => group };
  const hourly = { ...own, name: "throughput", title: "Tasks per hour", scale: 3600, decimals: 0 };
  const stepwise = { ...own, name: "discrete-throughput", title: "Tasks per step", scale: 1, decimals: 3 };
  const orderTime = { ...own, name: "order-time", title: "Mean order time, s", scale: 1, decimals: 1 };
  if (measure === "meanOrderSeconds") return [orderTime, { ...hourly, measure: "throughput" }];
  if (mode === "continuous") return [hourly];
  if (mode === "both") return [hourly, { ...stepwise, standing: (group) => group.discrete ?? group }];
  if (measure === "throughput") return [stepwise];
  const oneShot: View[] = [
    {
      ...own,
      measure: "successRate",
      name: "success-rate",
      title: "Robots on their goals, %",
      scale: 100,
      decimals: 1,
    },
    { ...own, measure: "sumOfCosts", name: "sum-of-costs", title: "Sum of costs if solved", scale: 1, decimals: 1 },
  ];
  return measure === "successRate" ? oneShot : oneShot.reverse();
}

/** `6,120 ± 85`. */
export function formatEstimate({ mean, high }: Estimate, { scale, decimals }: View): string {
  if (mean === null) return "–";
  const halfWidth = high === null ? "" : ` ± ${formatNumber((high - mean) * scale, decimals)}`;
  return `${formatNumber(mean * scale, decimals)}${halfWidth}`;
}

/** `-310 ± 42`, with `n.s.` after it if it is not significant. */
export function formatDifference(difference: Difference, view: View): string {
  const sign = (difference.mean ?? 0) > 0 ? "+" : "";
  return `${sign}${formatEstimate(difference, view)}${difference.significant ? "" : " n.s."}`;
}

/** `+12.3%`, or nothing if there is no such share. */
export function formatRelative({ relative }: Difference): string {
  return relative === null ? "" : `${relative > 0 ? "+" : ""}${formatNumber(relative * 100, 1)}%`;
}

/** `a, b and c`. */
export function formatList(words: readonly string[]): string {
  return new Intl.ListFormat("en-GB").format(words);
}

/** The groups that are ranked against each other. */
export function contestsOf({ groups, varied, ranked }: CompareResult): Group[][] {
  return splitBy(
    groups,
    varied.filter((name) => name !== ranked),
  );
}

/** Entries of the ranked list as the subject of a sentence. A planner's label speaks for itself. */
export function formatEntries({ ranked }: CompareResult, labels: readonly string[]): string {
  return `${ranked === "planner" || ranked === "plannerCommand" ? "" : `${ranked} `}${formatList(labels)}`;
}

/** `2 stalled, 1 crashed`, or nothing if every run was ok. */
export function formatTrouble({ statuses }: Pick<Standing, "statuses">): string {
  return (Object.keys(STATUS_WORDS) as RunStatus[])
    .flatMap((status) => (status !== "ok" && statuses[status] ? `${statuses[status]} ${STATUS_WORDS[status]}` : []))
    .join(", ");
}

/** `planner pibt, robots 50`, of the lists that are named. */
export function formatLabels({ labels }: Group, names: readonly string[]): string {
  return names.map((name) => `${name} ${labels[name]}`).join(", ");
}

/** The groups that agree on all of these lists, in the order of their first members. */
export function splitBy(groups: readonly Group[], names: readonly string[]): Group[][] {
  const parts = new Map<string, Group[]>();
  for (const group of groups) {
    const key = JSON.stringify(names.map((name) => group.labels[name]));
    parts.set(key, [...(parts.get(key) ?? []), group]);
  }
  return [...parts.values()];
}

// Why one entry of a comparison is ahead of another: where its robots' time goes.
import type { CompareResult, Group, Standing } from "../../experiment/compare-result.js";
import type { RobotTime } from "../../metrics/robot-time.js";
import { contestsOf, formatEntries, formatLabels, type Table } from "./compare-words.js";
import { ACTIVITY_LABELS, formatNumber, formatShare } from "./words.js";

type Activity = keyof RobotTime;

/** The activities on which any group spent time, in their usual order. */
export function activitiesOf(standings: readonly Standing[]): Activity[] {
  const all = Object.keys(ACTIVITY_LABELS) as Activity[];
  return all.filter((activity) => standings.some(({ robotTime }) => (robotTime?.[activity] ?? 0) > 0));
}

/** For each group: its planner's time, its turns and stops for each task, and the shares of its robots' time. */
export function reasonsTable(result: CompareResult): Table {
  const { groups, varied, ranked, timing } = result;
  const names = varied.toSorted((a, b) => Number(a === ranked) - Number(b === ranked));
  const activities = activitiesOf(groups);
  const figure = (value: number | null | undefined, decimals: number): string =>
    value == null ? "" : formatNumber(value, decimals);
  const rows = contestsOf(result)
    .flat()
    .map((group) => {
      const { planMsMean, planMsMax } = timing.groups[groups.indexOf(group)];
      const shares = activities.map((activity) => group.robotTime?.[activity]);
      return [
        ...names.map((name) => group.labels[name]),
        figure(planMsMean, 2),
        figure(planMsMax, 1),
        figure(group.turnsPerTask, 1),
        figure(group.stopsPerTask, 1),
        ...shares.map((share) => (share === undefined ? "" : formatShare(share))),
      ];
    });
  const shareNames = activities.map((activity) => activity[0].toUpperCase() + activity.slice(1));
  return { headings: [...names, "Plan ms", "Worst ms", "Turns/task", "Stops/task", ...shareNames], rows };
}

/** How to read that table. */
export function reasonsNote({ mode, measure, scenario, groups }: CompareResult): string {
  const isMeasured = [scenario, ...groups.map(({ settings }) => settings)].some(
    ({ plannerLatency }) => plannerLatency === "measured",
  );
  const cost =
    mode === "discrete" || isMeasured ? "" : ", and cost the robots nothing without `plannerLatency: measured`";
  const shares =
    measure === "throughput" || measure === "meanOrderSeconds"
      ? ` The shares are of robots' ${mode === "discrete" ? "steps" : "time"}.`
      : "";
  return `A planner's milliseconds are wall time for one call${cost}.${shares}`;
}

/**
 * Says what the leader saves on, in the contest where its lead is greatest and significant: the lead over the baseline
 * if that trails, and otherwise over the next. The robot time that a task takes is the sum of its parts, so the saving
 * splits among them exactly.
 */
export function explainLead(result: CompareResult, leader: string): string {
  const { ranked, varied, measure, mode, baseline } = result;
  if (ranked === null || measure !== "throughput") return "";
  const leads = contestsOf(result).flatMap((rivals) => {
    const best = rivals.find(({ rank, labels }) => rank === 1 && labels[ranked] === leader);
    const trailing = rivals.filter(({ rank }) => (rank ?? 0) > 1).sort((a, b) => Number(a.rank) - Number(b.rank));
    const next = trailing.find(({ labels }) => labels[ranked] === baseline) ?? trailing[0];
    const gap = next && (next.fromBest ?? next.difference);
    return best && gap?.significant && (gap.relative ?? 0) < 0 && next.throughput.mean
      ? [{ best, next, share: -Number(gap.relative) }]
      : [];
  });
  const [lead] = leads.sort((a, b) => b.share - a.share);
  if (!lead) return "";
  const { best, next } = lead;
  // With more robots, or more orders, a lead is not time saved.
  if (["robots", "fleet", "demand", "flows", "orders"].some((key) => differ(best, next, key))) return "";
  const perTask = ({ robotTime, throughput }: Group, activity: Activity): number =>
    (robotTime?.[activity] ?? 0) / Number(throughput.mean);
  const savings = activitiesOf([best, next]).map((activity) => ({
    activity,
    saved: perTask(next, activity) - perTask(best, activity),
  }));
  const gained = savings.reduce((sum, { saved }) => sum + Math.max(0, saved), 0);
  const [most] = savings.sort((a, b) => b.saved - a.saved);
  if (!most || gained === 0) return "";
  const where = formatLabels(
    best,
    varied.filter((name) => name !== ranked),
  );
  const part = most.activity === "unplanned" ? "waiting for the planner" : ACTIVITY_LABELS[most.activity];
  const [turns, stops] = (["turnsPerTask", "stopsPerTask"] as const).map((key) =>
    [best, next].map((group) => formatNumber(group[key] ?? 0, 1)),
  );
  return (
    `${where ? `With ${where}, the` : "The"} lead of ${formatEntries(result, [leader])} over ${formatEntries(result, [next.labels[ranked]])} comes most from ` +
    `${mode === "discrete" ? "fewer steps" : "less time"} ${part} (${formatShare(most.saved / gained)} of what is saved): ` +
    `a task takes ${turns[0]} turns and ${stops[0]} stops, against ${turns[1]} and ${stops[1]}.`
  );
}

function differ(a: Group, b: Group, key: string): boolean {
  const valueIn = ({ settings, conditions }: Group): string =>
    JSON.stringify([Reflect.get(settings, key), conditions?.[key]]);
  return valueIn(a) !== valueIn(b);
}

import type { PlaceResult } from "../../metrics/place-log.js";
import type { RobotTime } from "../../metrics/robot-time.js";
import type { ShiftInterval } from "../../metrics/shift-series.js";
import { formatDuration, formatNumber, formatShare } from "../text/words.js";
import { lineChart } from "./chart.js";
import { fittedChart, timeUnit } from "./fitted-chart.js";
import { card, table } from "./frame.js";
import type { Content } from "./html.js";
import { html } from "./html.js";

const PLACES_LISTED = 30;

/** A run's intervals, and what to call it among others. */
export interface ShiftLine {
  readonly label: string;
  readonly intervals: readonly ShiftInterval[];
}

type Reading = (interval: ShiftInterval) => number | null | undefined;

/** The backlog and the order times through the shift, for runs with orders. `limit` is a required time, in seconds. */
export function orderCards(lines: readonly ShiftLine[], limit?: number): Content[] {
  if (lines[0]?.intervals[0].backlog === undefined) return [];
  const longest = Math.max(
    limit ?? 0,
    ...lines.flatMap(({ intervals }) => intervals.map(({ orderSeconds }) => orderSeconds ?? 0)),
  );
  const unit = timeUnit(longest);
  const each = (read: Reading): [ShiftLine, Reading][] => lines.map((line) => [line, read]);
  const times = each(({ orderSeconds }) => orderSeconds && orderSeconds / unit.seconds);
  const dashed = limit === undefined ? "" : " Dashed: the limit on its percentile.";
  return [
    shiftCard(
      "Backlog",
      "Orders that are released and not yet delivered.",
      "Orders",
      each(({ backlog }) => backlog),
    ),
    shiftCard(
      "Order time",
      `The mean of those just delivered, from their release.${dashed}`,
      `Order time (${unit.name})`,
      times,
      limit && limit / unit.seconds,
    ),
  ];
}

/** What the fleet did, and its batteries if it has any, through the shift. */
export function fleetCards(intervals: readonly ShiftInterval[], robots: number, note = ""): Content[] {
  const line = (label: string, read: Reading): [ShiftLine, Reading] => [{ label, intervals }, read];
  const state = (label: string, ...activities: (keyof RobotTime)[]): [ShiftLine, Reading] =>
    line(label, ({ robotTime }) => robots * activities.reduce((sum, activity) => sum + robotTime[activity], 0));
  const states = [
    state("moving", "driving", "turning"),
    state("held", "held", "unplanned"),
    state("at service", "dwelling"),
    state("charging", "charging"),
    state("idle", "idle"),
    state("stopped", "stopped"),
  ].filter(([, read]) => intervals.some(read));
  const levels = [
    line("mean", ({ meanBattery = 0 }) => 100 * meanBattery),
    line("lowest", ({ lowestBattery = 0 }) => 100 * lowestBattery),
  ];
  return [
    shiftCard("The fleet's states", `How many robots were in each.${note}`, "Robots", states),
    intervals[0].meanBattery !== undefined &&
      shiftCard("Battery levels", `Over the whole fleet.${note}`, "Charge (%)", levels),
  ];
}

/** Each place's use and wait, the busiest first. */
export function placesCard(places: readonly PlaceResult[] | undefined, title: string, note = ""): Content {
  if (!places?.length) return false;
  const rows = places
    .toSorted((a, b) => b.utilisation - a.utilisation)
    .slice(0, PLACES_LISTED)
    .map(({ name, visits, utilisation, meanWaitSeconds }) => [
      name,
      formatNumber(visits),
      html`${formatShare(utilisation)} <span class="bar inline" style="--share: ${(utilisation * 100).toFixed(1)}%; --swatch: var(--dwelling)"></span>`,
      formatDuration(Number(meanWaitSeconds.toFixed(1))),
    ]);
  const more = places.length > PLACES_LISTED ? ` These are the ${PLACES_LISTED} busiest; result.json has all.` : "";
  const meaning = "The wait is the time that a robot stood on its way there.";
  return card(title, `${meaning}${note}${more}`, table(["Place", ">Visits", ">In use", ">Mean wait"], rows));
}

function shiftCard(
  title: string,
  note: string,
  yLabel: string,
  lines: readonly [ShiftLine, Reading][],
  limit?: number,
): Content {
  const end = Math.max(0, ...lines.map(([{ intervals }]) => intervals[intervals.length - 1].end));
  const unit = timeUnit(end);
  const series = lines.map(([{ label, intervals }, read]) => ({
    label,
    points: intervals.flatMap((interval) => {
      const y = read(interval);
      return typeof y === "number" ? { x: interval.end / unit.seconds, y } : [];
    }),
  }));
  const xDomain = [0, end / unit.seconds] as const;
  const chart = { title, xLabel: `Simulated time (${unit.name})`, yLabel, series, limit, xDomain, plain: true };
  return (
    series.some(({ points }) => points.length > 0) &&
    card(
      title,
      note,
      fittedChart((size) => lineChart(chart, size)),
    )
  );
}

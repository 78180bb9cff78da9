import type { Interval } from "../../metrics/task-log.js";
import { formatDuration, formatNumber } from "../text/words.js";
import { histogram, lineChart } from "./chart.js";
import { fittedChart, timeUnit } from "./fitted-chart.js";
import { card } from "./frame.js";
import { type Html, html } from "./html.js";

/** A line for each series. `level`, in tasks per second, is drawn dashed. */
export function throughputCard(
  series: readonly { readonly label: string; readonly intervals: readonly Interval[] }[],
  level?: { readonly name: string; readonly throughput: number },
): Html {
  const title = "Throughput over time";
  const { intervals } = series[0];
  const end = intervals[intervals.length - 1].end;
  const unit = timeUnit(end);
  const chart = {
    title,
    xLabel: `Simulated time (${unit.name})`,
    yLabel: "Tasks per hour",
    series: series.map(({ label, intervals }) => ({
      label,
      points: intervals.map(({ start, end, throughput }) => ({
        x: (start + end) / 2 / unit.seconds,
        y: throughput * 3600,
      })),
    })),
    limit: level && level.throughput * 3600,
    xDomain: [0, end / unit.seconds] as const,
    plain: true,
  };
  const dashed = level ? ` Dashed, at ${formatNumber(level.throughput * 3600)}: ${level.name}.` : "";
  const note = `In intervals of ${formatDuration(end / intervals.length)}.${dashed}`;
  return card(
    title,
    note,
    fittedChart((size) => lineChart(chart, size)),
  );
}

/** How some durations are spread. `of` names them on the axis, and `counted` names what has them. */
export function spreadCard(title: string, note: string, seconds: readonly number[], of: string, counted: string): Html {
  if (seconds.length === 0) return card(title, note, html`<p class="empty">There are none to show.</p>`);
  const sorted = Float64Array.from(seconds).sort();
  const [longest, usual] = [1, 0.99].map((share) => sorted[Math.ceil(sorted.length * share) - 1]);
  // A few very long ones would squeeze all the others into one bar.
  const end = longest > 2 * usual && usual > 0 ? usual : longest;
  const unit = timeUnit(end);
  const values = seconds.filter((value) => value <= end).map((value) => value / unit.seconds);
  const rest = ` Not drawn: the longest ${formatNumber(seconds.length - values.length)}, up to ${formatDuration(longest)}.`;
  const chart = { title, xLabel: `${of} (${unit.name})`, yLabel: counted, values };
  return card(
    title,
    [note, end < longest && rest],
    fittedChart((size) => histogram(chart, size)),
  );
}

import { optionIn } from "../../experiment/axes.js";
import type { CompareResult, Group } from "../../experiment/compare-result.js";
import type { Settings } from "../../scenario/schema.js";
import { formatLabels, formatList, formatTrouble, splitBy, type View, viewsOf } from "../text/compare-words.js";
import { unitOf } from "../text/setting-unit.js";
import { type ChartSize, type ChartValue, dotChart, lineChart } from "./chart.js";

export interface NamedChart {
  /** A name for its file, without the ending. It holds nothing that a user wrote. */
  readonly name: string;
  readonly title: string;
  /** What the marks stand for. */
  readonly caption: string;
  /** Its SVG: for a place in a page or, without a size, as a file of its own. */
  draw(size?: ChartSize): string;
}

/**
 * A comparison's charts. A varied number runs along x, with a line for each entry of the ranked list; without one, each
 * entry has a row. Every combination of the other lists has a chart of its own.
 */
export function comparisonCharts(result: CompareResult): NamedChart[] {
  const { groups, ranked, seeds } = result;
  const varied = result.varied.filter((name) => splitBy(groups, [name]).length > 1);
  const numberOf = ({ settings }: Group, name: string): unknown => {
    const option = optionIn(name);
    return option === undefined ? settings[name as keyof Settings] : settings.plannerOptions?.[option];
  };
  const numeric = varied.filter((name) => {
    const values = splitBy(groups, [name]).map(([first]) => numberOf(first, name));
    return values.every((value) => typeof value === "number") && new Set(values).size === values.length;
  });
  const across = numeric.find((name) => name === "robots") ?? numeric.find((name) => name !== ranked) ?? numeric[0];
  const lines = varied.filter((name) => name === ranked && name !== across);
  const others = varied.filter((name) => name !== across && name !== ranked);
  const terms = result.unequal.length > 0 ? `; on unequal terms: ${formatList(result.unequal)}` : "";
  const parts = splitBy(groups, others);
  return viewsOf(result).flatMap((view) =>
    parts.map((part, index) => {
      const ringed = part.some((group) => chartValue(group, view)[0]?.note)
        ? "; a ring marks runs that ended badly"
        : "";
      const subject = formatLabels(part[0], others);
      const caption = `${seeds === 1 ? "One seed" : `Mean of ${seeds} seeds with its 95% interval`}${ringed}${terms}`;
      const by = formatList([...lines, ...(across === undefined ? [] : [across])]);
      const title = `${view.title}${by && ` by ${by}`}${subject && `, ${subject}`}`;
      const labelOf = (group: Group): string => lines.map((name) => group.labels[name]).join("");
      const draw = (size?: ChartSize): string =>
        across === undefined
          ? dotChart(
              {
                title,
                caption,
                valueLabel: view.title,
                rows: part.flatMap((group) =>
                  chartValue(group, view).map((value) => ({ ...value, label: labelOf(group) })),
                ),
              },
              size,
            )
          : lineChart(
              {
                title,
                caption,
                xLabel: unitOf(across) ? `${across} (${unitOf(across)})` : across,
                yLabel: view.title,
                series: splitBy(part, lines).map((line) => ({
                  label: labelOf(line[0]),
                  points: line.flatMap((group) =>
                    chartValue(group, view).map((value) => ({ ...value, x: Number(numberOf(group, across)) })),
                  ),
                })),
              },
              size,
            );
      const name = parts.length === 1 ? view.name : `${view.name}-${index + 1}`;
      return { name, title, caption, draw };
    }),
  );
}

/** The group's value, or none if it has no mean. */
function chartValue(group: Group, { standing, measure, scale }: View): ChartValue[] {
  const { mean, low, high } = standing(group)[measure] ?? { mean: null };
  if (mean === null) return [];
  const scaled = (value: number | null | undefined): number | null => (value == null ? null : value * scale);
  return [{ y: mean * scale, low: scaled(low), high: scaled(high), note: formatTrouble(standing(group)) }];
}

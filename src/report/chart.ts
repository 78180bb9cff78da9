import * as Plot from "@observablehq/plot";
import { parseHTML } from "linkedom";

/** Okabe and Ito's colours, which stay apart for colour-blind readers, without their black and yellow. */
export const PALETTE = ["#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00"] as const;
const SYMBOLS = ["circle", "square", "triangle", "diamond", "star", "wye", "cross"] as const;
const WIDTH = 640;
const MARGIN = 64;
const LINE_HEIGHT = 18;
const LETTER_WIDTH = 7;
const LONGEST_LABEL = 40;
/** Inside a page, a chart takes the page's colours. As a file of its own, it follows the reader's theme. */
const STANDALONE_STYLE =
  "svg:root{color:#1f2328;background:#fff}@media (prefers-color-scheme:dark){svg:root{color:#e6edf3;background:#0d1117}}";

/** A value, and its interval if it has one. */
export interface ChartValue {
  readonly y: number;
  readonly low?: number | null;
  readonly high?: number | null;
  /** Rings the value, and says why to whoever points at it. */
  readonly note?: string;
}

export interface Series {
  readonly label: string;
  readonly points: readonly (ChartValue & { readonly x: number })[];
}

export interface LineChart {
  readonly title: string;
  readonly xLabel: string;
  readonly yLabel: string;
  readonly series: readonly Series[];
  /** Draws a dashed level, such as a requirement. */
  readonly limit?: number;
  /** Leaves out the dots, for series with many points. */
  readonly plain?: boolean;
}

export interface DotChart {
  readonly title: string;
  readonly valueLabel: string;
  readonly rows: readonly (ChartValue & { readonly label: string })[];
}

/** An SVG of lines with their interval bands, from zero. Series differ in symbol as well as in colour. */
export function lineChart({ title, xLabel, yLabel, series, limit, plain }: LineChart): string {
  const legend = layOut(series.length > 1 ? series.map(({ label }) => shortened(label)) : []);
  const marginTop = (2 + (legend.at(-1)?.line ?? 0)) * LINE_HEIGHT + 20;
  const xs = [...new Set(series.flatMap(({ points }) => points.map(({ x }) => x)))];
  const marks = series.flatMap(({ points }, index) => {
    const [colour, symbol] = [PALETTE[index % PALETTE.length], SYMBOLS[index % SYMBOLS.length]];
    const sorted = points.toSorted((a, b) => a.x - b.x);
    const entry = legend[index];
    const inLegend = (dx: number) =>
      ({ frameAnchor: "top-left", dx, dy: (entry.line + 0.5) * LINE_HEIGHT + 8 - marginTop }) as const;
    return [
      Plot.areaY(sorted, { x: "x", y1: "low", y2: "high", fill: colour, fillOpacity: 0.22 }),
      Plot.line(sorted, { x: "x", y: "y", stroke: colour, strokeWidth: plain ? 1.5 : 2 }),
      plain ? null : Plot.dot(sorted, { x: "x", y: "y", fill: colour, symbol, r: 3.5 }),
      rings(sorted, { x: "x", y: "y" }),
      entry && Plot.dot([0], { ...inLegend(entry.left), fill: colour, symbol, r: 4.5 }),
      entry && Plot.text([entry.label], { ...inLegend(entry.left + 10), lineAnchor: "middle" }),
    ];
  });
  return render(title, {
    height: 340 + marginTop,
    marginTop,
    marginLeft: MARGIN,
    x: { label: xLabel, labelAnchor: "center", inset: 8, ...(xs.length <= 10 && { ticks: xs, tickFormat: ",~f" }) },
    y: { label: yLabel, labelAnchor: "center", grid: true, zero: true, nice: true },
    marks: [...marks, limit === undefined ? null : Plot.ruleY([limit], { strokeDasharray: "6 4" })],
  });
}

/** An SVG with a row for each value: a dot on its interval's band. */
export function dotChart({ title, valueLabel, rows }: DotChart): string {
  const labels = rows.map(({ label }) => shortened(label));
  const placed = rows.map((row, index) => ({ ...row, index }));
  const band = { y: "index", x1: "low", x2: "high", stroke: PALETTE[0], strokeOpacity: 0.35, strokeWidth: 14 };
  return render(title, {
    height: 80 + 28 * rows.length,
    marginTop: 34,
    marginLeft: 20 + LETTER_WIDTH * Math.max(0, ...labels.map((label) => label.length)),
    x: { label: valueLabel, labelAnchor: "center", grid: true, zero: true, nice: true },
    y: { type: "point", label: null, tickSize: 0, tickFormat: (index: number) => labels[index] },
    marks: [
      Plot.ruleY(placed, band),
      Plot.dot(placed, { y: "index", x: "y", fill: PALETTE[0], r: 4 }),
      rings(placed, { y: "index", x: "y" }),
    ],
  });
}

function rings(values: readonly ChartValue[], channels: Plot.DotOptions): Plot.Markish {
  return Plot.dot(
    values.filter(({ note }) => note),
    { ...channels, r: 8, stroke: "currentColor", strokeWidth: 1, title: ({ note }) => printable(note) },
  );
}

function render(title: string, options: Plot.PlotOptions & { marginTop: number }): string {
  const { document } = parseHTML("<html></html>");
  const heading = {
    frameAnchor: "top-left",
    dx: 8 - (options.marginLeft ?? 0),
    dy: 6 - options.marginTop,
    fontWeight: 600,
  } as const;
  const svg = Plot.plot({
    ...options,
    document,
    width: WIDTH,
    marginBottom: 44,
    marginRight: 24,
    ariaLabel: printable(title),
    marks: [...(options.marks ?? []), Plot.text([printable(title)], heading)],
  });
  svg.setAttribute("xmlns", "http://www.w3.org/2000/svg");
  svg.setAttribute("role", "img");
  svg.setAttribute("font-size", "12");
  svg.querySelector("style")?.append(STANDALONE_STYLE);
  return `${svg.outerHTML}\n`;
}

/** Places the legend's entries in lines below the title. */
function layOut(labels: readonly string[]): { label: string; line: number; left: number }[] {
  let [line, next] = [1, 0];
  return labels.map((label) => {
    const width = 28 + label.length * LETTER_WIDTH;
    if (next > 0 && next + width > WIDTH - MARGIN) [line, next] = [line + 1, 0];
    next += width;
    return { label, line, left: next - width };
  });
}

function shortened(label: string): string {
  const letters = [...printable(label)];
  return letters.length > LONGEST_LABEL ? `${letters.slice(0, LONGEST_LABEL - 1).join("")}…` : letters.join("");
}

function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, " ");
}

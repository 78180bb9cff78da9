import * as Plot from "@observablehq/plot";
import { parseHTML } from "linkedom";
import { formatNumber, roundStep } from "../text/words.js";
import { html } from "./html.js";

/** Okabe and Ito's colours, which stay apart for colour-blind readers, without their black and yellow. */
const PALETTE = ["#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00"] as const;
const SYMBOLS = ["circle", "square", "triangle", "diamond", "star", "wye", "cross"] as const;
const FILE_SIZE: ChartSize = { width: 640, height: 340 };
const BINS = 24;
const MARGIN = 64;
const LINE_HEIGHT = 18;
const LETTER_WIDTH = 7;
const LONGEST_LABEL = 40;
const LONGEST_TITLE = 90;
/** Inside a page, a chart takes the page's colours. As a file of its own, it follows the reader's theme. */
const STANDALONE_STYLE =
  "svg:root{color:#1f2328;background:#fff}@media (prefers-color-scheme:dark){svg:root{color:#e6edf3;background:#0d1117}}";

/** The room for a chart inside a page, which gives it its title. The height leaves out the legend. */
export interface ChartSize {
  readonly width: number;
  readonly height: number;
}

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
  /** Stands under a chart that is a file of its own. */
  readonly caption?: string;
  readonly xLabel: string;
  readonly yLabel: string;
  readonly series: readonly Series[];
  /** Draws a dashed level, such as a requirement. */
  readonly limit?: number;
  /** Leaves out the dots, for series with many points. */
  readonly plain?: boolean;
  readonly xDomain?: readonly [number, number];
}

export interface DotChart {
  readonly title: string;
  readonly caption?: string;
  readonly valueLabel: string;
  readonly rows: readonly (ChartValue & { readonly label: string })[];
}

export interface Histogram {
  readonly title: string;
  readonly xLabel: string;
  readonly yLabel: string;
  readonly values: readonly number[];
}

/** An SVG of lines with their interval bands, from zero. Series differ in symbol as well as in colour. */
export function lineChart(
  { title, caption, xLabel, yLabel, series, limit, plain, xDomain }: LineChart,
  size?: ChartSize,
): string {
  const { width, height } = size ?? FILE_SIZE;
  const legend = layOut(
    series.length > 1 ? series.map(({ label }) => shortened(label, (width - MARGIN - 28) / LETTER_WIDTH)) : [],
    size ? 0 : 1,
    width,
  );
  const marginTop = (1 + (legend.at(-1)?.line ?? (size ? -1 : 0))) * LINE_HEIGHT + (size ? 14 : 38);
  const xs = [...new Set(series.flatMap(({ points }) => points.map(({ x }) => x)))];
  const ys = series.flatMap(({ points }) => points.map(({ y }) => y));
  const inOrder = series.map(({ points }) => points.toSorted((a, b) => a.x - b.x));
  // All bands lie under all lines, or one series would tint another.
  const bands = inOrder.map((points, index) =>
    Plot.areaY(points, { x: "x", y1: "low", y2: "high", fill: PALETTE[index % PALETTE.length], fillOpacity: 0.22 }),
  );
  const marks = inOrder.flatMap((sorted, index) => {
    const [colour, symbol] = [PALETTE[index % PALETTE.length], SYMBOLS[index % SYMBOLS.length]];
    const entry = legend[index];
    const inLegend = (dx: number) =>
      ({ frameAnchor: "top-left", dx, dy: (entry.line + 0.5) * LINE_HEIGHT + (size ? 0 : 8) - marginTop }) as const;
    return [
      Plot.line(sorted, { x: "x", y: "y", stroke: colour, strokeWidth: plain ? 1.5 : 2 }),
      plain ? null : Plot.dot(sorted, { x: "x", y: "y", fill: colour, symbol, r: 3.5 }),
      rings(sorted, { x: "x", y: "y" }),
      entry && Plot.dot([0], { ...inLegend(entry.left), fill: colour, symbol: plain ? "circle" : symbol, r: 4.5 }),
      entry && Plot.text([entry.label], { ...inLegend(entry.left + 10), lineAnchor: "middle" }),
    ];
  });
  return render(title, size, {
    caption,
    height: height + marginTop,
    marginTop,
    marginLeft: MARGIN,
    x: {
      label: xLabel,
      labelAnchor: "center",
      inset: xDomain ? 0 : 8,
      domain: xDomain,
      ...(xs.length <= 10 && spaced(xs, width) && { ticks: xs, tickFormat: ",~f" }),
    },
    y: {
      label: yLabel,
      labelAnchor: "center",
      ...fromZero(ys),
      ...(ys.every(Number.isInteger) && { tickFormat: whole }),
    },
    marks: [...bands, ...marks, limit === undefined ? null : Plot.ruleY([limit], { strokeDasharray: "6 4" })],
  });
}

/** An SVG with a row for each value: a dot on its interval's band. */
export function dotChart({ title, caption, valueLabel, rows }: DotChart, size?: ChartSize): string {
  const labels = rows.map(({ label }) => shortened(label, (size ?? FILE_SIZE).width / 2 / LETTER_WIDTH));
  const placed = rows.map((row, index) => ({ ...row, index }));
  const band = { y: "index", x1: "low", x2: "high", stroke: PALETTE[0], strokeOpacity: 0.35, strokeWidth: 14 };
  return render(title, size, {
    caption,
    height: (size ? 56 : 80) + 28 * rows.length,
    marginTop: size ? 10 : 34,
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

/** An SVG of how many values fall in each of some equal ranges, from zero. */
export function histogram({ title, xLabel, yLabel, values }: Histogram, size: ChartSize): string {
  const highest = values.reduce((most, value) => Math.max(most, value), 0) || 1;
  const step = roundStep(highest / BINS / 1.5);
  const bins = Array.from({ length: Math.floor(highest / step) + 1 }, (_, i) => ({
    from: i * step,
    to: (i + 1) * step,
    count: 0,
  }));
  for (const value of values) bins[Math.floor(value / step)].count++;
  return render(title, size, {
    height: size.height + 14,
    marginTop: 14,
    marginLeft: MARGIN,
    x: { label: xLabel, labelAnchor: "center", domain: [0, bins.length * step] },
    y: { label: yLabel, labelAnchor: "center", ...fromZero(bins.map(({ count }) => count)), tickFormat: whole },
    marks: [
      // The outline keeps a bin of one among thousands in sight.
      Plot.rectY(
        bins.filter(({ count }) => count > 0),
        {
          x1: "from",
          x2: "to",
          y: "count",
          fill: PALETTE[0],
          stroke: PALETTE[0],
          inset: 0,
          insetLeft: 1,
          insetRight: 1,
        },
      ),
    ],
  });
}

/** Labels the ticks of a count, of which there are no fractions. */
function whole(count: number): string {
  return Number.isInteger(count) ? formatNumber(count) : "";
}

/** A gridded axis from zero. With nothing but zeros it runs to 1, or they would be drawn in its middle. */
function fromZero(values: readonly number[]): Plot.ScaleOptions {
  return {
    grid: true,
    zero: true,
    nice: true,
    tickSize: 0,
    tickPadding: 6,
    ...(values.every((value) => value === 0) && { domain: [0, 1] }),
  };
}

/** Whether a tick at each of these values leaves room for its number. */
function spaced(values: readonly number[], width: number): boolean {
  const sorted = values.toSorted((a, b) => a - b);
  const pixels = (width - 2 * MARGIN) / (sorted[sorted.length - 1] - sorted[0]);
  return sorted.every(
    (value, i) => i === 0 || (value - sorted[i - 1]) * pixels >= `${value}`.length * LETTER_WIDTH + 4,
  );
}

function rings(values: readonly ChartValue[], channels: Plot.DotOptions): Plot.Markish {
  return Plot.dot(
    values.filter(({ note }) => note),
    { ...channels, r: 8, stroke: "currentColor", strokeWidth: 1, title: ({ note }) => printable(note) },
  );
}

function render(
  title: string,
  size: ChartSize | undefined,
  { caption = "", ...options }: Plot.PlotOptions & { height: number; marginTop: number; caption?: string },
): string {
  const { document } = parseHTML("<html></html>");
  const heading = {
    frameAnchor: "top-left",
    dx: 8 - (options.marginLeft ?? 0),
    dy: 6 - options.marginTop,
    fontWeight: 600,
  } as const;
  const footnote = size ? [] : (printable(caption).match(/\S.{0,95}(?= |$)/g) ?? []);
  const below = footnote.length * LINE_HEIGHT;
  const under = { frameAnchor: "bottom-left", lineAnchor: "top", dx: heading.dx, dy: 46, fontSize: 11 } as const;
  const svg = Plot.plot({
    ...options,
    height: options.height + below,
    document,
    width: (size ?? FILE_SIZE).width,
    x: { labelArrow: "none", ...(below > 0 && { labelOffset: 38 }), ...options.x },
    y: { labelArrow: "none", ...options.y },
    marginBottom: 44 + below,
    marginRight: size ? 14 : 24,
    marks: [
      ...(options.marks ?? []),
      size ? null : Plot.text([shortened(title, LONGEST_TITLE, LONGEST_TITLE)], heading),
      below > 0 ? Plot.text([footnote.join("\n")], under) : null,
    ],
  });
  svg.setAttribute("xmlns", "http://www.w3.org/2000/svg");
  svg.setAttribute("role", "img");
  svg.setAttribute("font-size", "12");
  if (!size) svg.querySelector("style")?.append(STANDALONE_STYLE);
  // linkedom writes attributes for HTML, where & and < may stand raw. In a file of XML they may not.
  const opening = html`<svg aria-label="${title}"`.markup;
  return `${printable(opening + svg.outerHTML.slice("<svg".length))}\n`;
}

/** Places the legend's entries in lines, from `firstLine` on. */
function layOut(
  labels: readonly string[],
  firstLine: number,
  room: number,
): { label: string; line: number; left: number }[] {
  let [line, next] = [firstLine, 0];
  return labels.map((label) => {
    const width = 28 + label.length * LETTER_WIDTH;
    if (next > 0 && next + width > room - MARGIN) [line, next] = [line + 1, 0];
    next += width;
    return { label, line, left: next - width };
  });
}

function shortened(label: string, room: number, longest = LONGEST_LABEL): string {
  const most = Math.min(longest, Math.floor(room));
  const letters = [...printable(label)];
  return letters.length > most ? `${letters.slice(0, most - 1).join("")}…` : letters.join("");
}

function printable(text: string): string {
  return text.replace(/[\p{Cc}\p{Cs}\p{Noncharacter_Code_Point}]/gu, " ");
}

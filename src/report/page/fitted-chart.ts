import type { ChartSize } from "./chart.js";
import { type Html, html, trusted } from "./html.js";

const SIZES = {
  small: { width: 320, height: 190 },
  medium: { width: 520, height: 240 },
  large: { width: 1000, height: 300 },
};

/** A chart in three sizes, of which the stylesheet shows one. Scaling a single one would make its text unreadable. */
export function fittedChart(draw: (size: ChartSize) => string): Html {
  const drawings = Object.entries(SIZES).map(([name, size]) => html`<div class="${name}">${trusted(draw(size))}</div>`);
  return html`<div class="chart">${drawings}</div>`;
}

/** The unit in which an axis of this many seconds is best read. */
export function timeUnit(seconds: number): { name: string; seconds: number } {
  if (seconds > 3 * 3600) return { name: "h", seconds: 3600 };
  return seconds > 300 ? { name: "min", seconds: 60 } : { name: "s", seconds: 1 };
}

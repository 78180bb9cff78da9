import type { ShowResult } from "../../modes/show/show.js";
import { BLOCKED, type Grid } from "../../site/grid.js";
import { oneWayCells } from "../../site/one-way.js";
import { describeLimits, type PlaceGroup, placeGroups, speedLimitsOf } from "./place-words.js";
import { SOUND_SITE } from "./validate-summary.js";
import { formatCount, formatNumber } from "./words.js";

/** The most cells along a side that are drawn in a terminal. */
const LONGEST_SIDE = 300;
/** By the bits of a cell's one-way headings. */
const ARROWS: Readonly<Record<number, string>> = { 1: "→", 2: "↓", 4: "←", 8: "↑", 3: "↘", 6: "↙", 12: "↖", 9: "↗" };
const LETTERS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdfghijklmnopqrstuvxyz";

/** What was read, in a sentence. */
export function showVerdict({ scenario, places }: ShowResult, { width, height, kinds }: Grid, name: string): string {
  const free = kinds.reduce((sum, kind) => sum + (kind === BLOCKED ? 0 : 1), 0);
  const sides = `${formatCount(height, "row")} and ${formatCount(width, "column")} of ${scenario.cellSize} m`;
  const named = places.length > 0 ? ` and ${formatCount(places.length, "place")}` : "";
  return `${name} has ${sides}, with ${formatCount(free, "free cell")}${named}.`;
}

/** A site for a terminal that is `columns` wide. */
export function summariseShow(result: ShowResult, grid: Grid, columns: number): string {
  const groups = placeGroups(grid);
  const signs = signsOf(groups);
  const limits = speedLimitsOf(grid);
  const counted = (count: number, ...entry: string[]): string[][] =>
    count === 0 ? [] : [[...entry, formatCount(count, "cell")]];
  const legend = [
    ...counted(grid.kinds.filter((kind) => kind === BLOCKED).length, "@", "blocked", ""),
    ...counted(result.workstations.length, "w", "workstation", ""),
    ...counted(result.endpoints.length, "e", "endpoint", ""),
    ...counted(new Set(result.oneWay.map(({ row, col }) => row * grid.width + col)).size, "→", "one-way", ""),
    ...counted(result.slow.length, "~", "slow", limits.length > 0 ? describeLimits(limits) : ""),
    ...groups.flatMap(({ title, traits, cells }, group) => counted(cells, signs[group], title, traits)),
  ];
  const widths = [0, 1, 2, 3].map((i) => legend.reduce((most, entry) => Math.max(most, entry[i].length), 0));
  const line = (entry: string[]): string =>
    `  ${entry.map((text, i) => (i === 3 ? text.padStart(widths[i]) : text.padEnd(widths[i]))).join("  ")}\n`;
  const picture =
    Math.max(grid.width, grid.height) > LONGEST_SIDE
      ? `It is more than ${formatNumber(LONGEST_SIDE)} cells across. Add --out DIR to see it on a page.\n`
      : draw(grid, groups, signs, columns);
  const checks = result.site.length === 0 ? [SOUND_SITE] : result.site.map(({ message }) => message);
  const parts = [`${showVerdict(result, grid, grid.name)}\n`, picture, legend.map(line).join("")];
  return [...parts.filter(Boolean), `Site checks:\n${checks.map((check) => `  ${check}\n`).join("")}`].join("\n");
}

/** A group is drawn with the first letter of its name that is still to be had. */
function signsOf(groups: readonly PlaceGroup[]): string[] {
  const left = new Set(LETTERS);
  return groups.map(({ look, title, places: [{ oneWay }] }) => {
    if (look !== "area") return look === "wall" ? "@" : oneWay === undefined ? "~" : ARROWS[1 << oneWay];
    const wishes = [...title].flatMap((letter) => [letter.toUpperCase(), letter.toLowerCase()]);
    const sign = [...wishes, ...left].find((letter) => left.has(letter)) ?? "?";
    left.delete(sign);
    return sign;
  });
}

function draw(grid: Grid, groups: readonly PlaceGroup[], signs: readonly string[], columns: number): string {
  const { width, height, kinds, speedLimit } = grid;
  const ways = oneWayCells(grid);
  const cells = Array.from(kinds, (kind, cell) => {
    const sign = "@.we"[kind];
    return sign === "." ? (ARROWS[ways[cell]] ?? (speedLimit && speedLimit[cell] < Infinity ? "~" : ".")) : sign;
  });
  // Small places last, so that a large one does not hide them.
  for (const [group, { look, places }] of [...groups.entries()].sort(([, a], [, b]) => b.cells - a.cells)) {
    if (look === "area") for (const place of places) for (const cell of place.cells) cells[cell] = signs[group];
  }
  const margin = `${height - 1}`.length + 2;
  // A blank between cells makes them about square.
  const pitch = margin + 1 + 2 * width <= columns ? 2 : 1;
  const step = 10 / pitch;
  const ruler = Array.from({ length: Math.ceil(width / step) }, (_, i) => `${i * step}`.padEnd(10)).join("");
  const rows = Array.from({ length: height }, (_, row) => {
    return `${`${row}`.padStart(margin)} ${cells.slice(row * width, (row + 1) * width).join(" ".repeat(pitch - 1))}\n`;
  });
  return `${" ".repeat(margin + 1)}${ruler.trimEnd()}\n${rows.join("")}`;
}

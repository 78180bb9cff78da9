import type { OrderSummary } from "../../modes/show/order-summary.js";
import type { ShowResult } from "../../modes/show/show.js";
import type { Settings } from "../../scenario/schema.js";
import { formatDuration } from "../../site/duration.js";
import { BLOCKED, type Grid, INLINE_MAP } from "../../site/grid.js";
import { oneWayCells } from "../../site/one-way.js";
import { ARROWS, describeLimits, type PlaceGroup, placeGroups, speedLimitsOf } from "./place-words.js";
import { SOUND_SITE } from "./validate-summary.js";
import { formatCount, formatNumber, formatRows } from "./words.js";

/** The most cells along a side that are drawn in a terminal. */
const LONGEST_SIDE = 300;
const LETTERS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdfghijklmnopqrstuvxyz0123456789";
const MOST_TOLD_APART = 20;
const ENDS_LISTED = 8;

/** What was read, in a sentence. */
export function showVerdict({ scenario, places }: ShowResult, { width, height, kinds }: Grid, name: string): string {
  const free = kinds.reduce((sum, kind) => sum + (kind === BLOCKED ? 0 : 1), 0);
  const sides = `${formatCount(height, "row")} and ${formatCount(width, "column")} of ${scenario.cellSize} m`;
  const named = places.length > 0 ? ` and ${formatCount(places.length, "place")}` : "";
  return `${name === INLINE_MAP ? "The scenario's map" : name} has ${sides}, with ${formatCount(free, "free cell")}${named}.`;
}

/** A site for a terminal that is `columns` wide. */
export function summariseShow(result: ShowResult, grid: Grid, columns: number): string {
  const groups = placeGroups(grid).flatMap(withOwnSigns);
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
  parts.push(`Site checks:\n${checks.map((check) => `  ${check}\n`).join("")}`, orderLines(result));
  return parts.filter(Boolean).join("\n");
}

/** `1,200 over 8 h, or 150 an hour`. */
export function describeOrders({ count, seconds, withDue, leftOut }: OrderSummary, { flows, seed }: Settings): string {
  const hourly = formatNumber((count / seconds) * 3600);
  return [
    `${formatNumber(count)} ${seconds > 0 ? `over ${formatDuration(seconds)}, or ${hourly} an hour` : "at the start"}`,
    flows && `flows are drawn with seed ${seed}`,
    withDue > 0 && `${formatNumber(withDue)} with a due time`,
    leftOut > 0 && `${formatNumber(leftOut)} more after the run's end`,
  ]
    .filter(Boolean)
    .join("; ");
}

function orderLines({ orders, scenario }: ShowResult): string {
  if (!orders) return orders === null ? "Orders: they cannot be run, as the warning says.\n" : "";
  const list = (role: "pickups" | "deliveries"): string => {
    const ends = orders.ends.filter((end) => end[role] > 0).sort((a, b) => b[role] - a[role]);
    const named = ends.slice(0, ENDS_LISTED).map((end) => `${end.name}: ${formatNumber(end[role])}`);
    return `${named.join(", ")}${ends.length > ENDS_LISTED ? `, and ${formatNumber(ends.length - ENDS_LISTED)} more` : ""}`;
  };
  const ends = formatRows([
    ["From", list("pickups")],
    ["To", list("deliveries")],
  ]);
  return `Orders: ${describeOrders(orders, scenario)}.\n${orders.count > 0 ? ends : ""}`;
}

/** The places of a pattern such as `Bin *` are told apart, unless they are too many for a legend. */
function withOwnSigns(group: PlaceGroup): PlaceGroup[] {
  if (group.look !== "area" || group.places.length > MOST_TOLD_APART) return [group];
  return group.places.map((place) => ({ ...group, places: [place], title: place.name, cells: place.cells.length }));
}

/** A group is drawn with the first letter of its name that is still to be had: of `Bin A` under `Bin *`, from the A on. */
function signsOf(groups: readonly PlaceGroup[]): string[] {
  const left = new Set(LETTERS);
  return groups.map(({ look, title, places: [{ oneWay, pattern = "" }, ...others] }) => {
    if (look !== "area") return look === "wall" ? "@" : oneWay === undefined ? "~" : ARROWS[1 << oneWay];
    const shared = others.length === 0 ? Math.max(0, pattern.indexOf("*")) : 0;
    const wishes = [...title.slice(shared), ...title].flatMap((letter) => [letter.toUpperCase(), letter.toLowerCase()]);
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

import type { CheckFinding, CheckResult, RingWait } from "../../modes/check/result.js";
import type { CheckSetup } from "../../modes/check/setup.js";
import { BLOCKED, type Cell, cellName } from "../../site/grid.js";
import { oneWayCells } from "../../site/one-way.js";
import { whereIs } from "../../site/points.js";
import { mendingAdvice, mendingRows } from "./mending-words.js";
import { physicsRows } from "./physics-rows.js";
import { ARROWS } from "./place-words.js";
import { formatTable } from "./table.js";
import type { TimeFormat } from "./words.js";
import { formatCount, formatNumber, formatRows } from "./words.js";

const FINDINGS_SHOWN = 3;
const LINES_SHOWN = 5;
const RING_SHOWN = 12;
/** Cells that a picture shows on each side of its place. */
const PICTURE_REACH = { rows: 2, cols: 3 };

type Measure = "step" | "seconds" | "aloneSeconds";

/** The terminal gives a plan's times in full, where a page rounds them. */
const seconds: TimeFormat = (value) => `${formatNumber(value, 3)} s`;
const indented = (lines: readonly string[]): string => lines.map((line) => `  ${line}\n`).join("");

/** A check's verdict, in a sentence. */
export function checkVerdict(result: CheckResult, mapName: string, transposed: boolean, time: TimeFormat): string {
  const fleet = `${formatCount(result.robots, "robot")} on ${mapName}`;
  const faults = Object.values(result.findingCounts).reduce((sum, count) => sum + count, 0);
  const reason = {
    executable: `${fleet} can drive ${result.mending?.changed ? "the mended" : "this"} plan in ${time(result.makespan ?? 0)}.`,
    deadlock: `the plan for ${fleet} is valid on the grid, but holds ${formatCount(result.rings, "ring")} that robots of this size cannot drive.`,
    collision: `the plan for ${fleet} is valid on the grid, but these bodies touch when they drive it.`,
    invalid: `the plan for ${fleet} has ${formatCount(faults, "fault")}.`,
  }[result.verdict];
  const word = `${result.verdict[0].toUpperCase()}${result.verdict.slice(1)}`;
  return transposed
    ? `${word} when read transposed: ${reason} That is with its rows and columns exchanged.`
    : `${word}: ${reason}`;
}

/** A check's result, for a terminal. */
export function summariseCheck(result: CheckResult, setup: CheckSetup): string {
  const { file, format, axes } = result.plan;
  const steps = formatCount(result.steps, stepWord(result));
  const read = result.mending?.changed ? `${axes}; once mended` : axes;
  const rows: [string, string][] = [
    ["Plan", `${file}: ${format} format, read as ${read}, ${steps}, ${formatCount(result.rings, "ring")}`],
  ];
  if (axes === "x-y") rows.push(["Cells", "are named below as (row,col), which is the file's (y,x)"]);
  const { cellSize } = result.scenario;
  if (result.rings > 0 && result.largestDiameter !== null) {
    rows.push(["Largest diameter", `${result.largestDiameter} m passes its rings, on cells of ${cellSize} m`]);
  }
  const parts: string[] = [];
  if (result.verdict === "invalid") {
    const counts = Object.entries(result.findingCounts).map(([kind, count]) => `${formatNumber(count)} ${kind}`);
    rows.push(["Faults", counts.join(", ")]);
    parts.push(...result.findings.slice(0, FINDINGS_SHOWN).map((finding) => showFinding(finding, setup)));
    const all = Object.values(result.findingCounts).reduce((sum, count) => sum + count, 0);
    if (all > FINDINGS_SHOWN) parts.push(`And ${formatNumber(all - FINDINGS_SHOWN)} more. --json lists them.\n`);
  } else if (result.verdict === "deadlock") {
    const shown = result.deadlocks.slice(0, FINDINGS_SHOWN);
    parts.push(...shown.map((ring) => showRing(ring, setup)));
    const rest = result.rings - shown.length;
    if (rest > 0) parts.push(`And ${formatCount(rest, "more ring")}. --json lists them.\n`);
  } else if (result.verdict === "collision") {
    parts.push(...result.findings.slice(0, FINDINGS_SHOWN).map(({ message }) => `${message}\n`));
  } else {
    rows.push(...timeRows(result), ...serviceRows(result, seconds), ...spreadRows(result, seconds));
    parts.push(...timeLists(result));
  }
  rows.push(...physicsRows(result));
  const mending = mendingRows(result, seconds);
  if (mending.length > 0) parts.unshift(formatTable(["Mending", "Before", "After"], mending));
  parts.push(...mendingAdvice(result).map((advice) => `${advice}\n`));
  return [`${checkVerdict(result, setup.grid.name, setup.transposed, seconds)}\n`, formatRows(rows), ...parts].join(
    "\n",
  );
}

/** What the plan's steps are called. */
export function stepWord({ plan, mending }: CheckResult): string {
  return plan.format === "league-2026" && !mending?.changed ? "tick" : "step";
}

function timeRows({ arrivals, makespan }: CheckResult): [string, string][] {
  const sum = (key: Measure): number => arrivals.reduce((total, arrival) => total + arrival[key], 0);
  const most = (key: Measure): number => arrivals.reduce((last, arrival) => Math.max(last, arrival[key]), 0);
  const mean = (key: Measure): number => sum(key) / arrivals.length;
  return [
    [
      "Makespan",
      `${seconds(makespan ?? 0)}; ${formatCount(most("step"), "step")} on the grid; ${seconds(most("aloneSeconds"))} if each drove alone`,
    ],
    [
      "Mean arrival",
      `${seconds(mean("seconds"))}; ${formatNumber(mean("step"), 1)} steps on the grid; ${seconds(mean("aloneSeconds"))} alone`,
    ],
  ];
}

export function serviceRows({ makespanWithService }: CheckResult, time: TimeFormat): [string, string][] {
  if (makespanWithService === undefined) return [];
  return [["With service", `${time(makespanWithService)}, until the last robot has been served at its place`]];
}

export function spreadRows({ makespanSpread }: CheckResult, time: TimeFormat): [string, string][] {
  if (!makespanSpread) return [];
  const { min, median, p95, max, makespans } = makespanSpread;
  const spread = `makespan ${time(min)} to ${time(max)}; median ${time(median)}, 95th percentile ${time(p95)}`;
  return [[`Over ${formatCount(makespans.length, "seed")}`, spread]];
}

function timeLists({ arrivals, waitChain, bottlenecks }: CheckResult): string[] {
  const list = <Item>(title: string, items: readonly Item[], show: (item: Item) => string): string[] => {
    const lines = items.slice(0, LINES_SHOWN).map(show);
    if (items.length > LINES_SHOWN) lines.push(`and ${formatNumber(items.length - LINES_SHOWN)} more, in --json`);
    return items.length === 0 ? [] : [`${title}\n${indented(lines)}`];
  };
  return [
    ...list(
      "Last to arrive:",
      arrivals.toSorted((a, b) => b.seconds - a.seconds),
      (arrival) =>
        `robot ${arrival.robot} at ${seconds(arrival.seconds)} (step ${arrival.step}; ${seconds(arrival.aloneSeconds)} alone)`,
    ),
    ...list(
      "The chain of waits that sets the makespan, last first:",
      waitChain,
      (wait) =>
        `robot ${wait.robot} waits for robot ${wait.waitsFor} to clear ${cellName(wait)} until ${seconds(wait.until)}, and loses ${seconds(wait.lostSeconds)}`,
    ),
    ...list(
      "Cells that robots lose most time in waiting to enter (they stand on the cells before):",
      bottlenecks,
      (cell) => `${cellName(cell)}: ${seconds(cell.lostSeconds)}`,
    ),
  ];
}

function showFinding(finding: CheckFinding, setup: CheckSetup): string {
  return `${finding.message}\n${picture(setup, finding, finding.step, finding.robots)}`;
}

function showRing(ring: readonly RingWait[], setup: CheckSetup): string {
  const [first] = ring;
  const lines = ring
    .slice(0, RING_SHOWN)
    .map(
      (wait) =>
        `robot ${wait.robot} on ${cellName(wait)} waits for robot ${wait.waitsFor} to clear ${cellName(wait.wants)}`,
    );
  if (ring.length > RING_SHOWN) lines.push(`and ${ring.length - RING_SHOWN} more`);
  const robots = ring.map(({ robot }) => robot);
  return `A ring of ${ring.length} robots at step ${first.step}:\n${indented(lines)}\n${picture(setup, first, first.step, robots)}`;
}

/** The map around a cell at one step. The robots that are meant show their numbers; `o` is any other, `@` a wall. */
function picture({ grid, plan, fleet }: CheckSetup, centre: Cell, step: number, meant: readonly number[]): string {
  const around = (middle: number, reach: number, size: number): number[] =>
    Array.from({ length: 2 * reach + 1 }, (_, i) => middle - reach + i).filter(
      (index) => index === middle || (index >= 0 && index < size),
    );
  const rows = around(centre.row, PICTURE_REACH.rows, grid.height);
  const cols = around(centre.col, PICTURE_REACH.cols, grid.width);
  const bodies = fleet.map(({ size }, robot) => ({
    robot,
    size,
    ...whereIs(grid, plan.cells[step * plan.robots + robot]),
  }));
  const ways = oneWayCells(grid);
  const mark = (row: number, col: number): string => {
    const here = bodies.filter(
      (body) => row >= body.row && row < body.row + body.size && col >= body.col && col < body.col + body.size,
    );
    const named = here.flatMap(({ robot }) => (meant.includes(robot) ? [robot] : [])).join("+");
    const onMap = row >= 0 && row < grid.height && col >= 0 && col < grid.width;
    const cell = row * grid.width + col;
    const ground = !onMap ? "" : grid.kinds[cell] === BLOCKED ? "@" : (ARROWS[ways[cell]] ?? ".");
    return named === "" ? (here.length > 0 ? "o" : ground) : ground === "@" ? `${named}@` : named;
  };
  const table = [["", ...cols.map(String)], ...rows.map((row) => [`${row} |`, ...cols.map((col) => mark(row, col))])];
  const width = Math.max(...table.flat().map((text) => text.length));
  return indented(
    table.map((line) =>
      line
        .map((text) => text.padStart(width))
        .join(" ")
        .trimEnd(),
    ),
  );
}

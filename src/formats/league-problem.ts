import { BLOCKED, cellAt, cellName, type Grid } from "../site/grid.js";
import { fileError } from "../site/input-error.js";
import type { KeyedDocument } from "./document.js";
import { type Line, linesOf, quoted, type TextFile, warnAbout } from "./text.js";

/** Setting → the key of a League problem that gives it. */
const LEAGUE_KEYS = { map: "mapFile", starts: "agentFile", tasks: "taskFile", robots: "teamSize" } as const;

/** A League of Robot Runners problem, as ordinary settings. */
export interface LeagueProblem {
  readonly values: Record<string, unknown>;
  /** Setting → the key that it came from. */
  readonly keys: Readonly<Record<string, string>>;
  readonly warnings: string[];
}

/** The cells on one line of an agents or tasks file. */
export interface CellLine {
  readonly line: number;
  readonly cells: number[];
}

export function isLeagueProblem({ get }: KeyedDocument): boolean {
  return Object.values(LEAGUE_KEYS).some((key) => get(key) !== undefined);
}

export function readLeagueProblem(name: string, document: KeyedDocument): LeagueProblem {
  const values: Record<string, unknown> = { startHeading: "east" };
  for (const [setting, key] of Object.entries(LEAGUE_KEYS)) {
    values[setting] = document.get(key);
    if (values[setting] !== undefined) continue;
    const mend = `A League problem needs ${Object.values(LEAGUE_KEYS).join(", ")}`;
    throw fileError(name, undefined, `there is no "${key}"`, mend);
  }
  const [delayConfig, agentCounter = 10] = ["delayConfig", "agentCounter"].map(document.get);
  // Its delays are counted in ticks, and `agentCounter` ticks make a move.
  const isTable = typeof delayConfig === "object" && delayConfig !== null;
  if (delayConfig !== undefined) values.delayConfig = isTable ? { agentCounter, ...delayConfig } : delayConfig;
  const warnings: string[] = [];
  const tell = (key: string, text: string): void =>
    warnAbout({ name, warn: (warning) => warnings.push(warning) }, document.lineOf(key), text);
  const strategy = String(document.get("taskAssignmentStrategy")).trim().toLowerCase();
  if (strategy === "roundrobin_fixed") values.repeatTasks = false;
  else if (strategy !== "roundrobin") {
    // The League's greedy strategy hands each task out once.
    if (strategy === "greedy") values.repeatTasks = false;
    const text = "it asks for tasks to be scheduled. They are dealt round robin, so scores are not the League's";
    tell("taskAssignmentStrategy", text);
  }
  const used = [...Object.values(LEAGUE_KEYS), "taskAssignmentStrategy", "version", "delayConfig"];
  if (delayConfig !== undefined) used.push("agentCounter");
  // Our planners steer for one goal at a time.
  if (Number(document.get("numTasksReveal")) === 1) used.push("numTasksReveal");
  for (const [spelt, value] of Object.entries(document.values)) {
    const key = spelt.trim().toLowerCase();
    if (used.some((known) => known.toLowerCase() === key)) continue;
    tell(spelt, `${spelt} (${quoted(value)}) is not used${IN_ITS_PLACE.get(key) ?? ""}`);
  }
  return { values, keys: LEAGUE_KEYS, warnings };
}

const IN_ITS_PLACE = new Map([
  ["agentsize", ". A robot takes up one cell, and is a disc of --diameter when it is driven"],
  ["numtasksreveal", ". Each robot takes its own tasks in turn"],
  ["agentcounter", ". A move takes one step, or the time that the robot needs"],
]);

/** Reads an agents file: a count, and then a cell on each line. */
export function readStarts(file: TextFile, grid: Grid): Int32Array {
  return Int32Array.from(readCellLines(file, grid), ({ line, cells }) => {
    if (cells.length > 1) throw fileError(file.name, line, "a start is one cell", "Give one number on each line");
    return cells[0];
  });
}

/** Reads an agents or tasks file: a count, and then so many lines of cells, each cell being row × width + col. */
export function readCellLines(file: TextFile, grid: Grid): CellLine[] {
  // A spreadsheet saves an empty row as its separators.
  const [head, ...lines] = linesOf(file).filter(({ text }) => /[^\s,;"]/.test(text));
  const [count, extra] = wholeNumbers(head?.text ?? "") ?? [];
  if (isMapdTasks(lines)) {
    const cause = "these are MAPD orders (release, pickup, delivery and two dwells), and not League cells";
    throw fileError(file.name, head.number, cause, "Give the file as --orders");
  }
  if (!count || extra !== undefined) {
    throw fileError(file.name, head?.number, "there is no count", "Start with the number of lines that follow");
  }
  if (lines.length < count) {
    throw fileError(file.name, head.number, `the count is ${count}, but ${lines.length} follow`, "Make the two agree");
  }
  if (lines.length > count) {
    warnAbout(file, head.number, `the count is ${count}, so the last ${lines.length - count} lines are not used`);
  }
  return lines.slice(0, count).map(({ number, text }) => {
    const cells = wholeNumbers(text);
    if (!cells) throw fileError(file.name, number, "this is not a cell", "Give it as the number row × width + col");
    for (const cell of cells) {
      if ((grid.kinds[cell] ?? BLOCKED) !== BLOCKED) continue;
      const cause = `${cell}, which is ${cellName(cellAt(grid, cell))}, is not a free cell of ${grid.name}`;
      throw fileError(file.name, number, cause, "Use the map that the file was made for");
    }
    return { line: number, cells };
  });
}

function wholeNumbers(text: string): number[] | undefined {
  const fields = text.split(/[\s,;"]+/).filter((field) => field !== "");
  return fields.length > 0 && fields.every((field) => /^\d+$/.test(field)) ? fields.map(Number) : undefined;
}

/** Five columns of which the first never falls. The League puts commas between cells, and never one cell twice running. */
function isMapdTasks(lines: readonly Line[]): boolean {
  // Some copies have a second line of header.
  const rows = lines.slice(wholeNumbers(lines[0]?.text ?? "")?.length === 5 ? 0 : 1);
  const skipsHeader = rows.length < lines.length;
  let released = 0;
  const fits = ({ text }: Line): boolean => {
    const fields = wholeNumbers(text);
    if (fields?.length !== 5) return false;
    const inOrder = fields[0] >= released;
    released = fields[0];
    return fields[3] === fields[4] || (inOrder && !text.includes(",") && !skipsHeader);
  };
  return rows.length > 0 && rows.every(fits);
}

import { BLOCKED, cellAt, cellName, type Grid } from "../site/grid.js";
import { fileError } from "../site/input-error.js";
import type { KeyedDocument } from "./document.js";
import { linesOf, type TextFile } from "./text.js";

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
  if (!/^roundrobin/i.test(String(document.get("taskAssignmentStrategy")))) {
    warnings.push(
      `${name} asks for tasks to be scheduled. They are dealt round robin, so scores are not the League's.`,
    );
  }
  return { values, keys: LEAGUE_KEYS, warnings };
}

/** Reads an agents file: a count, and then a cell on each line. */
export function readStarts(file: TextFile, grid: Grid): Int32Array {
  return Int32Array.from(readCellLines(file, grid), ({ line, cells }) => {
    if (cells.length > 1) throw fileError(file.name, line, "a start is one cell", "Give one number on each line");
    return cells[0];
  });
}

/** Reads an agents or tasks file: a count, and then so many lines of cells, each cell being row × width + col. */
export function readCellLines(file: TextFile, grid: Grid): CellLine[] {
  const [head, ...lines] = linesOf(file);
  const wholeNumbers = (text: string): number[] | undefined => {
    const fields = text.split(/[\s,;"]+/).filter((field) => field !== "");
    return fields.length > 0 && fields.every((field) => /^\d+$/.test(field)) ? fields.map(Number) : undefined;
  };
  const [count, extra] = wholeNumbers(head?.text ?? "") ?? [];
  if (!count || extra !== undefined) {
    throw fileError(file.name, head?.number, "there is no count", "Start with the number of lines that follow");
  }
  if (lines.length < count) {
    throw fileError(file.name, head.number, `the count is ${count}, but ${lines.length} follow`, "Make the two agree");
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

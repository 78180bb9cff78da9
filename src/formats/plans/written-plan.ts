import { cellAt, type Grid } from "../../site/grid.js";
import { fileError } from "../../site/input-error.js";
import { LIMITS } from "../../site/limits.js";
import type { ListedTrips } from "../../site/listed-trips.js";
import { FARTHEST_POINT, pointOf } from "../../site/points.js";

/** The order of a pair of coordinates. x is the column. */
export type Axes = "row-col" | "x-y";

export type PlanFormat = "paths" | "smart" | "lacam" | "libmrp" | "league" | "league-2026" | "rhcr" | "tracker";

export const NO_HEADING = -1;

/** A plan as its file gives it, before it is laid on a map. */
export interface WrittenPlan {
  readonly format: PlanFormat;
  /** The format's own order, if it has one. */
  readonly axes: Axes | undefined;
  readonly robots: number;
  readonly steps: number;
  /** Step × robots + robot → its point, with the coordinates as they are written. A robot that has finished stays. */
  readonly points: Int32Array;
  /** Robot → its heading at the start when the plan is read in the format's own order, or NO_HEADING. */
  readonly headings?: Int8Array;
  /** Step → the time that the file gives it, where that is not the step's number. */
  readonly times?: Float64Array;
  /** Whether its points were worked out from cells of the map, so that their order is in no doubt. */
  readonly numbersCells?: boolean;
  readonly names?: readonly string[];
  /** Robot → the point that the file itself states as its start, and as its goal. */
  readonly starts?: Int32Array;
  readonly goals?: Int32Array;
  /** Whether its robots serve a stream of tasks, and so have no goals to end on. */
  readonly servesTasks?: boolean;
}

/** What a plan may leave to other files. */
export interface PlanSite {
  readonly grid: Grid;
  readonly trips?: ListedTrips;
}

/** A cell as a (row, col) point. */
export function pointAt(grid: Grid, cell: number): number {
  const { row, col } = cellAt(grid, cell);
  return pointOf(row, col);
}

/** Refuses a plan that is beyond the limits. */
export function requirePlanSize(name: string, line: number | undefined, robots: number, steps: number): void {
  const refuse = (cause: string, limit: number): never => {
    throw fileError(name, line, `${cause}: the limit is ${limit}`, "Check a shorter plan, or fewer robots");
  };
  if (robots === 0) throw fileError(name, line, "the plan has no robots", "Check that the planner found a plan");
  if (robots > LIMITS.robots) refuse(`${robots} robots are too many`, LIMITS.robots);
  if (steps > LIMITS.planSteps) refuse(`${steps} steps are too many`, LIMITS.planSteps);
  if (robots * steps > LIMITS.planSize) refuse(`${robots} robots × ${steps} steps are too many`, LIMITS.planSize);
}

/** The point with these coordinates, or undefined if they cannot be those of a cell. */
export function pointIfCell(first: unknown, second: unknown): number | undefined {
  return isCoordinate(first) && isCoordinate(second) ? pointOf(first, second) : undefined;
}

function isCoordinate(value: unknown): value is number {
  return Number.isInteger(value) && Math.abs(value as number) <= FARTHEST_POINT;
}

const HEADING_WORDS = ["E EAST X_PLUS", "S SOUTH Y_PLUS", "W WEST X_MINUS", "N NORTH Y_MINUS"];
const HEADINGS = new Map(HEADING_WORDS.flatMap((words, heading) => words.split(" ").map((word) => [word, heading])));

/** The heading that a League or LaCAM file means by a word. */
export function headingCalled(word: string): number | undefined {
  return HEADINGS.get(word.trim().toUpperCase());
}

import { turnsBetween } from "../../adg/graph/lattice.js";
import type { Pace } from "./pace.js";

export interface TimedPace extends Pace {
  /** From when a robot claims its next cell until it has cleared the one that it leaves. */
  readonly clearing: number;
}

/**
 * What robots' actions take, in seconds. A robot claims a cell when the point at which it could stop passes that cell's
 * gate. That point keeps a nearly even speed while the body speeds up and brakes, so a robot can be timed as if it
 * started and stopped at once:
 *
 *     claims B      claims C                 clears B
 *     ├─── cell ───┼─ dwell, turn, wait ─┼─── clearing ───┤
 */
export interface TravelTimes {
  /** The robot's pace on the way to its stop number `index`. */
  pace(robot: number, index: number): TimedPace;
  /** The dwell that is expected at that stop. */
  dwell(robot: number, index: number): number;
  /** Cell → the least time to cross it, where speed is limited; 0 elsewhere. */
  readonly slowCells: Float64Array;
}

/** The time to turn on the spot from one heading to another. */
export function turnTime(pace: Pace, from: number, to: number): number {
  const turns = turnsBetween(from, to);
  return turns === 0 ? 0 : turns === 1 ? pace.turn : pace.reversal;
}

/** The time to cross a cell at cruising speed. */
export function crossingTime(pace: Pace, slowCell: number): number {
  return Math.max(slowCell, pace.cell);
}

/** The time to clear a cell, which is longer by as much as it takes longer to cross. */
export function clearingTime(pace: TimedPace, slowCell: number): number {
  return pace.clearing + crossingTime(pace, slowCell) - pace.cell;
}

// The verdicts on progress, in whatever unit a run counts time.
import type { World } from "../planning/world.js";
import { type Cell, cellName } from "../site/grid.js";

const ROBOTS_NAMED = 10;

/** A robot that has a goal, and is not dwelling on it. */
export interface Seeker {
  readonly robot: number;
  readonly goal: number;
  /** Since it last met a goal or had none. */
  readonly waited: number;
}

export interface StallLimits {
  /** Within this a robot must meet its goal. */
  trip(robot: number): number;
  /** What each other robot with the same goal adds, while the fleet still meets goals. */
  turnInQueue(robot: number): number;
}

/** Those that have waited beyond their limit, longest first. `sinceAnyGoal` is the time since any robot met one. */
export function findStarved(seekers: readonly Seeker[], sinceAnyGoal: number, limits: StallLimits): Seeker[] {
  const boundFor = new Map<number, number>();
  for (const { goal } of seekers) boundFor.set(goal, (boundFor.get(goal) ?? 0) + 1);
  const isStarved = ({ robot, goal, waited }: Seeker): boolean => {
    const trip = limits.trip(robot);
    const ahead = sinceAnyGoal > trip ? 0 : (boundFor.get(goal) ?? 1) - 1;
    return waited > trip + ahead * limits.turnInQueue(robot);
  };
  return seekers.filter(isStarved).sort((a, b) => b.waited - a.waited);
}

export function isStall(starved: number, fleetSize: number): boolean {
  return 2 * starved >= fleetSize;
}

/** `3 on (0,4), 7 on (2,1), …`, where `cells` has an entry for each of `robots`. */
export function nameRobots(robots: readonly number[], cells: readonly Cell[]): string {
  const named = robots.slice(0, ROBOTS_NAMED).map((robot, i) => `${robot} on ${cellName(cells[i])}`);
  return `${named.join(", ")}${robots.length > ROBOTS_NAMED ? ", …" : ""}`;
}

/** `since` is the latest time at which any of them met a goal or had none, with its unit. */
export function describeStarved(robots: readonly number[], cells: readonly Cell[], since: string): string {
  const who = robots.length === 1 ? "1 robot is starved, having" : `${robots.length} robots are starved, having`;
  return `${who} met no goal since ${since}: ${nameRobots(robots, cells)}.`;
}

/** Robot → the moves that it takes to cross its part of the map. Each part is searched once, when first asked for. */
export function crossingsOf({ floors, starts }: World): (robot: number) => number {
  const known = new Map<string, number>();
  return (robot) => {
    const floor = floors[robot];
    const part = floor.partFrom(starts[robot]);
    const key = `${floor.size} ${part}`;
    const moves = known.get(key) ?? floor.movesAcross(floor.cellsOfPart(part)[0]);
    known.set(key, moves);
    return moves;
  };
}

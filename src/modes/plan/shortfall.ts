import { crossingsOf, describeStarved, findStarved, isStall, nameRobots } from "../../metrics/starvation.js";
import type { World } from "../../planning/world.js";
import type { Cell } from "../../site/grid.js";
import { locate } from "../../site/places.js";
import type { Progress } from "./progress.js";
import type { PlanFinding } from "./result.js";

/** Steps without a move after which a lifelong fleet has stalled. */
const STANDSTILL = 100;
/** Steps that a robot may take for each move of a trip: enough for there and back, turning on every cell. */
const STEPS_PER_MOVE = 4;

export interface Shortfall {
  readonly finding?: PlanFinding;
  /** In the order of their numbers. One-shot has none. */
  readonly starved: number[];
  readonly warnings: string[];
}

/** The robots that one-shot left off their goals, or those of a lifelong fleet that have stopped meeting goals. */
export function findShortfall(world: World, progress: Progress, oneShot: boolean): Shortfall {
  const { step, cells, arrivals, seekingSince } = progress;
  const cellsOf = (robots: readonly number[]): Cell[] => robots.map((robot) => locate(world.grid, cells[robot]));
  if (oneShot) {
    const robots = [...cells.keys()].filter((robot) => arrivals[robot] < 0);
    const message = `At step ${step} these robots are not on their goals: ${nameRobots(robots, cellsOf(robots))}.`;
    return {
      finding: progress.solved ? undefined : { kind: "unsolved", step, robots, message },
      starved: [],
      warnings: [],
    };
  }
  const robots = starvedRobots(world, progress);
  if (robots.length === 0) return { starved: [], warnings: [] };
  const since = seekingSince[robots[robots.length - 1]];
  const message = describeStarved(robots, cellsOf(robots), `step ${since}`);
  const starved = robots.toSorted((a, b) => a - b);
  return isStall(robots.length, cells.length)
    ? { finding: { kind: "stall", step: since, robots: starved, message }, starved, warnings: [] }
    : { starved, warnings: [message] };
}

/** Those that have waited longest come first. */
function starvedRobots(world: World, { step, seekingSince, goalIndex, lastGoal, lastMove }: Progress): number[] {
  const seekers = Array.from(seekingSince, (since, robot) => ({
    robot,
    goal: world.work.goal(robot, goalIndex[robot]),
    waited: step - since,
  })).filter(({ goal }) => goal >= 0);
  if (seekers.every(({ waited }) => waited < STANDSTILL)) return [];
  const standstill = step - Math.max(lastMove, lastGoal) >= STANDSTILL;
  const movesAcross = crossingsOf(world);
  const trip = (robot: number): number => STANDSTILL - 1 + (standstill ? 0 : STEPS_PER_MOVE * movesAcross(robot));
  return findStarved(seekers, step - lastGoal, { trip, turnInQueue: () => STEPS_PER_MOVE }).map(({ robot }) => robot);
}

import type { World } from "../../planning/world.js";
import { cellAt, cellName } from "../../site/grid.js";
import type { Progress } from "./progress.js";
import type { PlanFinding } from "./result.js";

/** Steps without a move after which a lifelong fleet has stalled. */
const STANDSTILL = 100;
const ROBOTS_NAMED = 10;

/** The robots that one-shot left off their goals, or a lifelong fleet that has stopped meeting goals. */
export function findShortfall(world: World, progress: Progress, oneShot: boolean): PlanFinding | undefined {
  const { step, cells, arrivals, lastGoal, lastMove } = progress;
  const robots = [...cells.keys()].filter((robot) => arrivals[robot] < 0);
  const named = robots
    .slice(0, ROBOTS_NAMED)
    .map((robot) => `${robot} on ${cellName(cellAt(world.grid, cells[robot]))}`);
  const where = `${named.join(", ")}${robots.length > ROBOTS_NAMED ? ", …" : ""}`;
  if (oneShot) {
    const message = `At step ${step} these robots are not on their goals: ${where}.`;
    return progress.solved ? undefined : { kind: "unsolved", step, robots, message };
  }
  const idle = step - lastGoal;
  if (idle < STANDSTILL || (step - lastMove < STANDSTILL && idle < patience(world))) return undefined;
  return { kind: "stall", step: lastGoal, robots, message: `No goal has been met since step ${lastGoal}: ${where}.` };
}

/** Steps within which a fleet that works must meet a goal: there and back across the map, turning on every cell. */
function patience({ floors }: World): number {
  const crossings = [...new Set(floors)].map((floor) =>
    floor.movesFrom(floor.mainPart[0]).reduce((most, moves) => Math.max(most, moves), 0),
  );
  return STANDSTILL + 4 * Math.max(...crossings);
}

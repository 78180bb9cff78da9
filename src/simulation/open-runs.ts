import type { RunsOn } from "../../adg/executor/reversing.js";
import { COL_STEP, ROW_STEP } from "../../adg/graph/lattice.js";
import type { World } from "../planning/world.js";
import { cellAt } from "../site/grid.js";

/**
 * Guesses how far a straight run goes beyond the plan so far, whatever the planner: on until it is level with the goal
 * and the robot can turn off, or until it meets the goal or a wall.
 */
export function runsTowardGoals({ grid, floors, work }: World): RunsOn {
  return (robot, heading) => {
    const { id, goalsServed } = robot;
    const end = robot.cellAfter(robot.last);
    const goal = work.goal(id, goalsServed);
    if (goal < 0) return 0;
    const { nodeOf, exits } = floors[id];
    const [here, there] = [cellAt(grid, end), cellAt(grid, goal)];
    const ahead = (there.row - here.row) * ROW_STEP[heading] + (there.col - here.col) * COL_STEP[heading];
    for (let moves = 0, node = nodeOf[end]; ; moves++) {
      const turnsOff = exits[node * 4 + ((heading + 1) & 3)] >= 0 || exits[node * 4 + ((heading + 3) & 3)] >= 0;
      if (node === nodeOf[goal] || (moves >= ahead && turnsOff) || exits[node * 4 + heading] < 0) return moves;
      node = exits[node * 4 + heading];
    }
  };
}

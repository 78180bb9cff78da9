import type { Plan } from "../../../adg/graph/plan.js";
import type { PlanRequest } from "../../planning/planner.js";
import type { World } from "../../planning/world.js";
import { OpenGoals } from "../../work/open-goals.js";
import { MOST_LEGS } from "./legs.js";
import type { Route } from "./route.js";

const TAKEN = 2 ** 30;

interface Step {
  readonly robot: number;
  readonly visit: number;
  readonly claim: number;
  /** The step at which the move ends; 0 if it is left out. */
  step: number;
}

/**
 * Turns the starts of routes into a plan in steps with the same order of visits. A move is taken only into cells that
 * earlier moves have left, so the plan has no conflict and no ring, however wrong the times are.
 */
export class StepWriter {
  private readonly open: OpenGoals;
  /** Cell → the step by which its last visitor has left it, or TAKEN. 0 between plans. */
  private readonly leftAt: Int32Array;

  constructor(private readonly world: World) {
    this.open = new OpenGoals(world.work, world.floors.length);
    this.leftAt = new Int32Array(world.grid.kinds.length);
  }

  /** The plan of the moves that claim a cell before `until`. */
  write(routes: readonly Route[], request: PlanRequest, until: number): Plan {
    const robots = routes.length;
    const moves: Step[] = [];
    routes.forEach(({ claims, length }, robot) => {
      for (let visit = 1; visit < length && claims[visit] < until; visit++) {
        moves.push({ robot, visit, claim: claims[visit], step: 0 });
      }
    });
    moves.sort((a, b) => a.claim - b.claim);
    const steps = Math.max(request.steps, this.assignSteps(routes, request, moves));
    const cells = new Int32Array((steps + 1) * robots).fill(-1);
    cells.set(request.cells);
    for (const { robot, visit, step } of moves) if (step > 0) cells[step * robots + robot] = routes[robot].cells[visit];
    for (let slot = robots; slot < cells.length; slot++) if (cells[slot] < 0) cells[slot] = cells[slot - robots];
    return { robots, steps, cells, goals: this.open.begin(request).mark({ robots, steps, cells }) };
  }

  /** Returns the last step. */
  private assignSteps(routes: readonly Route[], request: PlanRequest, moves: Step[]): number {
    const { leftAt, open } = this;
    const { floors } = this.world;
    const reached = new Int32Array(routes.length);
    open.begin(request);
    // A robot meets one goal in a step, so it stays for each further one on the same cell.
    const goalsMet = (robot: number, cell: number): number => {
      let met = 0;
      while (met < MOST_LEGS && open.meets(robot, cell)) met++;
      return met;
    };
    const doneAt = request.cells.map((cell, robot) => goalsMet(robot, cell));
    request.cells.forEach((cell, robot) => {
      for (const offset of floors[robot].footprint.cells) leftAt[cell + offset] = TAKEN;
    });
    let last = 0;
    for (const move of moves) {
      const { robot, visit } = move;
      if (reached[robot] !== visit - 1) continue;
      const { cells, headings } = routes[robot];
      const leading = floors[robot].footprint.leading[headings[visit]];
      const trailing = floors[robot].footprint.trailing[headings[visit]];
      let step = doneAt[robot] + 1;
      for (let i = 0; i < leading.length; i++) step = Math.max(step, leftAt[cells[visit - 1] + leading[i]]);
      if (step === TAKEN) continue;
      for (let i = 0; i < leading.length; i++) {
        leftAt[cells[visit - 1] + leading[i]] = TAKEN;
        leftAt[cells[visit - 1] + trailing[i]] = step;
      }
      move.step = step;
      reached[robot] = visit;
      doneAt[robot] = step + Math.max(0, goalsMet(robot, cells[visit]) - 1);
      last = Math.max(last, step);
    }
    routes.forEach(({ cells }, robot) => {
      const covered = floors[robot].footprint.cells;
      for (let visit = 0; visit <= reached[robot]; visit++) {
        for (let i = 0; i < covered.length; i++) leftAt[cells[visit] + covered[i]] = 0;
      }
    });
    return last;
  }
}

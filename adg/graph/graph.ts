import type { Footprint } from "./footprint.js";
import { cellStep, headingBetween, type Lattice } from "./lattice.js";
import type { Plan } from "./plan.js";
import { Robot } from "./robot.js";
import { RouteStore } from "./route.js";
import { VisitQueues } from "./visits.js";

/** Where a robot stands before its first move. */
export interface Start {
  readonly cell: number;
  readonly heading: number;
  readonly footprint: Footprint;
}

/**
 * The action dependency graph. Each robot's route holds its moves in order (type-1 dependencies), and each cell's queue
 * holds the order of its visitors (type-2 dependencies). It has no clock.
 */
export class DependencyGraph {
  readonly robots: readonly Robot[];
  readonly visits: VisitQueues;

  constructor(
    readonly grid: Lattice,
    starts: readonly Start[],
  ) {
    this.visits = new VisitQueues(grid.width * grid.height);
    const store = new RouteStore(starts.length);
    this.robots = Array.from(
      starts,
      ({ cell, heading, footprint }, id) => new Robot(id, footprint, store, cell, heading),
    );
    for (const { id, cell, footprint } of this.robots) {
      for (const offset of footprint.cells) this.visits.append(cell + offset, id, 0);
    }
  }

  /** Puts a move at the end of a robot's route, and at the end of the queue of each cell that it enters. */
  append(robot: Robot, heading: number, step: number, queues: Pick<VisitQueues, "append"> = this.visits): void {
    const from = robot.cellAfter(robot.last);
    robot.addMove(from + cellStep(this.grid, heading), heading, step);
    const leading = robot.footprint.leading[heading];
    for (let i = 0; i < leading.length; i++) queues.append(from + leading[i], robot.id, robot.last);
  }

  /**
   * Appends the plan's steps `from` to `to`. They must be free of conflicts, and every robot must be at the end of its
   * route at step `from`. Waits vanish: only the order of each cell's visits is kept.
   */
  extend({ cells, goals }: Plan, from: number, to: number): void {
    const { robots, grid } = this;
    for (let step = from === 0 ? 0 : from + 1; step <= to; step++) {
      for (let id = 0, slot = step * robots.length; id < robots.length; id++, slot++) {
        const cell = cells[slot];
        const before = step > from ? cells[slot - robots.length] : cell;
        if (cell === before && step < to && !goals?.[slot]) continue;
        const robot = robots[id];
        const end = robot.cellAfter(robot.last);
        if (cell !== end) this.append(robot, headingBetween(grid, end, cell), step - 1);
        if (goals?.[slot]) robot.setGoalsAfter(robot.last, robot.goalsAfter(robot.last) + 1);
        robot.toldToWait = cell === end && !goals?.[slot];
      }
    }
  }
}

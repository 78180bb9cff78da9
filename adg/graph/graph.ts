import type { Footprint } from "./footprint.js";
import { headingBetween, type Lattice } from "./lattice.js";
import type { Plan } from "./plan.js";
import { type Move, Robot } from "./robot.js";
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
    this.robots = Array.from(starts, ({ cell, heading, footprint }, id) => new Robot(id, footprint, cell, heading));
    for (const { at, footprint } of this.robots) {
      for (const offset of footprint.cells) this.visits.append(at.cell + offset, at);
    }
  }

  /** Puts a move at the end of its robot's route, and at the end of the queue of each cell that it enters. */
  append(move: Move, queues: Pick<VisitQueues, "append"> = this.visits): void {
    const { robot } = move;
    const from = robot.last;
    robot.last = from.next = move;
    const leading = robot.footprint.leading[move.heading];
    for (let i = 0; i < leading.length; i++) queues.append(from.cell + leading[i], move);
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
        const { last } = robot;
        if (cell !== last.cell)
          this.append(robot.newMove(cell, headingBetween(grid, last.cell, cell), last.index + 1, step - 1));
        if (goals?.[slot]) robot.last.goals++;
        robot.toldToWait = robot.last === last && !goals?.[slot];
      }
    }
  }
}

import type { PlanRequest } from "../../planning/planner.js";
import type { World } from "../../planning/world.js";
import { cellAt } from "../../site/grid.js";

/** A goal that a client is told of. It keeps its id until a commit cut takes it in. */
export interface Offer {
  readonly id: number;
  /** Its number in the robot's tasks. */
  readonly index: number;
  readonly cell: number;
  /** Clients need a goal for every robot, so one whose goals have run out is offered its own cell. */
  readonly standIn: boolean;
}

/** Decides how many of each robot's goals a client is told of, and gives them ids. */
export class Assigner {
  private offers: Offer[][];
  private nextId = 0;

  /** With a `window` of steps, a robot has at least two goals and enough to outlast it. With none it has one. */
  constructor(
    private readonly world: World,
    private readonly window?: number,
  ) {
    this.offers = world.floors.map(() => []);
  }

  /** Each robot's open goals, in order. */
  offer({ cells, goalIndex }: PlanRequest): readonly (readonly Offer[])[] {
    const { grid, work } = this.world;
    this.offers = this.offers.map((earlier, robot) => {
      const open = earlier.filter(({ index }) => index >= goalIndex[robot]);
      if (open[0]?.index !== goalIndex[robot]) open.length = 0;
      let from = cellAt(grid, cells[robot]);
      for (let count = 0, moves = 0; count < open.length || this.wantsMore(count, moves); count++) {
        const index = goalIndex[robot] + count;
        const goal = work.goal(robot, index);
        const cell = goal < 0 ? cells[robot] : goal;
        // A fault can move a goal, and it is then a new one to the client.
        if (open[count]?.cell !== cell) open[count] = { id: this.nextId++, index, cell, standIn: goal < 0 };
        const to = cellAt(grid, cell);
        moves += Math.abs(to.row - from.row) + Math.abs(to.col - from.col);
        from = to;
      }
      return open;
    });
    return this.offers;
  }

  private wantsMore(count: number, moves: number): boolean {
    if (this.window === undefined) return count < 1;
    // A step meets one goal at most, even where goals repeat and so add no moves.
    return count < 2 || (moves <= this.window && count <= this.window);
  }
}

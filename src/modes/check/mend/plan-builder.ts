import type { Footprint } from "../../../../adg/graph/footprint.js";
import { cellStep, type Lattice } from "../../../../adg/graph/lattice.js";
import type { Plan } from "../../../../adg/graph/plan.js";

/** One robot moving one cell. */
export interface RobotMove {
  readonly robot: number;
  readonly heading: number;
}

/**
 * Turns moves that are made one after another into a plan in steps. Each move gets the first step that keeps its
 * robot's order, and the order of visits to the cells that it enters. So the plan has no rings but those asked for.
 */
export class PlanBuilder {
  /** Robot → the cell that it has reached. */
  readonly cellOf: Int32Array;
  private readonly starts: Int32Array;
  /** Robot → the step of each of its moves × 4 + the heading. */
  private readonly moves: number[][];
  /** Robot → the first step at which it can move again. Cell → the step at which its last visitor left. */
  private readonly readyAt: Int32Array;
  private readonly leftAt: Int32Array;

  constructor(
    private readonly grid: Lattice,
    private readonly footprints: readonly Footprint[],
    { robots, cells }: Plan,
  ) {
    this.starts = cells.slice(0, robots);
    this.cellOf = cells.slice(0, robots);
    this.moves = footprints.map(() => []);
    this.readyAt = new Int32Array(robots);
    this.leftAt = new Int32Array(grid.width * grid.height);
  }

  /** The cells that the move enters must be empty. */
  move(robot: number, heading: number, notBefore = 0): void {
    this.make(robot, heading, Math.max(notBefore, this.firstStep(robot, heading)));
  }

  /** Makes the moves of a ring, all in one step. */
  moveTogether(ring: readonly RobotMove[], notBefore = 0): void {
    const step = ring.reduce((first, { robot, heading }) => Math.max(first, this.firstStep(robot, heading)), notBefore);
    for (const { robot, heading } of ring) this.make(robot, heading, step);
  }

  /** How many steps the plan has so far. */
  get steps(): number {
    return this.readyAt.reduce((last, step) => Math.max(last, step), 0);
  }

  plan(): Plan {
    const { steps, grid, moves } = this;
    const robots = moves.length;
    const cells = new Int32Array((steps + 1) * robots);
    const made = new Int32Array(robots);
    cells.set(this.starts);
    for (let step = 0, slot = 0; step < steps; step++) {
      for (let robot = 0; robot < robots; robot++, slot++) {
        const due = made[robot] < moves[robot].length && moves[robot][made[robot]] >> 2 === step;
        cells[slot + robots] = cells[slot] + (due ? cellStep(grid, moves[robot][made[robot]++] & 3) : 0);
      }
    }
    return { robots, steps, cells };
  }

  private firstStep(robot: number, heading: number): number {
    const leading = this.footprints[robot].leading[heading];
    let step = this.readyAt[robot];
    for (let i = 0; i < leading.length; i++) step = Math.max(step, this.leftAt[this.cellOf[robot] + leading[i]]);
    return step;
  }

  private make(robot: number, heading: number, step: number): void {
    const trailing = this.footprints[robot].trailing[heading];
    for (let i = 0; i < trailing.length; i++) this.leftAt[this.cellOf[robot] + trailing[i]] = step;
    this.cellOf[robot] += cellStep(this.grid, heading);
    this.readyAt[robot] = step + 1;
    this.moves[robot].push(step * 4 + heading);
  }
}

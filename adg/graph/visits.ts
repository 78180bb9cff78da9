import type { Move, Visit } from "./robot.js";

/** For each cell, its unreleased visits in planned order. These are all the ADG's edges between robots. */
export class VisitQueues {
  private readonly first: (Visit | undefined)[];
  private readonly last: (Visit | undefined)[];

  constructor(cellCount: number) {
    this.first = new Array(cellCount).fill(undefined);
    this.last = new Array(cellCount).fill(undefined);
  }

  /** The cell's first visit, from which the rest can be walked. */
  head(cell: number): Visit | undefined {
    return this.first[cell];
  }

  /** The move whose visit comes first: its robot is in the cell, or is the next to enter. */
  holder(cell: number): Move | undefined {
    return this.first[cell]?.move;
  }

  /** The move whose visit to the cell comes just before that of `move`. */
  before(cell: number, move: Move): Move | undefined {
    let visit = this.last[cell];
    while (visit && visit.move !== move) visit = visit.earlier;
    return visit?.earlier?.move;
  }

  append(cell: number, move: Move): void {
    const earlier = this.last[cell];
    const visit: Visit = move.robot.footprint.size === 1 ? move : { move, earlier, later: undefined };
    visit.earlier = earlier;
    visit.later = undefined;
    if (earlier) earlier.later = visit;
    else this.first[cell] = visit;
    this.last[cell] = visit;
  }

  /** Ends the first visit. */
  release(cell: number): void {
    const ended = this.first[cell];
    const later = ended?.later;
    if (ended) ended.later = undefined;
    this.first[cell] = later;
    if (later) later.earlier = undefined;
    else this.last[cell] = undefined;
  }

  /** Withdraws the last visit. */
  dropLast(cell: number): void {
    const earlier = this.last[cell]?.earlier;
    this.last[cell] = earlier;
    if (earlier) earlier.later = undefined;
    else this.first[cell] = undefined;
  }
}

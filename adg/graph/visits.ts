/**
 * A robot's stay in one cell, from the move that enters it until it is released. It is a place in the queues' own array,
 * which is used again once the visit has ended, so do not keep it. 0 stands for none.
 */
export type Visit = number;

// A visit is four whole numbers, side by side.
const ROBOT = 0;
const MOVE = 1;
const EARLIER = 2;
const LATER = 3;
const VISIT_SIZE = 4;

/** For each cell, its unreleased visits in planned order. These are all the ADG's edges between robots. */
export class VisitQueues {
  /** Cell × 2 → its first visit, and then its last. */
  private readonly ends: Int32Array;
  private numbers = new Int32Array(16 * VISIT_SIZE);
  private used = VISIT_SIZE;
  /** Visits to use again, linked as a queue is. */
  private spare: Visit = 0;

  constructor(cellCount: number) {
    this.ends = new Int32Array(2 * cellCount);
  }

  /** The cell's first visit: its robot is in the cell, or is the next to enter. */
  head(cell: number): Visit {
    return this.ends[2 * cell];
  }

  later(visit: Visit): Visit {
    return this.numbers[visit + LATER];
  }

  robotOf(visit: Visit): number {
    return this.numbers[visit + ROBOT];
  }

  /** The move of its robot that begins the visit. */
  moveOf(visit: Visit): number {
    return this.numbers[visit + MOVE];
  }

  isBegunBy(visit: Visit, robot: number, move: number): boolean {
    return this.robotOf(visit) === robot && this.moveOf(visit) === move;
  }

  /** The visit to the cell that the robot's move begins. */
  find(cell: number, robot: number, move: number): Visit {
    let visit = this.ends[2 * cell + 1];
    while (visit && !this.isBegunBy(visit, robot, move)) visit = this.numbers[visit + EARLIER];
    return visit;
  }

  /** The visit that comes just before that one. */
  before(cell: number, robot: number, move: number): Visit {
    const visit = this.find(cell, robot, move);
    return visit && this.numbers[visit + EARLIER];
  }

  append(cell: number, robot: number, move: number): void {
    const visit = this.spare || this.makeVisit();
    const { ends, numbers } = this;
    const earlier = ends[2 * cell + 1];
    this.spare = numbers[visit + LATER];
    numbers[visit + ROBOT] = robot;
    numbers[visit + MOVE] = move;
    numbers[visit + EARLIER] = earlier;
    numbers[visit + LATER] = 0;
    if (earlier) numbers[earlier + LATER] = visit;
    else ends[2 * cell] = visit;
    ends[2 * cell + 1] = visit;
  }

  /** Ends the first visit. */
  release(cell: number): void {
    const { ends, numbers } = this;
    const ended = ends[2 * cell];
    const later = numbers[ended + LATER];
    ends[2 * cell] = later;
    if (later) numbers[later + EARLIER] = 0;
    else ends[2 * cell + 1] = 0;
    this.keepSpare(ended);
  }

  /** Withdraws the last visit. */
  dropLast(cell: number): void {
    const { ends, numbers } = this;
    const dropped = ends[2 * cell + 1];
    const earlier = numbers[dropped + EARLIER];
    ends[2 * cell + 1] = earlier;
    if (earlier) numbers[earlier + LATER] = 0;
    else ends[2 * cell] = 0;
    this.keepSpare(dropped);
  }

  private keepSpare(visit: Visit): void {
    if (!visit) return;
    this.numbers[visit + LATER] = this.spare;
    this.spare = visit;
  }

  private makeVisit(): Visit {
    if (this.used === this.numbers.length) {
      const grown = new Int32Array(2 * this.used);
      grown.set(this.numbers);
      this.numbers = grown;
    }
    this.used += VISIT_SIZE;
    return this.used - VISIT_SIZE;
  }
}

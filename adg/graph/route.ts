// A move is four whole numbers, side by side.
const CELL = 0;
const STEP = 1;
const GOALS = 2;
/** Its heading, plus four times (`facesAfter` + 1). */
const HEADINGS = 3;
const MOVE_SIZE = 4;
/** The moves that a route has room for at first. Its room is always a power of two. */
const FIRST_ROOM = 8;

/** One array for all of a fleet's routes. As objects, moves would be scattered over memory, and a large fleet would wait for it. */
export class RouteStore {
  numbers: Int32Array;
  private used = 0;

  constructor(robots: number) {
    this.numbers = new Int32Array(robots * FIRST_ROOM * MOVE_SIZE);
  }

  /** Returns where the new room starts. */
  allot(size: number): number {
    if (this.used + size > this.numbers.length) {
      const grown = new Int32Array(2 * (this.used + size));
      grown.set(this.numbers);
      this.numbers = grown;
    }
    this.used += size;
    return this.used - size;
  }
}

/**
 * A robot's moves in order. A move is named by its number: how many the robot has made when it ends. Move 0 is only the
 * robot's start. Those from `at` to `last` can be asked about; the room of earlier ones is used again.
 */
export class Route {
  /** The last move that it finished, and the cell where that ended. */
  at = 0;
  cell: number;
  last = 0;
  private start: number;
  /** One less than the moves that it has room for, so that `&` gives a move's place in that room. */
  private mask = FIRST_ROOM - 1;

  constructor(
    private readonly store: RouteStore,
    cell: number,
    heading: number,
  ) {
    this.cell = cell;
    this.start = store.allot(FIRST_ROOM * MOVE_SIZE);
    this.write(0, cell, heading, -1);
  }

  cellAfter(move: number): number {
    return this.store.numbers[this.slotOf(move) + CELL];
  }

  headingOf(move: number): number {
    return this.store.numbers[this.slotOf(move) + HEADINGS] & 3;
  }

  /** The step of the plan at which the move starts. */
  stepOf(move: number): number {
    return this.store.numbers[this.slotOf(move) + STEP];
  }

  /** Goals still to be served where the move ends. */
  goalsAfter(move: number): number {
    return this.store.numbers[this.slotOf(move) + GOALS];
  }

  /** The heading that the robot must still turn to there, because a commit cut ended in that turn; −1 if none. */
  facesAfter(move: number): number {
    return (this.store.numbers[this.slotOf(move) + HEADINGS] >> 2) - 1;
  }

  /** Whether the robot must stop after the move, whatever follows. */
  haltsAfter(move: number): boolean {
    const { numbers } = this.store;
    const slot = this.slotOf(move);
    return numbers[slot + GOALS] > 0 || numbers[slot + HEADINGS] > 3;
  }

  /** Whether another move follows, along `heading`. */
  goesOnAlong(move: number, heading: number): boolean {
    return move < this.last && this.headingOf(move + 1) === heading;
  }

  setGoalsAfter(move: number, goals: number): void {
    this.store.numbers[this.slotOf(move) + GOALS] = goals;
  }

  setFacesAfter(move: number, heading: number): void {
    this.store.numbers[this.slotOf(move) + HEADINGS] = this.headingOf(move) + 4 * (heading + 1);
  }

  addMove(cell: number, heading: number, step: number): void {
    if (this.last - this.at === this.mask) this.doubleRoom();
    this.write(++this.last, cell, heading, step);
  }

  private write(move: number, cell: number, heading: number, step: number): void {
    const { numbers } = this.store;
    const slot = this.slotOf(move);
    numbers[slot + CELL] = cell;
    numbers[slot + STEP] = step;
    numbers[slot + GOALS] = 0;
    numbers[slot + HEADINGS] = heading;
  }

  /** With the full room copied into both halves of the new one, every move is in its place. */
  private doubleRoom(): void {
    const size = (this.mask + 1) * MOVE_SIZE;
    const start = this.store.allot(2 * size);
    for (const half of [start, start + size]) this.store.numbers.copyWithin(half, this.start, this.start + size);
    this.start = start;
    this.mask = 2 * this.mask + 1;
  }

  private slotOf(move: number): number {
    return this.start + (move & this.mask) * MOVE_SIZE;
  }
}

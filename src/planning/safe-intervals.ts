const NOBODY = -1;
const FIRST_ROOM = 4;

/**
 * Who holds each cell when, and the gaps in between (Phillips and Likhachev's safe intervals). A cell with n
 * reservations has the gaps 0 to n, and reservation i lies between the gaps i and i + 1:
 *
 *     −∞ ── gap 0 ──┤ reservation 0 ├── gap 1 ──┤ reservation 1 ├── gap 2 ── +∞
 *
 * A cell's reservations are meant not to overlap. If two touch, or one lasts for ever, the gap after it is empty.
 * Numbers of gaps and reservations hold until that cell is next changed.
 */
export class SafeIntervals {
  /** Cell → its first slot, how many reservations it has, and how many slots. Unused cells share slot 0. */
  private readonly first: Int32Array;
  private readonly counts: Int32Array;
  private readonly room: Int32Array;
  /** A slot is a gap: its start at 2 × slot, its end next to that, and the robot whose reservation ends it. */
  private times = new Float64Array(2048);
  private robots = new Int32Array(1024);
  private slotsUsed = 1;
  private readonly usedCells: number[] = [];

  constructor(cells: number) {
    this.first = new Int32Array(cells);
    this.counts = new Int32Array(cells);
    this.room = new Int32Array(cells);
    this.empty(0);
  }

  /** How many reservations the cell has, which is also the number of its last gap. */
  count(cell: number): number {
    return this.counts[cell];
  }

  /** When the gap opens, which is when reservation `gap` − 1 ends. */
  gapStart(cell: number, gap: number): number {
    return this.times[2 * (this.first[cell] + gap)];
  }

  /** When the gap closes, which is when reservation `gap` starts. */
  gapEnd(cell: number, gap: number): number {
    return this.times[2 * (this.first[cell] + gap) + 1];
  }

  /** The robot of a reservation, which is the one that closes the gap of that number; −1 for the last gap. */
  robot(cell: number, reservation: number): number {
    return this.robots[this.first[cell] + reservation];
  }

  /** The first gap that closes after `time`: the one that holds it, or else the next to open. */
  gapAt(cell: number, time: number): number {
    const { times } = this;
    const first = this.first[cell];
    let low = 0;
    for (let high = this.counts[cell]; low < high; ) {
      const middle = (low + high) >> 1;
      if (times[2 * (first + middle) + 1] > time) high = middle;
      else low = middle + 1;
    }
    return low;
  }

  /** Reserves the cell from `start` until `end`, after any reservation that starts no later. */
  insert(cell: number, start: number, end: number, robot: number): void {
    if (this.counts[cell] + 1 >= this.room[cell]) this.grow(cell);
    const { times, robots } = this;
    const first = this.first[cell];
    let slot = first + this.counts[cell]++;
    times[2 * slot + 3] = Infinity;
    robots[slot + 1] = NOBODY;
    for (; slot > first && times[2 * slot - 1] > start; slot--) {
      times[2 * slot + 2] = times[2 * slot];
      times[2 * slot + 1] = times[2 * slot - 1];
      robots[slot] = robots[slot - 1];
    }
    times[2 * slot + 1] = start;
    times[2 * slot + 2] = end;
    robots[slot] = robot;
  }

  /** Cancels the robot's reservation of the cell that starts at `start`. Returns whether there was one. */
  remove(cell: number, start: number, robot: number): boolean {
    const { times, robots } = this;
    const first = this.first[cell];
    for (let slot = first + this.gapAt(cell, start) - 1; slot >= first && times[2 * slot + 1] === start; slot--) {
      if (robots[slot] !== robot) continue;
      for (const last = first + --this.counts[cell]; slot < last; slot++) {
        times[2 * slot + 1] = times[2 * slot + 3];
        times[2 * slot + 2] = times[2 * slot + 4];
        robots[slot] = robots[slot + 1];
      }
      times[2 * slot + 1] = Infinity;
      robots[slot] = NOBODY;
      return true;
    }
    return false;
  }

  /** Gives a reservation other times. The caller sees to it that the cell's reservations end up in order. */
  retime(cell: number, reservation: number, start: number, end: number): void {
    this.times[2 * (this.first[cell] + reservation) + 1] = start;
    this.times[2 * (this.first[cell] + reservation) + 2] = end;
  }

  /** Cancels every reservation. It costs only as much as there are cells that have ever had one. */
  clear(): void {
    for (const cell of this.usedCells) {
      this.counts[cell] = 0;
      this.empty(this.first[cell]);
    }
  }

  private empty(slot: number): void {
    this.times[2 * slot] = -Infinity;
    this.times[2 * slot + 1] = Infinity;
    this.robots[slot] = NOBODY;
  }

  /** Moves the cell's slots to the end of the pool, with twice the room. */
  private grow(cell: number): void {
    if (this.room[cell] === 0) this.usedCells.push(cell);
    const room = Math.max(FIRST_ROOM, 2 * this.room[cell]);
    if (this.slotsUsed + room > this.robots.length) {
      const { times, robots } = this;
      this.robots = new Int32Array(2 * (this.slotsUsed + room));
      this.times = new Float64Array(2 * this.robots.length);
      this.robots.set(robots);
      this.times.set(times);
    }
    const from = this.first[cell];
    const to = from + this.counts[cell] + 1;
    this.times.copyWithin(2 * this.slotsUsed, 2 * from, 2 * to);
    this.robots.copyWithin(this.slotsUsed, from, to);
    this.first[cell] = this.slotsUsed;
    this.room[cell] = room;
    this.slotsUsed += room;
  }
}

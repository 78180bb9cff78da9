import { BLOCKED, type Grid } from "../site/grid.js";

/** Metres within which two gaps are the same. Robots that just fill their cells then stay out of those around them. */
const SAME_GAP = 1e-10;

/**
 * Finds the robots that can come near each other or a wall. Each is confined to a box, such as the line that it is to
 * drive along, and is listed in the cells that its disc can touch from there, with half of `gap` round it.
 */
export class NearPairs {
  /** The gap that counts as near, in metres. It may shrink, and never grow. */
  gap: number;
  /** Robot × 4 → the least and most x of its centre, then y. */
  private readonly boxes: Float64Array;
  /** The part of the box being listed that is new, likewise. */
  private readonly added = new Float64Array(4);
  /** Cell → the first entry of its list, or 0. A border of one cell stands for all that is off the map. */
  private readonly firstEntry: Int32Array;
  /** Entry → its robot, and entry + 1 → the next entry. A robot that has gone is taken off by the next to come. */
  private entries = new Int32Array(64);
  private used = 2;
  private spare = 0;

  /** `onNear` hears of two robots that can come near each other, or twice of one that can come near a wall. */
  constructor(
    private readonly grid: Grid,
    private readonly cellSize: number,
    private readonly radii: Float64Array,
    gap: number,
    private readonly onNear: (robot: number, other: number) => void,
  ) {
    this.gap = gap;
    this.boxes = new Float64Array(radii.length * 4).fill(NaN);
    this.firstEntry = new Int32Array((grid.width + 2) * (grid.height + 2));
  }

  /** Gives a robot, by two corners, a box that lies within its last. */
  confine(robot: number, x: number, y: number, farX: number, farY: number): void {
    const { boxes } = this;
    boxes[robot * 4] = Math.min(x, farX);
    boxes[robot * 4 + 1] = Math.max(x, farX);
    boxes[robot * 4 + 2] = Math.min(y, farY);
    boxes[robot * 4 + 3] = Math.max(y, farY);
  }

  /** Gives a robot any box, and reports what it can newly come near there, perhaps more than once. */
  move(robot: number, x: number, y: number, farX: number, farY: number): void {
    const { boxes, added } = this;
    const box = robot * 4;
    const left = boxes[box];
    const right = boxes[box + 1];
    const top = boxes[box + 2];
    const bottom = boxes[box + 3];
    this.confine(robot, x, y, farX, farY);
    for (let side = 0; side < 4; side++) added[side] = boxes[box + side];
    // Most boxes only lengthen the last, along which nothing new can be met.
    if (x >= left && x <= right && y >= top && y <= bottom) {
      if (y === farY && farX > right) added[0] = right;
      else if (y === farY && farX < left) added[1] = left;
      else if (x === farX && farY > bottom) added[2] = bottom;
      else if (x === farX && farY < top) added[3] = top;
      else if (x === farX && y === farY) return;
    }
    this.list(robot);
  }

  canMeetWall(robot: number): boolean {
    const { boxes } = this;
    const { width, height } = this.grid;
    const reach = this.reachOf(robot);
    const lastCol = this.lineAt(boxes[robot * 4 + 1] + reach, width);
    const lastRow = this.lineAt(boxes[robot * 4 + 3] + reach, height);
    for (let row = this.lineAt(boxes[robot * 4 + 2] - reach, height); row <= lastRow; row++) {
      for (let col = this.lineAt(boxes[robot * 4] - reach, width); col <= lastCol; col++) {
        if (!this.isOnMap(row, col) || this.grid.kinds[row * width + col] === BLOCKED) return true;
      }
    }
    return false;
  }

  /** Lists a robot in the cells that it can touch from `added`. */
  private list(robot: number): void {
    const { added } = this;
    const { width, height, kinds } = this.grid;
    const reach = this.reachOf(robot);
    const firstCol = this.lineAt(added[0] - reach, width);
    const lastCol = this.lineAt(added[1] + reach, width);
    const lastRow = this.lineAt(added[3] + reach, height);
    for (let row = this.lineAt(added[2] - reach, height); row <= lastRow; row++) {
      for (let col = firstCol; col <= lastCol; col++) {
        const isOnMap = this.isOnMap(row, col);
        if (!isOnMap || kinds[row * width + col] === BLOCKED) this.onNear(robot, robot);
        this.listIn(robot, row, col, isOnMap);
      }
    }
  }

  canMeet(a: number, b: number): boolean {
    const { boxes } = this;
    const across = Math.max(0, boxes[a * 4] - boxes[b * 4 + 1], boxes[b * 4] - boxes[a * 4 + 1]);
    const down = Math.max(0, boxes[a * 4 + 2] - boxes[b * 4 + 3], boxes[b * 4 + 2] - boxes[a * 4 + 3]);
    const reach = this.reachOf(a) + this.reachOf(b);
    return across * across + down * down < reach * reach;
  }

  private listIn(robot: number, row: number, col: number, isOnMap: boolean): void {
    const { firstEntry, entries } = this;
    const cell = (row + 1) * (this.grid.width + 2) + col + 1;
    let isListed = false;
    for (let entry = firstEntry[cell], before = 0, next = 0; entry; entry = next) {
      const other = entries[entry];
      next = entries[entry + 1];
      if (other === robot) isListed = true;
      else if (isOnMap && !this.canTouch(other, row, col)) {
        if (before) entries[before + 1] = next;
        else firstEntry[cell] = next;
        entries[entry + 1] = this.spare;
        this.spare = entry;
        continue;
      } else if (this.canMeet(robot, other)) this.onNear(robot, other);
      before = entry;
    }
    if (isListed) return;
    const entry = this.spare || this.makeEntry();
    this.spare = this.entries[entry + 1];
    this.entries[entry] = robot;
    this.entries[entry + 1] = firstEntry[cell];
    firstEntry[cell] = entry;
  }

  private canTouch(robot: number, row: number, col: number): boolean {
    const { boxes, cellSize } = this;
    const reach = this.reachOf(robot) + cellSize / 2;
    const x = col * cellSize;
    const y = row * cellSize;
    const box = robot * 4;
    return (
      x >= boxes[box] - reach &&
      x <= boxes[box + 1] + reach &&
      y >= boxes[box + 2] - reach &&
      y <= boxes[box + 3] + reach
    );
  }

  private isOnMap(row: number, col: number): boolean {
    return row >= 0 && row < this.grid.height && col >= 0 && col < this.grid.width;
  }

  private reachOf(robot: number): number {
    return this.radii[robot] + this.gap / 2 - SAME_GAP;
  }

  /** The row or column of a coordinate, from −1 to `lines`. */
  private lineAt(metres: number, lines: number): number {
    const line = metres / this.cellSize + 0.5;
    return line < 0 ? -1 : line < lines ? line | 0 : lines;
  }

  private makeEntry(): number {
    if (this.used === this.entries.length) {
      const grown = new Int32Array(2 * this.used);
      grown.set(this.entries);
      this.entries = grown;
    }
    this.used += 2;
    return this.used - 2;
  }
}

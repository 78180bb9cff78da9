import type { Grid } from "../site/grid.js";

/** The pairs of robots that can be near each other, listed afresh whenever one has gone a cell from where it was. */
export class NearPairs {
  /** [a, b, a, b, …] with a < b, up to `length`. */
  robots: Int32Array = new Int32Array(64);
  length = 0;
  /** Robot × 2 → its x and y when the list was made. */
  private readonly anchors: Float64Array;
  /** Square buckets of robots, as linked lists. */
  private bucketHead: Int32Array = new Int32Array(0);
  private readonly nextInBucket: Int32Array;
  private readonly widest: number;

  constructor(
    private readonly grid: Grid,
    private readonly cellSize: number,
    private readonly radii: Float64Array,
  ) {
    this.anchors = new Float64Array(radii.length * 2).fill(Infinity);
    this.nextInBucket = new Int32Array(radii.length);
    this.widest = 2 * radii.reduce((a, b) => Math.max(a, b));
  }

  /** Makes sure that every pair with a gap of less than `gap` is listed. It may not grow from one call to the next. */
  update(centres: Float64Array, gap: number): void {
    const { anchors, cellSize } = this;
    for (let i = 0; i < centres.length; i += 2) {
      if (Math.abs(centres[i] - anchors[i]) + Math.abs(centres[i + 1] - anchors[i + 1]) <= cellSize) continue;
      anchors.set(centres);
      this.list(gap + 2 * cellSize);
      return;
    }
  }

  private list(gap: number): void {
    const { anchors, nextInBucket, radii, grid, cellSize } = this;
    const side = this.widest + gap;
    const columns = Math.ceil((grid.width * cellSize) / side) + 3;
    const rows = Math.ceil((grid.height * cellSize) / side) + 3;
    if (this.bucketHead.length < rows * columns) this.bucketHead = new Int32Array(rows * columns);
    const bucketHead = this.bucketHead.fill(-1);
    this.length = 0;
    for (let robot = 0; robot < radii.length; robot++) {
      const x = anchors[robot * 2];
      const y = anchors[robot * 2 + 1];
      const row = Math.max(1, Math.min(rows - 2, Math.floor(y / side) + 1));
      const bucket = row * columns + Math.max(1, Math.min(columns - 2, Math.floor(x / side) + 1));
      for (let middle = bucket - columns; middle <= bucket + columns; middle += columns) {
        for (let near = middle - 1; near <= middle + 1; near++) {
          for (let other = bucketHead[near]; other >= 0; other = nextInBucket[other]) {
            const across = x - anchors[other * 2];
            const down = y - anchors[other * 2 + 1];
            const reach = radii[robot] + radii[other] + gap;
            if (across * across + down * down < reach * reach) this.add(other, robot);
          }
        }
      }
      nextInBucket[robot] = bucketHead[bucket];
      bucketHead[bucket] = robot;
    }
  }

  private add(a: number, b: number): void {
    if (this.length === this.robots.length) {
      const grown = new Int32Array(2 * this.length);
      grown.set(this.robots);
      this.robots = grown;
    }
    this.robots[this.length++] = a;
    this.robots[this.length++] = b;
  }
}

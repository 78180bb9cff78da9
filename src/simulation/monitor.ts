import type { Pose } from "../../kinematics/motion.js";
import { BLOCKED, type Cell, cellName, type Grid } from "../world/grid.js";
import type { RunFinding } from "./finding.js";

/** Metres of overlap that are put down to rounding. */
const TOLERANCE = 1e-6;
const FINDINGS_KEPT = 20;

/** Watches sampled poses for discs that overlap each other or a wall. It knows nothing of plans, visits or gates. */
export class CollisionMonitor {
  /** An overlap counts once, however many samples it lasts. */
  collisions = 0;
  readonly findings: RunFinding[] = [];
  /** The least gap seen between two robots, in metres, up to one cell. */
  leastClearance: number;
  private readonly radii: Float64Array;
  /** Pairs that were near when `anchors` were taken: [a, b, a, b, …]. No other pair can be until robots move `slack`. */
  private readonly pairs: number[] = [];
  private readonly anchors: Float64Array;
  private readonly slack: number;
  private readonly side: number;
  private readonly columns: number;
  /** Square buckets of robots, as linked lists. */
  private readonly bucketHead: Int32Array;
  private readonly nextInBucket: Int32Array;
  private touching = new Set<number>();
  private touchingNow = new Set<number>();

  constructor(
    private readonly grid: Grid,
    private readonly cellSize: number,
    diameters: readonly number[],
  ) {
    this.radii = Float64Array.from(diameters, (diameter) => diameter / 2);
    this.leastClearance = cellSize;
    this.slack = cellSize;
    this.side = this.radii.reduce((a, b) => Math.max(a, b)) * 2 + 2 * this.slack + cellSize;
    this.columns = Math.ceil((grid.width * cellSize) / this.side) + 3;
    this.bucketHead = new Int32Array(this.columns * (Math.ceil((grid.height * cellSize) / this.side) + 3));
    this.nextInBucket = new Int32Array(diameters.length);
    this.anchors = new Float64Array(diameters.length * 2).fill(Infinity);
  }

  sample(time: number, poses: readonly Pose[]): void {
    const { anchors, pairs, radii, slack } = this;
    let stale = false;
    for (let robot = 0; robot < poses.length; robot++) {
      const { x, y } = poses[robot];
      stale ||= Math.abs(x - anchors[robot * 2]) + Math.abs(y - anchors[robot * 2 + 1]) > slack;
      if (this.touchesWall(x, y, radii[robot])) this.touch(time, poses, robot, robot);
    }
    if (stale) this.findPairs(poses);
    for (let i = 0; i < pairs.length; i += 2) {
      const a = pairs[i];
      const b = pairs[i + 1];
      const squared = (poses[a].x - poses[b].x) ** 2 + (poses[a].y - poses[b].y) ** 2;
      if (squared >= (radii[a] + radii[b] + Math.max(0, this.leastClearance)) ** 2) continue;
      const gap = Math.sqrt(squared) - radii[a] - radii[b];
      this.leastClearance = Math.min(this.leastClearance, gap);
      if (gap < -TOLERANCE) this.touch(time, poses, Math.min(a, b), Math.max(a, b));
    }
    if (this.touching.size > 0 || this.touchingNow.size > 0)
      [this.touching, this.touchingNow] = [this.touchingNow, new Set()];
  }

  private findPairs(poses: readonly Pose[]): void {
    const { bucketHead, nextInBucket, columns, side, anchors, radii, pairs } = this;
    const reach = 2 * this.slack + Math.max(0, this.leastClearance);
    const rows = bucketHead.length / columns;
    pairs.length = 0;
    bucketHead.fill(-1);
    for (let robot = 0; robot < poses.length; robot++) {
      const { x, y } = poses[robot];
      anchors[robot * 2] = x;
      anchors[robot * 2 + 1] = y;
      const row = Math.max(1, Math.min(rows - 2, Math.floor(y / side) + 1));
      const bucket = row * columns + Math.max(1, Math.min(columns - 2, Math.floor(x / side) + 1));
      for (let middle = bucket - columns; middle <= bucket + columns; middle += columns) {
        for (let near = middle - 1; near <= middle + 1; near++) {
          for (let other = bucketHead[near]; other >= 0; other = nextInBucket[other]) {
            const squared = (x - anchors[other * 2]) ** 2 + (y - anchors[other * 2 + 1]) ** 2;
            if (squared < (radii[robot] + radii[other] + reach) ** 2) pairs.push(other, robot);
          }
        }
      }
      nextInBucket[robot] = bucketHead[bucket];
      bucketHead[bucket] = robot;
    }
  }

  private touchesWall(x: number, y: number, radius: number): boolean {
    const { width, height, kinds } = this.grid;
    const { cellSize } = this;
    const reach = radius - TOLERANCE;
    const lastRow = Math.floor((y + reach) / cellSize + 0.5);
    const lastCol = Math.floor((x + reach) / cellSize + 0.5);
    for (let row = Math.floor((y - reach) / cellSize + 0.5); row <= lastRow; row++) {
      for (let col = Math.floor((x - reach) / cellSize + 0.5); col <= lastCol; col++) {
        if (row >= 0 && row < height && col >= 0 && col < width && kinds[row * width + col] !== BLOCKED) continue;
        const across = Math.max(0, Math.abs(x - col * cellSize) - cellSize / 2);
        const down = Math.max(0, Math.abs(y - row * cellSize) - cellSize / 2);
        if (across * across + down * down < reach * reach) return true;
      }
    }
    return false;
  }

  /** Notes that two robots overlap or, if `a` is `b`, that one overlaps a wall. */
  private touch(time: number, poses: readonly Pose[], a: number, b: number): void {
    const key = a * poses.length + b;
    this.touchingNow.add(key);
    if (this.touching.has(key) || this.collisions++ >= FINDINGS_KEPT) return;
    const robots = a === b ? [a] : [a, b];
    const cells = robots.map((robot): Cell => {
      const { x, y } = poses[robot];
      return { row: Math.round(y / this.cellSize) + 0, col: Math.round(x / this.cellSize) + 0 };
    });
    const what = a === b ? `Robot ${a} hits a wall` : `Robots ${a} and ${b} collide`;
    const message = `${what} at ${cellName(cells[0])} after ${time.toFixed(1)} s.`;
    this.findings.push({ kind: "collision", time, robots, cells, message });
  }
}

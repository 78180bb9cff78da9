import type { Pose } from "../../kinematics/motion.js";
import { BLOCKED, type Cell, cellName, type Grid } from "../world/grid.js";
import type { Execution } from "./execution.js";
import type { RunFinding } from "./finding.js";

/** Metres of overlap that are put down to rounding. */
const TOLERANCE = 1e-6;
const FINDINGS_KEPT = 20;

/** Has a monitor watch an execution. With rigid bodies it is shown every step, and collisions are the engine's contacts. */
export function watchCollisions(execution: Execution): CollisionMonitor {
  const { grid, settings, fleet, physics } = execution;
  const diameters = fleet.map(({ diameter }) => diameter);
  const monitor = new CollisionMonitor(grid, settings.cellSize, diameters, physics === undefined);
  // Often enough that two robots cannot drive through each other unseen.
  const interval = fleet.reduce(
    (least, robot) => Math.min(least, robot.diameter / 2 / robot.limits.drive.maxSpeed),
    0.1,
  );
  execution.sampleEvery(physics?.step ?? Math.max(0.02, interval), (time, poses) => monitor.sample(time, poses));
  physics?.onContact((time, robots, poses) => monitor.record(time, robots, poses));
  return monitor;
}

/** Watches sampled poses for discs that overlap each other or a wall. It knows nothing of plans, visits or gates. */
export class CollisionMonitor {
  /** An overlap counts once, however many samples it lasts. */
  collisions = 0;
  readonly findings: RunFinding[] = [];
  /** The least gap seen between two robots, in metres, up to one cell. */
  leastClearance: number;
  /** Likewise between a robot and a wall. A monitor that judges looks for overlaps alone, and keeps it at 0 or less. */
  leastWallClearance: number;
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

  /** @param judges Whether an overlap is a collision. If not, it only measures, and is told of them through `record`. */
  constructor(
    private readonly grid: Grid,
    private readonly cellSize: number,
    diameters: readonly number[],
    private readonly judges = true,
  ) {
    this.radii = Float64Array.from(diameters, (diameter) => diameter / 2);
    this.leastClearance = cellSize;
    this.leastWallClearance = judges ? 0 : cellSize;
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
      if (this.wallGap(x, y, radii[robot]) < -TOLERANCE) this.touch(time, poses, robot, robot);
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

  /** The gap between a disc and the nearest wall; Infinity if it is clearly no overlap and no less than the least seen. */
  private wallGap(x: number, y: number, radius: number): number {
    const { width, height, kinds } = this.grid;
    const { cellSize } = this;
    const reach = radius + Math.max(0, this.leastWallClearance) - TOLERANCE;
    let gap = Infinity;
    const lastRow = Math.floor((y + reach) / cellSize + 0.5);
    const lastCol = Math.floor((x + reach) / cellSize + 0.5);
    for (let row = Math.floor((y - reach) / cellSize + 0.5); row <= lastRow; row++) {
      for (let col = Math.floor((x - reach) / cellSize + 0.5); col <= lastCol; col++) {
        if (row >= 0 && row < height && col >= 0 && col < width && kinds[row * width + col] !== BLOCKED) continue;
        const across = Math.max(0, Math.abs(x - col * cellSize) - cellSize / 2);
        const down = Math.max(0, Math.abs(y - row * cellSize) - cellSize / 2);
        gap = Math.min(gap, Math.sqrt(across * across + down * down) - radius);
      }
    }
    if (gap < this.leastWallClearance) this.leastWallClearance = gap;
    return gap;
  }

  /** Notes that two robots overlap or, if `a` is `b`, that one overlaps a wall. */
  private touch(time: number, poses: readonly Pose[], a: number, b: number): void {
    if (!this.judges) return;
    const key = a * poses.length + b;
    this.touchingNow.add(key);
    if (!this.touching.has(key)) this.record(time, a === b ? [a] : [a, b], poses);
  }

  /** Counts a collision of two robots, or of one with a wall. */
  record(time: number, robots: number[], poses: readonly Pose[]): void {
    if (this.collisions++ >= FINDINGS_KEPT) return;
    const [a, b] = robots;
    const cells = robots.map((robot): Cell => {
      const { x, y } = poses[robot];
      return { row: Math.round(y / this.cellSize) + 0, col: Math.round(x / this.cellSize) + 0 };
    });
    const what = robots.length === 1 ? `Robot ${a} hits a wall` : `Robots ${a} and ${b} collide`;
    const message = `${what} at ${cellName(cells[0])} after ${time.toFixed(1)} s.`;
    this.findings.push({ kind: "collision", time, robots, cells, message });
  }
}

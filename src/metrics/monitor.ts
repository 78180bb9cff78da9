import type { Pose } from "../../kinematics/motion.js";
import type { RunFinding } from "../planning/finding.js";
import { type Cell, cellName, type Grid } from "../site/grid.js";
import { cellOrOffMap, whereIs } from "../site/points.js";
import { NearPairs } from "./near-pairs.js";
import { TOLERANCE, WallWatch } from "./wall-watch.js";

const FINDINGS_KEPT = 20;

/** Watches sampled poses for discs that overlap each other or a wall. It knows nothing of plans, visits or gates. */
export class CollisionMonitor {
  /** An overlap counts once, however many samples it lasts. */
  collisions = 0;
  readonly findings: RunFinding[] = [];
  /** The least gap seen between two robots, in metres, up to one cell. */
  leastClearance: number;
  private readonly radii: Float64Array;
  /** Robot × 2 → its x and y in the present sample. */
  private readonly centres: Float64Array;
  private readonly pairs: NearPairs;
  private readonly walls: WallWatch;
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
    this.centres = new Float64Array(diameters.length * 2);
    this.pairs = new NearPairs(grid, cellSize, this.radii);
    this.walls = new WallWatch(grid, cellSize, this.radii, judges ? 0 : cellSize);
  }

  /** The least gap seen between a robot and a wall. A monitor that judges looks for overlaps alone, and has 0 or less. */
  get leastWallClearance(): number {
    return this.walls.leastGap;
  }

  sample(time: number, poses: readonly Pose[]): void {
    const { centres, radii, walls } = this;
    for (let robot = 0; robot < poses.length; robot++) {
      const { x, y } = poses[robot];
      centres[robot * 2] = x;
      centres[robot * 2 + 1] = y;
      if (walls.overlaps(robot, x, y)) this.touch(time, poses, robot, robot);
    }
    const ofInterest = Math.max(0, this.leastClearance);
    this.pairs.update(centres, ofInterest);
    const { robots, length } = this.pairs;
    for (let i = 0; i < length; i += 2) {
      const a = robots[i];
      const b = robots[i + 1];
      const across = centres[a * 2] - centres[b * 2];
      const down = centres[a * 2 + 1] - centres[b * 2 + 1];
      const squared = across * across + down * down;
      const reach = radii[a] + radii[b] + ofInterest;
      if (squared >= reach * reach) continue;
      const gap = Math.sqrt(squared) - radii[a] - radii[b];
      this.leastClearance = Math.min(this.leastClearance, gap);
      if (gap < -TOLERANCE) this.touch(time, poses, a, b);
    }
    if (this.touching.size > 0 || this.touchingNow.size > 0)
      [this.touching, this.touchingNow] = [this.touchingNow, new Set()];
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
      return whereIs(this.grid, cellOrOffMap(this.grid, Math.round(y / this.cellSize), Math.round(x / this.cellSize)));
    });
    const what = robots.length === 1 ? `Robot ${a} hits a wall` : `Robots ${a} and ${b} collide`;
    const message = `${what} at ${cellName(cells[0])} after ${time.toFixed(1)} s.`;
    this.findings.push({ kind: "collision", time, robots, cells, message });
  }
}

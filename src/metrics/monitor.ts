import type { Motion, Pose } from "../../kinematics/motion.js";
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
  /** Robot → its motion, if it is followed. */
  private readonly motions: Motion[] = [];
  private now = 0;
  /** Keys of the pairs that each sample measures. A robot that is paired with itself is measured against the walls. */
  private readonly suspects = new Set<number>();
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
    this.pairs = new NearPairs(grid, cellSize, this.radii, 2 * cellSize, (a, b) => this.suspect(a, b));
    this.walls = new WallWatch(grid, cellSize, this.radii, judges ? 0 : cellSize);
  }

  /** The least gap seen between a robot and a wall. A monitor that judges looks for overlaps alone, and has 0 or less. */
  get leastWallClearance(): number {
    return this.walls.leastGap;
  }

  /** Looks at poses that follow no motion, as those of rigid bodies. */
  sample(time: number, poses: readonly Pose[]): void {
    for (const [robot, { x, y }] of poses.entries()) this.pairs.move(robot, x, y, x, y);
    this.measure(time, (robot) => poses[robot]);
  }

  /** Takes note of the motion that a robot has from now on, for `sampleMotions`. It is read until the next is given. */
  follow(robot: number, motion: Motion): void {
    const { x, y, alongX, alongY, profile } = motion;
    this.motions[robot] = motion;
    this.now = motion.start;
    this.pairs.move(robot, x, y, x + alongX * profile.distance, y + alongY * profile.distance);
  }

  /**
   * Finds what `sample` would in every robot's pose at `now`. It needs few poses, or none: two robots that keep their
   * distance wherever they are on what is left of their motions need no look until one has another.
   */
  sampleMotions(time: number, now: number): void {
    this.now = now;
    this.measure(time, (robot) => this.motions[robot].poseAt(now, { x: 0, y: 0, heading: 0 }));
  }

  private suspect(robot: number, other: number): void {
    if (robot === other || this.canStillMeet(robot, other)) {
      this.suspects.add(this.keyOf(Math.min(robot, other), Math.max(robot, other)));
    }
  }

  private canStillMeet(robot: number, other: number): boolean {
    this.dropDriven(other);
    return this.pairs.canMeet(robot, other);
  }

  /** Confines a robot to the part of its motion that is still ahead. */
  private dropDriven(robot: number): void {
    const motion = this.motions[robot];
    if (!motion) return;
    const { start, x, y, alongX, alongY, profile } = motion;
    const covered = profile.distanceAt(this.now - start);
    const { distance } = profile;
    this.pairs.confine(robot, x + alongX * covered, y + alongY * covered, x + alongX * distance, y + alongY * distance);
  }

  private measure(time: number, poseOf: (robot: number) => Pose): void {
    const { radii, walls, suspects } = this;
    for (const key of suspects) {
      const [a, b] = [Math.floor(key / radii.length), key % radii.length];
      const { x, y } = poseOf(a);
      if (a === b) {
        if (walls.overlaps(a, x, y)) this.touch(time, key, [a], poseOf);
        else if (!this.pairs.canMeetWall(a)) suspects.delete(key);
        continue;
      }
      const other = poseOf(b);
      const gap = Math.sqrt((x - other.x) ** 2 + (y - other.y) ** 2) - radii[a] - radii[b];
      this.leastClearance = Math.min(this.leastClearance, gap);
      this.dropDriven(a);
      if (gap < -TOLERANCE) this.touch(time, key, [a, b], poseOf);
      else if (!this.canStillMeet(a, b)) suspects.delete(key);
    }
    this.pairs.gap = Math.max(0, this.leastClearance, 2 * walls.leastGap);
    if (this.touching.size > 0 || this.touchingNow.size > 0)
      [this.touching, this.touchingNow] = [this.touchingNow, new Set()];
  }

  private keyOf(a: number, b: number): number {
    return a * this.radii.length + b;
  }

  /** Notes that two robots overlap, or that one overlaps a wall. */
  private touch(time: number, key: number, robots: number[], poseOf: (robot: number) => Pose): void {
    if (!this.judges) return;
    this.touchingNow.add(key);
    if (!this.touching.has(key)) this.record(time, robots, robots.map(poseOf));
  }

  /** Counts a collision of two robots, or of one with a wall. `poses` are theirs. */
  record(time: number, robots: number[], poses: readonly Pose[]): void {
    if (this.collisions++ >= FINDINGS_KEPT) return;
    const [a, b] = robots;
    const cells = poses.map(({ x, y }): Cell => {
      return whereIs(this.grid, cellOrOffMap(this.grid, Math.round(y / this.cellSize), Math.round(x / this.cellSize)));
    });
    const what = robots.length === 1 ? `Robot ${a} hits a wall` : `Robots ${a} and ${b} collide`;
    const message = `${what} at ${cellName(cells[0])} after ${time.toFixed(1)} s.`;
    this.findings.push({ kind: "collision", time, robots, cells, message });
  }
}

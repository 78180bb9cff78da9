import type { Footprint } from "../world/footprint.js";
import type { World } from "../world/world.js";

/** A set of robots that is emptied and refilled without allocating. */
export class RobotSet {
  readonly robots: Int32Array;
  count = 0;

  constructor(capacity: number) {
    this.robots = new Int32Array(capacity);
  }

  has(robot: number): boolean {
    for (let i = 0; i < this.count; i++) if (this.robots[i] === robot) return true;
    return false;
  }

  add(robot: number): void {
    if (!this.has(robot)) this.robots[this.count++] = robot;
  }
}

/** At most one path for each robot, no two of which collide, and who is where at each step. */
export class Reservations {
  /** Steps in a path, step 0 included. */
  readonly span: number;
  /** Robot × span + step → its top-left cell. */
  readonly paths: Int32Array;
  /** Cell × span + step → the robot there, or −1. */
  readonly robotAt: Int32Array;
  readonly footprints: Footprint[];
  readonly sizes: Uint8Array;

  constructor(world: World, window: number) {
    this.span = window + 1;
    this.footprints = world.floors.map((floor) => floor.footprint);
    this.sizes = Uint8Array.from(world.floors, (floor) => floor.size);
    this.paths = new Int32Array(world.floors.length * this.span);
    this.robotAt = new Int32Array(world.grid.kinds.length * this.span).fill(-1);
  }

  /** Reserves for the robot the path that starts at `source[start]`. */
  reserve(robot: number, source: Int32Array, start: number): void {
    const { span, paths, robotAt } = this;
    const first = robot * span;
    for (let step = 0; step < span; step++) {
      const cell = source[start + step];
      paths[first + step] = cell;
      robotAt[cell * span + step] = robot;
    }
    if (this.sizes[robot] > 1) this.markFootprint(robot, robot);
  }

  /** Frees the robot's cells. Its path can still be read. */
  release(robot: number): void {
    const { span, paths, robotAt } = this;
    const first = robot * span;
    for (let step = 0; step < span; step++) robotAt[paths[first + step] * span + step] = -1;
    if (this.sizes[robot] > 1) this.markFootprint(robot, -1);
  }

  /** Fills `found` with the other robots that would collide with this one on the path at `source[start]`. */
  findColliding(robot: number, source: Int32Array, start: number, found: RobotSet): number {
    const { span, robotAt } = this;
    found.count = 0;
    if (this.sizes[robot] > 1) {
      // A large robot cannot swap with another without overlapping it.
      const { cells } = this.footprints[robot];
      for (let step = 1; step < span; step++) {
        for (let i = 0; i < cells.length; i++) {
          const other = robotAt[(source[start + step] + cells[i]) * span + step];
          if (other >= 0 && other !== robot) found.add(other);
        }
      }
      return found.count;
    }
    // One robot is often met at several steps running, and need not be looked for in `found` each time.
    for (let step = 1, from = source[start] * span, last = robot; step < span; step++) {
      const to = source[start + step] * span;
      const other = robotAt[to + step];
      if (other >= 0 && other !== last && other !== robot) found.add(other);
      last = other;
      if (to !== from) {
        const oncoming = robotAt[to + step - 1];
        if (oncoming >= 0 && oncoming !== robot && robotAt[from + step] === oncoming) found.add(oncoming);
      }
      from = to;
    }
    return found.count;
  }

  /** Whether anyone collides with a one-cell robot on the path `start + offsets[first + step]`. It holds no path here. */
  blocks(start: number, offsets: Int32Array, first: number): boolean {
    const { span, robotAt } = this;
    for (let step = 1, from = (start + offsets[first]) * span; step < span; step++) {
      const to = (start + offsets[first + step]) * span;
      if (robotAt[to + step] >= 0) return true;
      const oncoming = robotAt[to + step - 1];
      if (oncoming >= 0 && robotAt[from + step] === oncoming) return true;
      from = to;
    }
    return false;
  }

  private markFootprint(robot: number, value: number): void {
    const { span, paths, robotAt } = this;
    const { cells } = this.footprints[robot];
    for (let step = 0; step < span; step++) {
      for (let i = 0; i < cells.length; i++) robotAt[(paths[robot * span + step] + cells[i]) * span + step] = value;
    }
  }
}

import type { Footprint } from "../../../adg/graph/footprint.js";
import type { World } from "../../planning/world.js";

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

  /** Returns whether the robot is new to the set. */
  add(robot: number): boolean {
    if (this.has(robot)) return false;
    this.robots[this.count++] = robot;
    return true;
  }
}

/** The robot that a move would swap places with, or −1. `from` and `to` are its two cells × span + the step of its end. */
export function oncoming(robotAt: Int32Array, from: number, to: number): number {
  const robot = robotAt[to - 1];
  return robot >= 0 && robotAt[from] === robot ? robot : -1;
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
    for (let step = 1, from = source[start] * span; step < span; step++) {
      const to = source[start + step] * span;
      const there = robotAt[to + step];
      if (there >= 0 && there !== robot) found.add(there);
      if (to === from) continue;
      const swapped = oncoming(robotAt, from + step, to + step);
      if (swapped >= 0 && swapped !== robot) found.add(swapped);
      from = to;
    }
    return found.count;
  }

  private markFootprint(robot: number, value: number): void {
    const { span, paths, robotAt } = this;
    const { cells } = this.footprints[robot];
    for (let step = 0; step < span; step++) {
      for (let i = 0; i < cells.length; i++) robotAt[(paths[robot * span + step] + cells[i]) * span + step] = value;
    }
  }
}

import type { ExecutionObserver } from "../../adg/executor/observer.js";
import { HELD, type Robot } from "../../adg/graph/robot.js";
import type { Cell, Grid } from "../site/grid.js";
import { locate } from "../site/places.js";

/** A cell on which robots stood held by others, and for how many robot-seconds. */
export interface HeldCell extends Cell {
  seconds: number;
}

/** Adds up traffic and waiting for each cell. A large robot counts on its middle cell. */
export class CellTime implements ExecutionObserver {
  /** Cell → how often a robot has arrived on it. */
  readonly visits: Float64Array;
  /** Cell → seconds that robots stood on it, held by others. Waits under way count once `settle` has been called. */
  readonly held: Float64Array;
  /** Robot → the cell that it is held on, or −1, and since when. */
  private readonly heldOn: Int32Array;
  private readonly since: Float64Array;

  constructor(
    private readonly grid: Grid,
    robots: number,
  ) {
    this.visits = new Float64Array(grid.kinds.length);
    this.held = new Float64Array(grid.kinds.length);
    this.heldOn = new Int32Array(robots).fill(-1);
    this.since = new Float64Array(robots);
  }

  arrived(robot: Robot): void {
    this.visits[this.middle(robot)]++;
  }

  changed(robot: Robot, time: number): void {
    this.count(robot.id, time);
    this.heldOn[robot.id] = robot.activity === HELD ? this.middle(robot) : -1;
  }

  restart(time: number): void {
    this.visits.fill(0);
    this.held.fill(0);
    this.since.fill(time);
  }

  /** Counts the waits that are under way at `now`. */
  settle(now: number): void {
    for (let robot = 0; robot < this.heldOn.length; robot++) this.count(robot, now);
  }

  /** The cells with most waiting up to `now`, worst first. */
  worst(now: number, count: number): HeldCell[] {
    this.settle(now);
    const cells: number[] = [];
    this.held.forEach((seconds, cell) => {
      if (seconds > 0) cells.push(cell);
    });
    cells.sort((a, b) => this.held[b] - this.held[a]);
    return cells.slice(0, count).map((cell) => ({ ...locate(this.grid, cell), seconds: this.held[cell] }));
  }

  private count(robot: number, now: number): void {
    if (this.heldOn[robot] >= 0) this.held[this.heldOn[robot]] += now - this.since[robot];
    this.since[robot] = now;
  }

  private middle({ cell, footprint }: Robot): number {
    return cell + (footprint.size >> 1) * (this.grid.width + 1);
  }
}

import type { FleetState } from "../../planning/distance-table.js";
import type { World } from "../../planning/world.js";
import { routeOf } from "./routes.js";

/** The standing robots that may be within so many moves of a cell on their routes, before it counts as saturated. */
const QUEUE = 5;
const QUEUE_REACH = 10;
/** Cell times that each robot more or fewer in that queue adds to the cell's headway, or takes off it, at each look. */
const GAIN = 0.1;
/** A lane that flows takes a robot in this many cell times, so a shorter headway holds nobody back. */
const FREE_HEADWAY = 1;
/** A queue that moves more slowly than this is blocked, and to hold more robots back would not help it. */
const LONGEST_HEADWAY = 12;

/**
 * Learns which cells are saturated, and each one's headway: the time to allow for each robot that passes it. That grows while
 * the cell's queue is long and shrinks while it is short, so no door, neck or crossing has to be known by its shape.
 */
export class Saturation {
  /** Cell → its headway in cell times, or 0 if it is not saturated. */
  readonly headway: Float32Array;
  /** Whether any cell is. */
  exists = false;
  /** Cell → its headway, for those that have had a queue of late. */
  private readonly watched = new Map<number, number>();
  private readonly queue: Uint16Array;
  /** Robot → its position at the last look. */
  private readonly positions: Int32Array;

  constructor(private readonly world: World) {
    this.headway = new Float32Array(world.grid.kinds.length);
    this.queue = new Uint16Array(world.grid.kinds.length);
    this.positions = world.starts.slice();
  }

  /** `driving` are the robots that should be getting on. One that has made no more than `crawl` moves since the last look stands. */
  look(driving: readonly number[], positions: Int32Array, fleet: FleetState, crawl: number): void {
    const { headway, queue, watched } = this;
    const { grid, floors } = this.world;
    const { width } = grid;
    queue.fill(0);
    for (const robot of driving) {
      const now = positions[robot];
      const before = this.positions[robot];
      const moved =
        Math.abs((now % width) - (before % width)) + Math.abs(Math.floor(now / width) - Math.floor(before / width));
      // A queue in single file cannot close its own way out.
      if (moved > crawl || floors[robot].roomy[floors[robot].nodeOf[now]] === 0) continue;
      for (const cell of routeOf(floors[robot], robot, fleet, QUEUE_REACH)) {
        if (++queue[cell] > QUEUE && !watched.has(cell)) watched.set(cell, 0);
      }
    }
    this.positions.set(positions);
    this.exists = false;
    for (const [cell, before] of watched) {
      const now = Math.min(LONGEST_HEADWAY, before + GAIN * (queue[cell] - QUEUE));
      if (now > 0) watched.set(cell, now);
      else watched.delete(cell);
      headway[cell] = now > FREE_HEADWAY ? now : 0;
      this.exists ||= now > FREE_HEADWAY;
    }
  }
}

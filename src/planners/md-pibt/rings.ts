import { headingBetween } from "../../../adg/graph/lattice.js";
import type { Grid } from "../../site/grid.js";
import type { Reservations, RobotSet } from "./reservations.js";

/**
 * Finds whether a path would close a ring. Any robot may end up on its tentative path or fall back to its safe one, so
 * both are followed. The last member of a ring to be planned then always sees it.
 */
export class RingFinder {
  /** Paths to follow, as robot × 2 + layer. */
  private readonly open: Int32Array;
  private readonly seenIn: Float64Array;
  private search = 0;
  private count = 0;

  /** `layers` are the safe and the tentative reservations. */
  constructor(
    private readonly grid: Grid,
    private readonly layers: readonly [Reservations, Reservations],
  ) {
    this.open = new Int32Array(layers[0].footprints.length * 2);
    this.seenIn = new Float64Array(this.open.length);
  }

  /** `displaced` are the robots whose safe paths collide with `path`, and so cannot stand beside it. */
  closesRing(robot: number, path: Int32Array, displaced: RobotSet): boolean {
    const safe = this.layers[0];
    const tentative = this.layers[1];
    const { span } = safe;
    for (let step = 1; step < span; step++) {
      if (path[step] === path[step - 1]) continue;
      // A ring needs a robot that enters the cell which this one leaves.
      const left = path[step - 1] * span + step;
      const follower = safe.robotAt[left];
      if (safe.sizes[robot] === 1 && tentative.robotAt[left] < 0 && (follower < 0 || follower === robot)) continue;
      this.search++;
      this.count = 0;
      this.follow(robot, path[step - 1], path[step], step, robot);
      while (this.count > 0) {
        const entry = this.open[--this.count];
        const leader = entry >> 1;
        if ((entry & 1) === 0 && displaced.has(leader)) continue;
        const { paths } = this.layers[entry & 1];
        const from = paths[leader * span + step - 1];
        const to = paths[leader * span + step];
        if (from !== to && this.follow(leader, from, to, step, robot, path[step - 1])) return true;
      }
    }
    return false;
  }

  /** Opens the paths that hold the cells which a move enters. Returns whether `planning`, on `corner`, holds one. */
  private follow(mover: number, from: number, to: number, step: number, planning: number, corner = -1): boolean {
    const { span, footprints } = this.layers[0];
    const leading = footprints[mover].leading[headingBetween(this.grid, from, to)];
    for (let i = 0; i < leading.length; i++) {
      const cell = from + leading[i];
      if (corner >= 0 && footprints[planning].covers(corner, cell)) return true;
      for (let layer = 0; layer < 2; layer++) {
        const leader = this.layers[layer].robotAt[cell * span + step - 1];
        if (leader < 0 || leader === planning || this.seenIn[leader * 2 + layer] === this.search) continue;
        this.seenIn[leader * 2 + layer] = this.search;
        this.open[this.count++] = leader * 2 + layer;
      }
    }
    return false;
  }
}

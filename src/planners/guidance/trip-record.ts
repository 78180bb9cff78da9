import type { FleetState } from "../../planning/distance-table.js";
import type { Floor } from "../../site/floor.js";
import { routeOf } from "./routes.js";
import type { Trip } from "./trips.js";

/** The nearest that a robot has been to its goal on one trip, and how long ago that was. */
export class TripRecord {
  /** The least cost, and the fewest moves, that it has had left. */
  leastCost = Infinity;
  fewestMoves = Infinity;
  /** Cell times since it bettered either, leaving out those in which it had reason to stand. */
  idle = 0;
  /** Searches for it that have failed in a row, and the time before which none is made. */
  failures = 0;
  retryAt = 0;
  /** The value of `idle` at which its moves are next counted. */
  private countAt = 0;

  constructor(readonly trip: Trip) {}

  restart(): void {
    this.idle = this.countAt = 0;
  }

  /** Costs rise with congestion, even for a robot that is getting on well. So now and then its moves are counted. */
  countMoves(floor: Floor, robot: number, fleet: FleetState): void {
    if (this.idle < this.countAt) return;
    const moves = routeOf(floor, robot, fleet).length;
    if (moves < this.fewestMoves && this.fewestMoves < Infinity) this.restart();
    else this.countAt = 1.5 * this.idle;
    this.fewestMoves = Math.min(moves, this.fewestMoves);
  }
}

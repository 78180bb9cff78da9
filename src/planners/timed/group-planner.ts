import type { Forecast } from "../../planning/forecast.js";
import type { Bookings } from "./bookings.js";
import type { Lateness } from "./lateness.js";
import { Route } from "./route.js";
import type { RouteSearch } from "./route-search.js";

/** Seconds that a change must save. Without it, rounding would pass for a gain. */
const LEAST_GAIN = 0.01;

/**
 * Plans a few robots again, one after the other, around all the rest. It is MD-PIBT's bumping in seconds: the first may
 * take the cells of the others, which must then find another way, or else all keep their old routes.
 */
export class GroupPlanner {
  /** Robot → the delay of its route; NaN if that has not been worked out since its times changed. */
  private readonly delays: Float64Array;
  private readonly spare: Route[] = [];
  private onward: Float64Array = new Float64Array(0);

  constructor(
    private readonly bookings: Bookings,
    private readonly search: RouteSearch,
    private readonly lateness: Lateness,
  ) {
    this.delays = new Float64Array(bookings.routes.length);
  }

  begin({ onward }: Forecast): void {
    this.onward = onward;
    this.delays.fill(NaN);
  }

  /** The delay of the robot's route, weighted by how late the robot already is. */
  costOf(robot: number): number {
    if (Number.isNaN(this.delays[robot])) this.delays[robot] = this.search.delayOf(robot, this.bookings.routes[robot]);
    return this.delays[robot] * this.lateness.weightOf(robot);
  }

  /** Gives the robots new routes as far as the horizon, whatever their delay. Returns whether all found one. */
  renew(group: readonly number[]): boolean {
    return this.replan(group, Infinity, Infinity);
  }

  /** The same, but only if the first robot gains, and gains more than the others lose. */
  improve(group: readonly number[]): boolean {
    const total = group.reduce((sum, robot) => sum + this.costOf(robot), 0);
    return this.replan(group, this.costOf(group[0]) - LEAST_GAIN, total - LEAST_GAIN);
  }

  /** Has a robot with no way on wait at the end of its route. Returns the robots whose routes that cuts short. */
  hold(robot: number): number[] {
    const followers = this.bookings.hold(robot, this.search.horizon);
    for (const changed of [robot, ...followers]) this.delays[changed] = NaN;
    return followers;
  }

  private replan(group: readonly number[], firstBound: number, totalBound: number): boolean {
    const { bookings, search, spare } = this;
    const old = group.map((robot) => {
      const standing = spare.pop() ?? new Route();
      standing.standAtStartOf(bookings.routes[robot], this.onward[robot]);
      return bookings.replace(robot, standing);
    });
    const delays: number[] = [];
    let allowance = totalBound;
    for (const robot of group) {
      bookings.cancel(robot);
      const weight = this.lateness.weightOf(robot);
      const delay = search.find(robot, bookings.routes[robot], (delays.length === 0 ? firstBound : allowance) / weight);
      bookings.book(robot);
      if (delay === Infinity) break;
      allowance -= delay * weight;
      delays.push(delay);
    }
    const isKept = delays.length === group.length;
    group.forEach((robot, place) => {
      spare.push(isKept ? old[place] : bookings.replace(robot, old[place]));
      if (!isKept) return;
      this.delays[robot] = delays[place];
      bookings.isStale[robot] = 0;
    });
    return isKept;
  }
}

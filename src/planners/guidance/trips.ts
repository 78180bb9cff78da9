import type { FleetState } from "../../planning/distance-table.js";
import type { PlanRequest } from "../../planning/planner.js";

/** A robot's way to one goal. */
export class Trip {
  /** Whether the robot has a way to go, and can move. */
  isUnderWay = false;
  /** Whether it still dwells where it set out from. */
  isServing = false;

  /** `index` is the number of the stop, `goal` its node, and `start` the cell that the robot set out from at `since`. */
  constructor(
    readonly index: number,
    readonly goal: number,
    readonly start: number,
    readonly since: number,
  ) {}
}

/** Each robot's present trip. Wherever robots must take turns, the oldest trip goes first. */
export class Trips {
  private readonly trips: Trip[];

  constructor(robots: number) {
    this.trips = Array.from({ length: robots }, () => new Trip(-1, -1, -1, 0));
  }

  of(robot: number): Trip {
    return this.trips[robot];
  }

  /** `costs` is what each robot has left to its goal. */
  update({ time, goalIndex, busy, frozen }: PlanRequest, { cells, tables }: FleetState, costs: Int32Array): void {
    const { trips } = this;
    for (let robot = 0; robot < trips.length; robot++) {
      const { goal } = tables[robot];
      let trip = trips[robot];
      if (trip.goal !== goal || trip.index !== goalIndex[robot])
        trip = trips[robot] = new Trip(goalIndex[robot], goal, cells[robot], time);
      trip.isUnderWay = costs[robot] > 0 && !frozen?.[robot];
      trip.isServing = cells[robot] === trip.start && (busy?.[robot] ?? 0) > 0;
    }
  }

  oldestFirst(robots: number[]): number[] {
    return robots.sort((a, b) => this.trips[a].since - this.trips[b].since);
  }

  /** The robots that are under way, oldest trip first. */
  travelling(): number[] {
    return this.oldestFirst([...this.trips.keys()].filter((robot) => this.trips[robot].isUnderWay));
  }
}

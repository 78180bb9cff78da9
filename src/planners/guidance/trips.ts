import type { FleetState } from "../../planning/distance-table.js";
import type { Pace } from "../../planning/pace.js";
import type { PlanRequest } from "../../planning/planner.js";

/** A robot's way to one goal. */
export class Trip {
  /** Whether the robot has a way to go, and can move. */
  isUnderWay = false;
  /** Whether it still dwells where it set out from. */
  isServing = false;

  /**
   * @param index The number of the stop, whose node is `goal`.
   * @param start The cell that the robot set out from, at the time `since`.
   * @param turn Lower goes first. It is `since` less the time to drive, so that long trips are spared long waits.
   */
  constructor(
    readonly index: number,
    readonly goal: number,
    readonly start: number,
    readonly since: number,
    readonly turn: number,
  ) {}
}

/** Each robot's present trip. Wherever robots must take turns, they do so in one order, so none waits for ever. */
export class Trips {
  private readonly trips: Trip[];

  constructor(private readonly paces: readonly Pace[]) {
    this.trips = paces.map(() => new Trip(-1, -1, -1, 0, 0));
  }

  of(robot: number): Trip {
    return this.trips[robot];
  }

  /** `costs` is what each robot has left to its goal. */
  update({ time, goalIndex, busy, frozen }: PlanRequest, { cells, tables }: FleetState, costs: Int32Array): void {
    const { trips } = this;
    for (let robot = 0; robot < trips.length; robot++) {
      const table = tables[robot];
      let trip = trips[robot];
      if (trip.goal !== table.goal || trip.index !== goalIndex[robot]) {
        const drive = table.reachable ? (costs[robot] / table.costs.usualMove) * this.paces[robot].cell : 0;
        trip = trips[robot] = new Trip(goalIndex[robot], table.goal, cells[robot], time, time - drive);
      }
      trip.isUnderWay = costs[robot] > 0 && !frozen?.[robot];
      trip.isServing = cells[robot] === trip.start && (busy?.[robot] ?? 0) > 0;
    }
  }

  inTurn(robots: number[]): number[] {
    return robots.sort((a, b) => this.trips[a].turn - this.trips[b].turn);
  }

  /** The robots that are under way, by number. */
  travelling(): number[] {
    const robots: number[] = [];
    for (let robot = 0; robot < this.trips.length; robot++) if (this.trips[robot].isUnderWay) robots.push(robot);
    return robots;
  }
}

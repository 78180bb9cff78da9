import FlatQueue from "flatqueue";
import type { Footprint } from "../../../adg/graph/footprint.js";
import type { Forecast } from "../../planning/forecast.js";
import type { PlanRequest } from "../../planning/planner.js";
import { SafeIntervals } from "../../planning/safe-intervals.js";
import { clearingTime, type TravelTimes, turnTime } from "../../planning/travel-times.js";
import type { World } from "../../planning/world.js";
import { Route } from "./route.js";

/** Every robot's route, and the times for which the routes hold cells. No two robots hold a cell at once. */
export class Bookings {
  readonly routes: Route[];
  readonly intervals: SafeIntervals;
  /** Robot → 1 if its route no longer serves: it has been cut short, or leads to other goals. */
  readonly isStale: Uint8Array;
  readonly footprints: Footprint[];
  /** Cell → when the route that is being booked claimed it. */
  private readonly claimed: Float64Array;
  /** While routes are timed again: cell → when it is next free, and robot → the visit that it has got to. */
  private readonly free: Float64Array;
  private readonly reached: Int32Array;
  private readonly queue: FlatQueue<number>;

  constructor(
    private readonly world: World,
    private readonly times: TravelTimes,
  ) {
    const robots = world.floors.length;
    this.routes = world.floors.map(() => new Route());
    this.footprints = world.floors.map(({ footprint }) => footprint);
    this.intervals = new SafeIntervals(world.grid.kinds.length);
    this.isStale = new Uint8Array(robots);
    this.claimed = new Float64Array(world.grid.kinds.length);
    this.free = new Float64Array(world.grid.kinds.length);
    this.reached = new Int32Array(robots);
    this.queue = new FlatQueue(robots);
  }

  /** Starts each route at the commit cut, and gives every visit its earliest time under the order that visits have. */
  retime(request: PlanRequest, forecast: Forecast): void {
    const { routes, free, reached, queue, footprints } = this;
    free.set(forecast.free);
    for (let robot = 0; robot < routes.length; robot++) {
      this.startAtCut(robot, request, forecast);
      const route = routes[robot];
      reached[robot] = 0;
      this.occupy(robot, 0);
      if (route.length > 1) queue.push(robot, route.claims[1]);
    }
    // The old times put every visit after those that it waits on.
    for (let robot = queue.pop(); robot !== undefined; robot = queue.pop()) {
      const route = routes[robot];
      const from = reached[robot]++;
      const cell = route.cells[from];
      const leading = footprints[robot].leading[route.headings[from + 1]];
      const trailing = footprints[robot].trailing[route.headings[from + 1]];
      let claim = route.claims[from] + route.stays[from];
      for (let i = 0; i < leading.length; i++) {
        claim = request.closed?.[cell + leading[i]] ? Infinity : Math.max(claim, free[cell + leading[i]]);
      }
      if (claim === Infinity) {
        this.shorten(robot, from + 1);
        continue;
      }
      route.claims[from + 1] = claim;
      for (let i = 0; i < trailing.length; i++) free[cell + trailing[i]] = claim + route.clearings[from];
      this.occupy(robot, from + 1);
      if (from + 2 < route.length) queue.push(robot, route.claims[from + 2]);
    }
    this.intervals.clear();
    for (let robot = 0; robot < routes.length; robot++) this.book(robot);
  }

  /** Leaves every robot without a route at the next `retime`. */
  forget(): void {
    for (let robot = 0; robot < this.routes.length; robot++) this.shorten(robot, 1);
  }

  /** Gives the robot another route, and returns the one that it had. */
  replace(robot: number, route: Route): Route {
    const old = this.routes[robot];
    this.cancel(robot);
    this.routes[robot] = route;
    this.book(robot);
    return old;
  }

  book(robot: number): void {
    const route = this.routes[robot];
    const { cells, headings, claims, clearings, length } = route;
    const { claimed, intervals } = this;
    const footprint = this.footprints[robot];
    const covered = footprint.cells;
    for (let i = 0; i < covered.length; i++) claimed[cells[0] + covered[i]] = claims[0];
    for (let visit = 1; visit < length; visit++) {
      const leading = footprint.leading[headings[visit]];
      const trailing = footprint.trailing[headings[visit]];
      for (let i = 0; i < leading.length; i++) {
        const left = cells[visit - 1] + trailing[i];
        intervals.insert(left, claimed[left], claims[visit] + clearings[visit - 1], robot);
        claimed[cells[visit - 1] + leading[i]] = claims[visit];
      }
    }
    for (let i = 0; i < covered.length; i++) {
      const cell = cells[length - 1] + covered[i];
      intervals.insert(cell, claimed[cell], route.end + clearings[length - 1], robot);
    }
  }

  /** Frees the cells of the robot's route, which can still be read. */
  cancel(robot: number): void {
    const { cells, headings, claims, length } = this.routes[robot];
    const footprint = this.footprints[robot];
    for (let i = 0; i < footprint.cells.length; i++)
      this.intervals.remove(cells[0] + footprint.cells[i], claims[0], robot);
    for (let visit = 1; visit < length; visit++) {
      const leading = footprint.leading[headings[visit]];
      for (let i = 0; i < leading.length; i++)
        this.intervals.remove(cells[visit - 1] + leading[i], claims[visit], robot);
    }
  }

  /** The robots that are to enter the last cells of this one's route after it. */
  followersOf(robot: number): number[] {
    const { cells, claims, length } = this.routes[robot];
    const followers = new Set<number>();
    for (const offset of this.footprints[robot].cells) {
      const cell = cells[length - 1] + offset;
      const first = this.intervals.gapAt(cell, claims[length - 1]);
      for (let held = first; held < this.intervals.count(cell); held++) followers.add(this.intervals.robot(cell, held));
    }
    followers.delete(robot);
    return [...followers];
  }

  /**
   * Keeps a robot that has no way on at the end of its route until `time`. The routes that were to follow it there are
   * cut short, and their robots returned.
   */
  hold(robot: number, time: number): number[] {
    const route = this.routes[robot];
    const last = route.length - 1;
    const covers = (cell: number): boolean => this.footprints[robot].covers(route.cells[last], cell);
    const followers = this.followersOf(robot);
    for (const other of followers) {
      const { cells, claims, length } = this.routes[other];
      const enters = (visit: number): boolean =>
        claims[visit] > route.claims[last] &&
        this.footprints[other].cells.some((offset) => covers(cells[visit] + offset));
      let kept = 1;
      while (kept < length && !enters(kept)) kept++;
      this.cancel(other);
      this.shorten(other, kept);
      this.book(other);
    }
    this.cancel(robot);
    route.until = time;
    this.isStale[robot] = 0;
    this.book(robot);
    return followers;
  }

  private shorten(robot: number, length: number): void {
    this.routes[robot].length = length;
    this.routes[robot].until = 0;
    this.isStale[robot] = 1;
  }

  /** Only the end of a route is free again without a move out of it. */
  private occupy(robot: number, visit: number): void {
    const route = this.routes[robot];
    const covered = this.footprints[robot].cells;
    const until = visit === route.length - 1 ? route.end + route.clearings[visit] : Infinity;
    for (let i = 0; i < covered.length; i++) this.free[route.cells[visit] + covered[i]] = until;
  }

  private startAtCut(robot: number, request: PlanRequest, forecast: Forecast): void {
    const route = this.routes[robot];
    const cell = request.cells[robot];
    const goalIndex = request.goalIndex[robot];
    const driven = forecast.moves[robot] - route.moves;
    const isFrozen = request.frozen?.[robot] === 1;
    // After a fault, or a plan of another planner's, a robot may not be on its route at all.
    if (driven >= 0 && driven < route.length && route.cells[driven] === cell && !isFrozen && route.until < Infinity) {
      route.startAt(driven);
    } else this.shorten(robot, 1);
    if (isFrozen) route.until = Infinity;
    const { goals } = route;
    const met = goalIndex - route.goalIndex;
    if (met < 0 || met >= goals.length) this.isStale[robot] = 1;
    for (let goal = met; goal >= 0 && goal < goals.length; goal++) {
      if (goals[goal] !== this.world.work.goal(robot, route.goalIndex + goal)) this.isStale[robot] = 1;
    }

    const pace = this.times.pace(robot, goalIndex);
    const turn = route.length > 1 ? turnTime(pace, request.headings[robot], route.headings[1]) : 0;
    route.moves = forecast.moves[robot];
    route.cells[0] = cell;
    route.headings[0] = request.headings[robot];
    route.claims[0] = request.time - 1;
    route.stays[0] = (turn > 0 ? forecast.ready[robot] + turn : forecast.onward[robot]) - route.claims[0];
    route.clearings[0] = clearingTime(pace, this.times.slowCells[cell]);
  }
}

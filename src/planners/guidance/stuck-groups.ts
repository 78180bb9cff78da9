import type { FleetState } from "../../planning/distance-table.js";
import type { SingleMove } from "../../planning/group/board.js";
import { GroupSearch, USUAL_EFFORT } from "../../planning/group/group-search.js";
import type { Impasse, PlanRequest } from "../../planning/planner.js";
import type { FloorGuidance } from "./floor-guidance.js";
import type { Manoeuvres } from "./manoeuvres.js";
import { routeOf } from "./routes.js";
import type { Trip, Trips } from "./trips.js";
import type { WaitingPlaces } from "./waiting-places.js";

/**
 * Cell times without progress after which robots are stuck: a group with no way round, any group, and a robot among others
 * that get on. A manoeuvre holds up all around it, so it comes late wherever MD-PIBT may yet succeed.
 */
const SHORT_PATIENCE = 8;
const GROUP_PATIENCE = 80;
const LONG_PATIENCE = 800;
/** Moves within which another robot is in the way, and by which a search must better a robot's record. */
const REACH = 6;
/** A search that fails is tried again after four times the wait with twice the effort, up to so many times. */
const DOUBLINGS = 4;
const GREED = 2;

/** How a robot is getting on with its trip. */
class Headway {
  /** The least cost, and the fewest moves, that it has had left. */
  leastCost = Infinity;
  fewestMoves = Infinity;
  /** Cell times since it bettered either. Its moves are next counted at `countAt`, and no search is made before `retryAt`. */
  idle = 0;
  countAt = SHORT_PATIENCE;
  retryAt = SHORT_PATIENCE;
  failures = 0;
  impasse: Impasse | undefined = undefined;

  constructor(readonly trip: Trip) {}

  advance(): void {
    this.idle = 0;
    this.countAt = this.retryAt = SHORT_PATIENCE;
  }
}

/**
 * Notices robots that come no nearer to their goals, and has the complete search take each past what blocks it. Every such
 * manoeuvre ends nearer to the goal than the robot has ever been, and the oldest trip is served first, so each trip ends.
 */
export class StuckGroups {
  private readonly headways: Headway[];
  private search: GroupSearch | undefined;
  /** Cell → the robot on it, or −1. It is filled only while some robot is idle. */
  private readonly robotAt: Int32Array;
  private time = 0;

  /** `guidance` is by robot. */
  constructor(
    private readonly guidance: readonly FloorGuidance[],
    private readonly trips: Trips,
    private readonly manoeuvres: Manoeuvres,
    private readonly waiting: WaitingPlaces,
    private readonly oneShot: boolean,
  ) {
    this.headways = guidance.map((_, robot) => new Headway(trips.of(robot)));
    this.robotAt = new Int32Array(guidance[0].floor.grid.kinds.length).fill(-1);
  }

  get impasses(): Impasse[] {
    return this.headways.flatMap(({ impasse }) => impasse ?? []);
  }

  /** `costs` is what each robot has left to its goal. Returns whether a manoeuvre has begun. */
  update(request: PlanRequest, fleet: FleetState, costs: Int32Array): boolean {
    const suspects = this.watch(request.time, fleet, costs);
    if (suspects.length === 0) return false;
    const { trips, manoeuvres } = this;
    this.mark(fleet.cells, true);
    const { leaders } = manoeuvres;
    const needed = new Set(manoeuvres.needed);
    let oldest = [...leaders].reduce((least, leader) => Math.min(least, trips.of(leader).since), Infinity);
    let hasBegun = false;
    for (const robot of trips.oldestFirst(suspects)) {
      if (leaders.has(robot) || (this.headways[robot].idle < LONG_PATIENCE && !this.waitsInVain(robot, fleet)))
        continue;
      const { since } = trips.of(robot);
      const route = this.wayOn(robot, fleet, request);
      // Only the oldest may queue up behind other manoeuvres, or a crowd would end up moving one robot at a time.
      if (route.length === 0 || (since >= oldest && route.some((cell) => needed.has(cell)))) continue;
      const moves = this.free(robot, route, fleet, request);
      // A search that fails is dear, so one is enough for a plan.
      if (moves.length === 0) break;
      manoeuvres.add(robot, moves);
      for (const { from, to } of moves) needed.add(from).add(to);
      oldest = Math.min(oldest, since);
      hasBegun = true;
    }
    this.mark(fleet.cells, false);
    return hasBegun;
  }

  /** Brings each robot's headway up to date, and returns the robots that may be stuck. */
  private watch(time: number, fleet: FleetState, costs: Int32Array): number[] {
    const { headways } = this;
    const suspects: number[] = [];
    for (let robot = 0; robot < headways.length; robot++) {
      const trip = this.trips.of(robot);
      if (headways[robot].trip !== trip) headways[robot] = new Headway(trip);
      const headway = headways[robot];
      if (costs[robot] < headway.leastCost) {
        headway.leastCost = costs[robot];
        headway.advance();
        continue;
      }
      if (!trip.isUnderWay || trip.isServing || this.waiting.has(robot)) continue;
      const { floor, cellTime } = this.guidance[robot];
      headway.idle += (time - this.time) / cellTime;
      if (headway.idle < headway.retryAt) continue;
      if (headway.idle >= headway.countAt) {
        // Costs rise with congestion, even for a robot that is getting on well.
        const moves = routeOf(floor, robot, fleet).length;
        if (moves < headway.fewestMoves && headway.fewestMoves < Infinity) headway.advance();
        else headway.countAt *= 2;
        headway.fewestMoves = Math.min(moves, headway.fewestMoves);
      }
      if (headway.idle >= this.patienceOf(robot, fleet)) suspects.push(robot);
    }
    this.time = time;
    return suspects;
  }

  /** MD-PIBT cannot get two robots past each other on a move that lies on no cycle, unless signals keep one out. */
  private patienceOf(robot: number, { cells }: FleetState): number {
    const { floor, cuts, reservation } = this.guidance[robot];
    const node = floor.nodeOf[cells[robot]];
    return cuts.onBridge[node] === 1 && !reservation?.governs(robot) ? SHORT_PATIENCE : GROUP_PATIENCE;
  }

  /** Whether the robot in its way, the one in that one's way and so on are all idle, up to one that is going nowhere. */
  private waitsInVain(first: number, fleet: FleetState): boolean {
    const chain = new Set([first]);
    const patience = this.patienceOf(first, fleet);
    for (const robot of chain) {
      const route = routeOf(this.guidance[robot].floor, robot, fleet, REACH);
      const blocker = this.othersOn(this.cellsOf(robot, route), robot).at(0);
      if (blocker === undefined || this.manoeuvres.paths.has(blocker)) return false;
      if (!this.trips.of(blocker).isUnderWay || this.waiting.has(blocker)) return true;
      if (this.headways[blocker].idle < patience) return false;
      chain.add(blocker);
    }
    return true;
  }

  /** The cells of the robot's route to a place that betters its record and where it can be passed, or else to its goal. */
  private wayOn(robot: number, fleet: FleetState, { closed }: PlanRequest): number[] {
    const { floor, shape } = this.guidance[robot];
    const { failures, leastCost, fewestMoves } = this.headways[robot];
    const route = routeOf(floor, robot, fleet);
    let length = failures > 0 || leastCost === 0 ? route.length : Math.max(0, route.length - fewestMoves) + REACH;
    while (length < route.length && shape.roomy[route[length] >> 2] === 0) length++;
    const cells = this.cellsOf(robot, route.slice(0, length));
    return cells.some((cell) => closed?.[cell]) ? [] : cells;
  }

  /** The moves that bring the robot to the end of `route`, if any are found. */
  private free(robot: number, route: number[], fleet: FleetState, request: PlanRequest): readonly SingleMove[] {
    const { guidance, trips } = this;
    const { busy, frozen, closed } = request;
    const { floor } = guidance[robot];
    const headway = this.headways[robot];
    const target = route[route.length - floor.footprint.cells.length];
    const cells = this.manoeuvres.ends(fleet.cells);
    const staysLong = (other: number): boolean => trips.of(other).isServing && (busy?.[other] ?? 0) > SHORT_PATIENCE;
    const others = this.othersOn(route, robot);
    if (this.othersOn(route.slice(-floor.footprint.cells.length), robot).some(staysLong)) return [];
    let metStayer = false;
    this.search ??= new GroupSearch(guidance.map(({ floor }) => floor));
    const { outcome, moves } = this.search.solve({
      cells,
      targets: new Map([[robot, target]]),
      route,
      closed,
      returns: (other) => this.oneShot && guidance[other].floor.nodeOf[cells[other]] === trips.of(other).goal,
      isFixed: (other) => {
        metStayer ||= staysLong(other);
        return staysLong(other) || frozen?.[other] === 1;
      },
      greed: GREED,
      effort: USUAL_EFFORT << headway.failures,
    });
    const isProved = outcome === "impossible" && !metStayer && floor.nodeOf[target] === headway.trip.goal;
    const robots = [robot, ...others];
    headway.impasse = isProved ? { robots, cells: robots.map((one) => fleet.cells[one]), goal: target } : undefined;
    if (outcome === "solved") {
      headway.failures = 0;
      headway.advance();
    } else {
      headway.retryAt = headway.idle + SHORT_PATIENCE * 4 ** headway.failures;
      headway.failures = Math.min(DOUBLINGS, headway.failures + 1);
    }
    return outcome === "impossible" ? [] : moves;
  }

  /** The cells that the robot covers after each of `moves`, its corner first. */
  private cellsOf(robot: number, moves: readonly number[]): number[] {
    const { cellOf, neighbour, footprint } = this.guidance[robot].floor;
    const cells: number[] = [];
    for (const edge of moves) for (const offset of footprint.cells) cells.push(cellOf[neighbour[edge]] + offset);
    return cells;
  }

  private othersOn(cells: readonly number[], robot: number): number[] {
    return [...new Set(cells.map((cell) => this.robotAt[cell]))].filter((other) => other >= 0 && other !== robot);
  }

  private mark(cells: Int32Array, isThere: boolean): void {
    for (let robot = 0; robot < cells.length; robot++) {
      const covered = this.guidance[robot].floor.footprint.cells;
      for (let i = 0; i < covered.length; i++) this.robotAt[cells[robot] + covered[i]] = isThere ? robot : -1;
    }
  }
}

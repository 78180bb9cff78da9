import type { FleetState } from "../../planning/distance-table.js";
import type { SingleMove } from "../../planning/group/board.js";
import { GroupSearch, USUAL_EFFORT } from "../../planning/group/group-search.js";
import type { Impasse, PlanRequest } from "../../planning/planner.js";
import type { FloorGuidance } from "./floor-guidance.js";
import type { Manoeuvres } from "./manoeuvres.js";
import { coveredOn, routeOf } from "./routes.js";
import type { Trip, Trips } from "./trips.js";
import type { WaitingPlaces } from "./waiting-places.js";

/**
 * Cell times without progress after which robots are stuck: a group with no way round, any group, and a robot among others
 * that get on. A manoeuvre holds up all around it, so it comes late wherever MD-PIBT may yet succeed.
 */
const SHORT_PATIENCE = 8;
const GROUP_PATIENCE = 240;
const LONG_PATIENCE = 800;
/** Moves within which another robot is in the way, and by which a search must better a robot's record. */
const REACH = 6;
/** A search that fails is tried again after four times the wait with twice the effort, up to so many times. */
const DOUBLINGS = 4;
const GREED = 2;

/** How a robot is getting on with its trip. */
class TripRecord {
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
  private readonly records: TripRecord[];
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
    this.records = guidance.map((_, robot) => new TripRecord(trips.of(robot)));
    this.robotAt = new Int32Array(guidance[0].floor.grid.kinds.length).fill(-1);
  }

  get impasses(): Impasse[] {
    return this.records.flatMap(({ impasse }) => impasse ?? []);
  }

  /** `costs` is what each robot has left to its goal, and `held` are those that wait their turn. Returns whether a manoeuvre has begun. */
  update(request: PlanRequest, fleet: FleetState, costs: Int32Array, held?: ReadonlySet<number>): boolean {
    const suspects = this.watch(request.time, fleet, costs, held);
    if (suspects.length === 0) return false;
    const { trips, manoeuvres } = this;
    this.mark(fleet.cells, true);
    const { leaders } = manoeuvres;
    const needed = new Set(manoeuvres.needed);
    let oldest = [...leaders].reduce((least, leader) => Math.min(least, trips.of(leader).turn), Infinity);
    let hasBegun = false;
    for (const robot of trips.inTurn(suspects)) {
      if (leaders.has(robot) || (this.records[robot].idle < LONG_PATIENCE && !this.waitsInVain(robot, fleet))) continue;
      const { turn } = trips.of(robot);
      const route = this.wayOn(robot, fleet, request);
      // Only the oldest may queue up behind other manoeuvres, or a crowd would end up moving one robot at a time.
      if (route.length === 0 || (turn >= oldest && route.some((cell) => needed.has(cell)))) continue;
      const moves = this.free(robot, route, fleet, request);
      // A search that fails is dear, so one is enough for a plan.
      if (moves.length === 0) break;
      manoeuvres.add(robot, moves);
      for (const { from, to } of moves) needed.add(from).add(to);
      oldest = Math.min(oldest, turn);
      hasBegun = true;
    }
    this.mark(fleet.cells, false);
    return hasBegun;
  }

  /** Brings each robot's record up to date, and returns the robots that may be stuck. */
  private watch(time: number, fleet: FleetState, costs: Int32Array, held?: ReadonlySet<number>): number[] {
    const { records } = this;
    const suspects: number[] = [];
    for (let robot = 0; robot < records.length; robot++) {
      const trip = this.trips.of(robot);
      if (records[robot].trip !== trip) records[robot] = new TripRecord(trip);
      const record = records[robot];
      if (costs[robot] < record.leastCost) {
        record.leastCost = costs[robot];
        record.advance();
        continue;
      }
      if (!trip.isUnderWay || trip.isServing || held?.has(robot)) continue;
      const { floor, cellTime } = this.guidance[robot];
      record.idle += (time - this.time) / cellTime;
      if (record.idle < record.retryAt) continue;
      if (record.idle >= record.countAt) {
        // Costs rise with congestion, even for a robot that is getting on well.
        const moves = routeOf(floor, robot, fleet).length;
        if (moves < record.fewestMoves && record.fewestMoves < Infinity) record.advance();
        else record.countAt *= 2;
        record.fewestMoves = Math.min(moves, record.fewestMoves);
      }
      if (record.idle >= this.patienceOf(robot, fleet)) suspects.push(robot);
    }
    this.time = time;
    return suspects;
  }

  /** MD-PIBT cannot get two robots past each other on a move that lies on no cycle, unless signals keep one out. */
  private patienceOf(robot: number, { cells }: FleetState): number {
    const { floor, cuts, reservation } = this.guidance[robot];
    const node = floor.nodeOf[cells[robot]];
    if (this.waiting.has(robot)) return LONG_PATIENCE;
    return cuts.onBridge[node] === 1 && !reservation?.governs(robot) ? SHORT_PATIENCE : GROUP_PATIENCE;
  }

  /** Whether the robot in its way, the one in that one's way and so on are all idle, up to one that is going nowhere. */
  private waitsInVain(first: number, fleet: FleetState): boolean {
    const chain = new Set([first]);
    const patience = this.patienceOf(first, fleet);
    for (const robot of chain) {
      const { floor } = this.guidance[robot];
      const blocker = this.othersOn(coveredOn(floor, routeOf(floor, robot, fleet, REACH)), robot).at(0);
      if (blocker === undefined || this.manoeuvres.paths.has(blocker)) return false;
      if (!this.trips.of(blocker).isUnderWay) return true;
      if (this.records[blocker].idle < Math.max(patience, this.patienceOf(blocker, fleet))) return false;
      chain.add(blocker);
    }
    return true;
  }

  /** The cells of the robot's route to a place that betters its record and where it can be passed, or else to its goal. */
  private wayOn(robot: number, fleet: FleetState, { closed }: PlanRequest): number[] {
    const { floor, shape } = this.guidance[robot];
    const { failures, leastCost, fewestMoves } = this.records[robot];
    const route = routeOf(floor, robot, fleet);
    let length = failures > 0 || leastCost === 0 ? route.length : Math.max(0, route.length - fewestMoves) + REACH;
    while (length < route.length && shape.roomy[floor.nodeOf[route[length - 1]]] === 0) length++;
    const cells = coveredOn(floor, route.slice(0, length));
    return cells.some((cell) => closed?.[cell]) ? [] : cells;
  }

  /** The moves that bring the robot to the end of `route`, if any are found. */
  private free(robot: number, route: number[], fleet: FleetState, request: PlanRequest): readonly SingleMove[] {
    const { guidance, trips } = this;
    const { busy, frozen, closed } = request;
    const { floor } = guidance[robot];
    const record = this.records[robot];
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
      effort: USUAL_EFFORT << record.failures,
    });
    const isProved = outcome === "impossible" && !metStayer && floor.nodeOf[target] === record.trip.goal;
    const robots = [robot, ...others];
    record.impasse = isProved ? { robots, cells: robots.map((one) => fleet.cells[one]), goal: target } : undefined;
    if (outcome === "solved") {
      record.failures = 0;
      record.advance();
    } else {
      record.retryAt = record.idle + SHORT_PATIENCE * 4 ** record.failures;
      record.failures = Math.min(DOUBLINGS, record.failures + 1);
    }
    return outcome === "impossible" ? [] : moves;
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

import type { FleetState } from "../../planning/distance-table.js";
import type { SingleMove } from "../../planning/group/board.js";
import { GroupSearch, USUAL_EFFORT } from "../../planning/group/group-search.js";
import type { Impasse } from "../../planning/impasse.js";
import type { PlanRequest } from "../../planning/planner.js";
import type { FloorGuidance } from "./floor-guidance.js";
import type { Manoeuvres } from "./manoeuvres.js";
import { coveredOn, routeOf } from "./routes.js";
import { IN_THE_WAY, type StuckGroups, type StuckRobot } from "./stuck-groups.js";
import type { Trip, Trips } from "./trips.js";

/** Cell times that are soon over: a dwell that a manoeuvre may wait for, and the first pause after a search that failed. */
const A_MOMENT = 16;
/** After each failure the pause and the effort double, up to so many times. */
const DOUBLINGS = 4;
const GREED = 2;
/** Moves of its route that another manoeuvre must leave free, for a search to be worth making. */
const FIRST_MOVES = 3;

/**
 * Has the complete search take each stuck robot past what blocks it. Such a manoeuvre ends nearer to the goal than the robot
 * has ever been, and the robot whose turn is first is never refused one, so every trip ends if it can.
 */
export class Passing {
  private search: GroupSearch | undefined;
  private readonly proofs = new Map<number, { trip: Trip; impasse: Impasse }>();

  /** `guidance` is by robot. */
  constructor(
    private readonly guidance: readonly FloorGuidance[],
    private readonly trips: Trips,
    private readonly stuck: StuckGroups,
    private readonly manoeuvres: Manoeuvres,
    private readonly oneShot: boolean,
  ) {}

  get impasses(): Impasse[] {
    return [...this.proofs].flatMap(([robot, { trip, impasse }]) => (trip === this.trips.of(robot) ? impasse : []));
  }

  /** The last two arguments are those of `StuckGroups.find`. Returns whether a manoeuvre has begun. */
  update(request: PlanRequest, fleet: FleetState, costs: Int32Array, held: ReadonlySet<number> | undefined): boolean {
    const { trips, manoeuvres } = this;
    let hasBegun = false;
    for (const stuck of this.stuck.find(request.time, fleet, costs, held)) {
      const { robot, record, isEarly } = stuck;
      const route = this.wayOn(stuck, fleet);
      if (route.length === 0 || route.some((cell) => request.closed?.[cell])) continue;
      // Only the first in turn may queue up behind other manoeuvres, or a crowd would end up moving one robot at a time.
      const isFirst = [...manoeuvres.leaders].every((leader) => trips.of(leader).turn > record.trip.turn);
      const isClear = (cells: number[]): boolean => !cells.some((cell) => manoeuvres.needed.has(cell));
      if (!isFirst && !isClear([fleet.cells[robot], ...route.slice(0, FIRST_MOVES)])) continue;
      const found = this.solve(stuck, route, fleet, request);
      // A search that fails is dear, so one is enough for a plan.
      if (!found) break;
      const moves = isEarly && !this.oneShot ? untilPast(robot, route, found) : found;
      if (!isFirst && !isClear(moves.map(({ to }) => to))) continue;
      manoeuvres.add(robot, moves);
      hasBegun = true;
    }
    return hasBegun;
  }

  /** The cells of the robot's route to a place that betters its record and where it can be passed, or else to its goal. */
  private wayOn({ robot, record }: StuckRobot, fleet: FleetState): number[] {
    const { floor, shape } = this.guidance[robot];
    const route = routeOf(floor, robot, fleet);
    const goesAllTheWay = record.failures > 0 || record.leastCost === 0;
    let length = goesAllTheWay ? route.length : Math.max(0, route.length - record.fewestMoves) + IN_THE_WAY;
    while (length < route.length && shape.roomy[floor.nodeOf[route[length - 1]]] === 0) length++;
    return coveredOn(floor, route.slice(0, length));
  }

  /** The moves that bring the robot to the end of `route`, if any are found. */
  private solve(
    { robot, record, isEarly }: StuckRobot,
    route: number[],
    fleet: FleetState,
    request: PlanRequest,
  ): readonly SingleMove[] | undefined {
    const { guidance, trips } = this;
    const { time, busy, frozen, closed } = request;
    const { floor, cellTime } = guidance[robot];
    const end = route.slice(-floor.footprint.cells.length);
    const cells = this.manoeuvres.ends(fleet.cells);
    const staysLong = (other: number): boolean => trips.of(other).isServing && (busy?.[other] ?? 0) > A_MOMENT;
    record.retryAt = time + A_MOMENT * cellTime * 2 ** record.failures;
    if (staysLong(robot) || this.stuck.othersOn(end, robot).some(staysLong)) return undefined;
    let metStayer = false;
    this.search ??= new GroupSearch(guidance.map(({ floor }) => floor));
    const { outcome, moves } = this.search.solve({
      cells,
      targets: new Map([[robot, end[0]]]),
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
    if (outcome === "impossible" && !metStayer && floor.nodeOf[end[0]] === record.trip.goal) {
      const robots = [robot, ...this.stuck.othersOn(route, robot)];
      const impasse = { robots, cells: robots.map((one) => fleet.cells[one]), goal: end[0] };
      this.proofs.set(robot, { trip: record.trip, impasse });
    } else this.proofs.delete(robot);
    record.failures = outcome === "solved" ? 0 : Math.min(DOUBLINGS, record.failures + 1);
    if (outcome === "solved") record.retryAt = 0;
    if (outcome === "solved" && !isEarly) record.restart();
    return outcome === "impossible" || moves.length === 0 ? undefined : moves;
  }
}

/** The moves until the robot has passed the first turnings into which others have made way. It then needs no more help. */
function untilPast(robot: number, route: readonly number[], moves: readonly SingleMove[]): readonly SingleMove[] {
  const onRoute = new Set(route);
  const turnings = new Set<number>();
  const last = moves.findIndex((move) => {
    if (move.robot === robot) return turnings.delete(move.from) && turnings.size === 0;
    if (onRoute.has(move.from) && !onRoute.has(move.to)) turnings.add(move.from);
    return false;
  });
  return last < 0 ? moves : moves.slice(0, last + 1);
}

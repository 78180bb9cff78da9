import type { FleetState } from "../../planning/distance-table.js";
import type { PlanRequest } from "../../planning/planner.js";
import type { World } from "../../planning/world.js";
import { Admission } from "./admission.js";
import type { Congestion } from "./congestion.js";
import { routeOf } from "./routes.js";
import { Saturation } from "./saturation.js";
import type { Trips } from "./trips.js";
import { LOOK_INTERVAL, type WaitingPlaces } from "./waiting-places.js";

// Times are in cell times.
/** The longest that a robot should expect to queue. With more before it, it waits aside. */
const LONGEST_QUEUE = 40;
/** Moves that each robot held back for a cell adds to the cost of entering it, so that others take another door. */
const TOLL = 1;
/** Moves of route that each robot may book in a cell time. Where routes are long, robots book less often. */
const BOOKING_BUDGET = 4;
/** Bookings are summed by distance, in bands that widen with it. */
const BANDS = 16;

/** The time that robots have booked on cells, by how far away they are. */
class Bookings {
  /** Cell → for each band, the time booked by the robots in it or nearer. */
  private readonly booked = new Map<number, Float32Array>();

  /** Whether a robot that is `moves` away would have to queue long behind those that arrive before or with it. */
  isFull(cell: number, moves: number): boolean {
    return (this.booked.get(cell)?.[Math.min(BANDS - 1, bandOf(moves) + 1)] ?? 0) > moves + LONGEST_QUEUE;
  }

  add(cell: number, moves: number, time: number): void {
    const bands = this.booked.get(cell) ?? new Float32Array(BANDS);
    this.booked.set(cell, bands);
    for (let band = bandOf(moves); band < BANDS; band++) bands[band] += time;
  }
}

function bandOf(moves: number): number {
  return Math.min(BANDS - 1, Math.floor(Math.sqrt(moves / 2)));
}

/**
 * Holds robots back from whatever is saturated, or its queue would close its way out. In turn, each robot books its service
 * on its goal, and the headway of each saturated cell on its route. One that would come long before its turn waits aside.
 */
export class Metering {
  /** The robots that should wait. */
  readonly held = new Set<number>();
  private readonly saturation: Saturation;
  private readonly admission: Admission;
  /** Cell → the service of all robots that are bound for it. */
  private readonly demand: Float32Array;
  private lookedAt = 0;
  /** When robots last booked, and the moves of the routes that they booked. */
  private bookedAt = 0;
  private movesBooked = 0;

  /** `serviceOf` gives the time that a robot will spend on its stop of that number. */
  constructor(
    private readonly world: World,
    private readonly trips: Trips,
    private readonly waiting: WaitingPlaces,
    private readonly congestion: Congestion | undefined,
    private readonly cellTime: number,
    private readonly serviceOf: (robot: number, stop: number) => number,
  ) {
    this.saturation = new Saturation(world);
    this.admission = new Admission(world.work, trips, world.starts.length);
    this.demand = new Float32Array(world.grid.kinds.length);
  }

  update({ time, positions }: PlanRequest, fleet: FleetState): void {
    const { trips, held, saturation } = this;
    const elapsed = time - this.lookedAt;
    if (elapsed < LOOK_INTERVAL * this.cellTime) return;
    this.lookedAt = time;
    const travelling = trips.travelling();
    const driving = travelling.filter(
      (robot) => !trips.of(robot).isServing && !(held.has(robot) && this.waiting.has(robot)),
    );
    saturation.look(driving, positions, fleet, elapsed / this.cellTime / 4);
    this.admission.update(
      travelling,
      (robot) => this.waiting.has(robot),
      time / this.cellTime,
      elapsed / this.cellTime,
    );
    if (time - this.bookedAt >= (this.movesBooked / BOOKING_BUDGET / positions.length) * this.cellTime)
      this.bookAll(travelling, fleet, time);
  }

  private bookAll(travelling: number[], fleet: FleetState, time: number): void {
    const { trips, held, saturation, demand } = this;
    const elapsed = time - this.bookedAt;
    this.bookedAt = time;
    this.movesBooked = 0;
    for (const robot of travelling) demand[this.goalOf(robot)] += this.serviceAtGoal(robot);
    held.clear();
    for (const robot of this.admission.resting) if (this.canWait(robot, fleet)) held.add(robot);
    const concerned = travelling.filter(
      (robot) => !held.has(robot) && (saturation.exists || demand[this.goalOf(robot)] > LONGEST_QUEUE),
    );
    demand.fill(0);
    const bookings = new Bookings();
    for (const robot of trips.inTurn(concerned)) if (!this.book(robot, fleet, bookings, elapsed)) held.add(robot);
  }

  /** Returns whether the robot may drive on. */
  private book(robot: number, fleet: FleetState, bookings: Bookings, elapsed: number): boolean {
    const { headway } = this.saturation;
    const floor = this.world.floors[robot];
    const route = routeOf(floor, robot, fleet);
    this.movesBooked += route.length;
    const full: number[] = [];
    for (let moves = 0; moves < route.length - 1; moves++) {
      const cell = route[moves];
      if (headway[cell] === 0) continue;
      if (bookings.isFull(cell, moves)) full.push(cell);
      bookings.add(cell, moves, headway[cell]);
    }
    for (const cell of full) this.congestion?.charge(cell, (TOLL * elapsed) / full.length);
    const goal = this.goalOf(robot);
    if ((full.length > 0 || bookings.isFull(goal, route.length)) && this.canWait(robot, fleet)) return false;
    bookings.add(goal, route.length, Math.max(headway[goal], this.serviceAtGoal(robot)));
    return true;
  }

  /** In a lane, a robot that waited would stop all behind it. */
  private canWait(robot: number, { cells }: FleetState): boolean {
    const floor = this.world.floors[robot];
    return this.waiting.has(robot) || floor.roomy[floor.nodeOf[cells[robot]]] === 1;
  }

  private goalOf(robot: number): number {
    return this.world.floors[robot].cellOf[this.trips.of(robot).goal];
  }

  private serviceAtGoal(robot: number): number {
    return this.serviceOf(robot, this.trips.of(robot).index) / this.cellTime;
  }
}

import type { FleetState } from "../../planning/distance-table.js";
import { LEAST_PATIENCE, patienceOfFleet } from "../../planning/patience.js";
import type { FloorGuidance } from "./floor-guidance.js";
import type { Manoeuvres } from "./manoeuvres.js";
import { coveredOn, routeOf } from "./routes.js";
import { TripRecord } from "./trip-record.js";
import type { Trips } from "./trips.js";
import type { WaitingPlaces } from "./waiting-places.js";

/** How many times as long a robot must be idle among others that get on. */
const LONE = 3;
/** Moves within which another robot is in the way. */
export const IN_THE_WAY = 10;

/** A robot that needs the complete search. */
export interface StuckRobot {
  readonly robot: number;
  readonly record: TripRecord;
  /** Whether it only faces an oncoming robot, and has not yet lost time. */
  readonly isEarly: boolean;
}

/** Notices the robots that come no nearer to their goals, and those that meet where neither can step aside. */
export class StuckGroups {
  private readonly records: TripRecord[];
  /** Cell → the robot that was last marked on it, and the cells that robots then had. */
  private readonly robotAt: Int32Array;
  private readonly marked: Int32Array;
  /** Cell times without progress after which a group with a way round is stuck. */
  private readonly patience: number;
  private time = 0;

  /** `guidance` is by robot. */
  constructor(
    private readonly guidance: readonly FloorGuidance[],
    private readonly trips: Trips,
    private readonly manoeuvres: Manoeuvres,
    private readonly waiting: WaitingPlaces,
    oneShot: boolean,
    private readonly isPatient = false,
  ) {
    this.records = guidance.map((_, robot) => new TripRecord(trips.of(robot)));
    this.robotAt = new Int32Array(guidance[0].floor.grid.kinds.length).fill(-1);
    // In one-shot, a robot that has come home will not move on by itself.
    this.patience = oneShot ? LEAST_PATIENCE : patienceOfFleet(guidance.length);
    this.marked = new Int32Array(guidance.length);
  }

  /** In turn. `costs` is what each robot has left to its goal, and `held` are those that metering holds back. */
  find(time: number, fleet: FleetState, costs: Int32Array, held: ReadonlySet<number> | undefined): StuckRobot[] {
    const suspects = this.watch(time, fleet, costs, held);
    if (suspects.length === 0) return [];
    this.mark(this.marked, false);
    this.marked.set(fleet.cells);
    this.mark(this.marked, true);
    return this.trips.inTurn(suspects).flatMap((robot) => {
      const record = this.records[robot];
      const isEarly = !this.isPatient && record.idle < this.patience && this.facesOncoming(robot, fleet);
      return isEarly || record.idle >= LONE * this.patience || this.waitsInVain(robot, fleet)
        ? { robot, record, isEarly }
        : [];
    });
  }

  /** The other robots on `cells`, as of the last `find` that found any. */
  othersOn(cells: readonly number[], robot: number): number[] {
    return [...new Set(cells.map((cell) => this.robotAt[cell]))].filter((other) => other >= 0 && other !== robot);
  }

  /** Brings each robot's record up to date, and returns the robots that may be stuck. */
  private watch(time: number, fleet: FleetState, costs: Int32Array, held: ReadonlySet<number> | undefined): number[] {
    const { records } = this;
    const suspects: number[] = [];
    for (let robot = 0; robot < records.length; robot++) {
      const trip = this.trips.of(robot);
      if (records[robot].trip !== trip) records[robot] = new TripRecord(trip);
      const record = records[robot];
      const { floor, cellTime } = this.guidance[robot];
      if (costs[robot] < record.leastCost) {
        record.leastCost = costs[robot];
        record.restart();
      } else if (!trip.isServing && trip.isUnderWay && !(this.waiting.has(robot) && held?.has(robot))) {
        record.idle += (time - this.time) / cellTime;
        if (record.idle >= LEAST_PATIENCE) record.countMoves(floor, robot, fleet);
      }
      const mayBeStuck =
        this.hasNoWayRound(robot, fleet) || (record.idle > 0 && record.idle >= this.patienceOf(robot, fleet));
      if (mayBeStuck && trip.isUnderWay && time >= record.retryAt && !this.manoeuvres.leaders.has(robot))
        suspects.push(robot);
    }
    this.time = time;
    return suspects;
  }

  /** MD-PIBT cannot get two robots past each other on a move that lies on no cycle, unless signals keep one out. */
  private hasNoWayRound(robot: number, { cells }: FleetState): boolean {
    const { floor, shape, cuts, reservation } = this.guidance[robot];
    const node = floor.nodeOf[cells[robot]];
    return (
      shape.roomy[node] === 0 &&
      cuts.onBridge[node] === 1 &&
      !reservation?.governs(robot, node) &&
      !this.waiting.has(robot)
    );
  }

  private patienceOf(robot: number, fleet: FleetState): number {
    if (this.waiting.has(robot)) return LONE * this.patience;
    return this.hasNoWayRound(robot, fleet) ? LEAST_PATIENCE : this.patience;
  }

  /** The first robot in its way, unless a manoeuvre is moving that one. */
  private blockerOf(robot: number, fleet: FleetState): number | undefined {
    const { floor } = this.guidance[robot];
    const ahead = coveredOn(floor, routeOf(floor, robot, fleet, IN_THE_WAY));
    const cell = ahead.find((cell) => this.robotAt[cell] >= 0 && this.robotAt[cell] !== robot);
    return cell === undefined || this.manoeuvres.paths.has(this.robotAt[cell]) ? undefined : this.robotAt[cell];
  }

  private facesOncoming(robot: number, fleet: FleetState): boolean {
    const blocker = this.hasNoWayRound(robot, fleet) ? this.blockerOf(robot, fleet) : undefined;
    return blocker !== undefined && this.hasNoWayRound(blocker, fleet) && this.blockerOf(blocker, fleet) === robot;
  }

  /** Whether it, the robot in its way, the one in that one's way and so on are all idle, up to one that is going nowhere. */
  private waitsInVain(first: number, fleet: FleetState): boolean {
    const chain = new Set([first]);
    const patience = this.patienceOf(first, fleet);
    for (const robot of chain) {
      if (!this.trips.of(robot).isUnderWay || (robot !== first && this.waiting.has(robot))) return true;
      if (this.records[robot].idle < Math.max(patience, this.patienceOf(robot, fleet))) return false;
      const blocker = this.blockerOf(robot, fleet);
      if (blocker === undefined) return false;
      chain.add(blocker);
    }
    return true;
  }

  private mark(cells: Int32Array, isThere: boolean): void {
    for (let robot = 0; robot < cells.length; robot++) {
      const covered = this.guidance[robot].floor.footprint.cells;
      for (let i = 0; i < covered.length; i++) this.robotAt[cells[robot] + covered[i]] = isThere ? robot : -1;
    }
  }
}

import type { Work } from "../../work/work.js";
import type { Trips } from "./trips.js";

/** The robots that may be held up at a time, and the share of those under way that may be too. A door needs a queue to stay busy. */
const LEAST_QUEUE = 8;
const QUEUE_SHARE = 0.3;
/** Cell times in which a surplus of queueing robots is turned into resting ones. */
const RESPONSE = 300;
/** Cell times after which a robot that still queues is taken to be shut in. No rest of others would help it. */
const SHUT_IN = 2000;

/**
 * Limits the robots that are under way. With endless work all come back to a saturated door, and would gather there while the
 * few that are elsewhere do task after task. So the surplus rests before its trips, in turn. That shares the wait among all
 * tasks and spreads it over the floor, and the door passes no fewer.
 */
export class Admission {
  readonly resting = new Set<number>();
  /** How many should rest. */
  private surplus = 0;
  /** Robot → the number of the last stop that it was let go to, and when. */
  private readonly admitted: Int32Array;
  private readonly admittedAt: Float64Array;
  /** Robot → 1 once it has had to queue. One whose work never takes it to a saturated place never rests. */
  private readonly hasQueued: Uint8Array;

  constructor(
    private readonly work: Work,
    private readonly trips: Trips,
    robots: number,
  ) {
    this.admitted = new Int32Array(robots).fill(-1);
    this.admittedAt = new Float64Array(robots);
    this.hasQueued = new Uint8Array(robots);
  }

  /** `time` and `elapsed`, the time since the last call, are in cell times. */
  update(travelling: readonly number[], isQueueing: (robot: number) => boolean, time: number, elapsed: number): void {
    const { resting, admitted, trips } = this;
    const starting: number[] = [];
    let queueing = 0;
    for (const robot of travelling) {
      if (admitted[robot] !== trips.of(robot).index) starting.push(robot);
      else if (isQueueing(robot)) {
        this.hasQueued[robot] = 1;
        if (time - this.admittedAt[robot] < SHUT_IN) queueing++;
      }
    }
    const excess = queueing - LEAST_QUEUE - QUEUE_SHARE * (travelling.length - resting.size);
    const most = resting.size + Math.max(0, excess);
    this.surplus = Math.max(0, Math.min(most, this.surplus + (excess * elapsed) / RESPONSE));
    resting.clear();
    for (const robot of trips.inTurn(starting).reverse()) {
      if (resting.size + 1 <= Math.round(this.surplus) && this.mayRest(robot)) resting.add(robot);
      else [admitted[robot], this.admittedAt[robot]] = [trips.of(robot).index, time];
    }
  }

  private mayRest(robot: number): boolean {
    const stop = this.work.stop(robot, this.trips.of(robot).index);
    return this.hasQueued[robot] === 1 && stop !== undefined && !stop.order && !stop.isErrand;
  }
}

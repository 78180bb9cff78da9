import type { ExecutionObserver } from "../../adg/executor/observer.js";
import { ACTIVITIES, type Robot, UNPLANNED } from "../../adg/graph/robot.js";

/** Shares of all robots' time, adding up to 1. */
export type RobotTime = Record<(typeof ACTIVITIES)[number], number>;

/** Adds up how long robots spend on each activity. */
export class ActivityClock implements ExecutionObserver {
  /** Robot × activities + activity → seconds, up to its last change. */
  private readonly seconds: Float64Array;
  /** What `seconds` would have been at the end of the warm-up. */
  private leftOut: Float64Array | undefined;
  private readonly activity: Uint8Array;
  /** Robot → when its present activity began. */
  readonly since: Float64Array;

  constructor(robots: number) {
    this.seconds = new Float64Array(robots * ACTIVITIES.length);
    this.activity = new Uint8Array(robots).fill(UNPLANNED);
    this.since = new Float64Array(robots);
  }

  changed({ id, activity }: Robot, time: number): void {
    this.seconds[id * ACTIVITIES.length + this.activity[id]] += time - this.since[id];
    this.activity[id] = activity;
    this.since[id] = time;
  }

  restart(time: number): void {
    const leftOut = this.seconds.slice();
    for (const [robot, activity] of this.activity.entries())
      leftOut[robot * ACTIVITIES.length + activity] += time - this.since[robot];
    this.leftOut = leftOut;
  }

  /** Activity → its seconds from time 0 to `now`, over the robots that `counts` picks. */
  totals(now: number, counts: (robot: number) => boolean = () => true): number[] {
    const totals = ACTIVITIES.map(() => 0);
    this.activity.forEach((present, robot) => {
      if (!counts(robot)) return;
      for (let activity = 0; activity < totals.length; activity++) {
        totals[activity] += this.seconds[robot * totals.length + activity];
      }
      totals[present] += now - this.since[robot];
    });
    return totals;
  }

  /** The shares from the end of the warm-up to `now`, over the robots that `counts` picks. */
  shares(now: number, counts: (robot: number) => boolean = () => true): RobotTime {
    const totals = this.totals(now, counts);
    this.leftOut?.forEach((seconds, slot) => {
      if (counts(Math.floor(slot / totals.length))) totals[slot % totals.length] -= seconds;
    });
    return sharesOf(totals);
  }
}

/** `totals` has the seconds of each activity, as a difference that may have left a rounding error. */
export function sharesOf(totals: readonly number[]): RobotTime {
  const all = totals.reduce((sum, part) => sum + part) || 1;
  const shareOf = (seconds: number): number => (Math.abs(seconds) < 1e-12 * all ? 0 : seconds / all);
  return Object.fromEntries(ACTIVITIES.map((name, activity) => [name, shareOf(totals[activity])])) as RobotTime;
}

import type { ExecutionObserver } from "../../adg/executor/observer.js";
import { ACTIVITIES, type Robot, UNPLANNED } from "../../adg/graph/robot.js";

/** Shares of all robots' time, adding up to 1. */
export type RobotTime = Record<(typeof ACTIVITIES)[number], number>;

/** Adds up how long robots spend on each activity. */
export class ActivityClock implements ExecutionObserver {
  /** Robot × activities + activity → seconds, up to its last change. */
  private readonly seconds: Float64Array;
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

  /** The shares up to `now`, over the robots that `counts` picks. */
  shares(now: number, counts: (robot: number) => boolean = () => true): RobotTime {
    const totals = ACTIVITIES.map(() => 0);
    this.activity.forEach((present, robot) => {
      if (!counts(robot)) return;
      for (let activity = 0; activity < totals.length; activity++) {
        totals[activity] += this.seconds[robot * totals.length + activity];
      }
      totals[present] += now - this.since[robot];
    });
    const all = totals.reduce((sum, part) => sum + part) || 1;
    return Object.fromEntries(ACTIVITIES.map((name, activity) => [name, totals[activity] / all])) as RobotTime;
  }
}

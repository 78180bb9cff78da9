import type { Executor } from "../../adg/executor/executor.js";
import type { ExecutionObserver } from "../../adg/executor/observer.js";
import { DWELLING, type Robot } from "../../adg/graph/robot.js";
import type { World } from "../planning/world.js";
import type { Seeker } from "./starvation.js";

/** Times how long each robot has had a goal and met none. */
export class GoalClock implements ExecutionObserver {
  /** Robot → when it last met a goal or had none. */
  readonly since: Float64Array;
  /** When any robot last met a goal. */
  lastGoal = 0;
  /** The longest that a robot has been set to dwell, and so to keep others waiting. */
  longestDwell = 0;
  /** Robot → the seconds since then that do not count. */
  private readonly excused: Float64Array;
  private lastLook = 0;

  constructor(
    private readonly world: World,
    private readonly executor: Executor,
  ) {
    this.since = new Float64Array(world.starts.length);
    this.excused = new Float64Array(world.starts.length);
    executor.observe(this);
  }

  changed({ activity, dwellEnd }: Robot, time: number): void {
    if (activity === DWELLING) this.longestDwell = Math.max(this.longestDwell, dwellEnd - time);
  }

  served({ id }: Robot, _goal: number, time: number): void {
    this.restart(id, time);
    this.lastGoal = time;
  }

  /** Follows each plan, which is when goals are given out. The time since the last does not count where a fault excuses it. */
  look(faults?: { excuses(robot: number, goal: number): boolean }): void {
    const { robots, time } = this.executor;
    const { work } = this.world;
    for (const { id, goalsServed } of robots) {
      if (!work.stop(id, goalsServed)) this.restart(id, time);
      else if (faults?.excuses(id, work.goal(id, goalsServed)))
        this.excused[id] += time - Math.max(this.lastLook, this.since[id]);
    }
    this.lastLook = time;
  }

  seekers(): Seeker[] {
    const { robots, time } = this.executor;
    return robots.flatMap(({ id, goalsServed, activity }) => {
      const goal = activity === DWELLING ? -1 : this.world.work.goal(id, goalsServed);
      return goal < 0 ? [] : { robot: id, goal, waited: time - this.since[id] - this.excused[id] };
    });
  }

  private restart(robot: number, time: number): void {
    this.since[robot] = time;
    this.excused[robot] = 0;
  }
}

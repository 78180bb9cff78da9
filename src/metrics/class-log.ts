import { groupByClass, type RobotClass } from "../scenario/fleet.js";
import type { ActivityClock, RobotTime } from "./robot-time.js";
import type { TaskLog } from "./task-log.js";

/** The result of the robots of one class. */
export interface ClassResult {
  name: string;
  size: number;
  robots: number;
  tasksCompleted: number;
  /** Tasks per simulated second, of the class together. */
  throughput: number;
  /** Of completed tasks; null if there are none. */
  meanTaskSeconds: number | null;
  /** Unfinished tasks included. */
  longestTaskSeconds: number;
  robotTime: RobotTime;
}

/** Splits a run's results by class of robot. */
export class ClassLog {
  /** Robot → the longest task that it has completed. */
  private readonly longest: Float64Array;

  constructor(
    private readonly fleet: readonly RobotClass[],
    private readonly log: TaskLog,
    private readonly clock: ActivityClock,
  ) {
    this.longest = new Float64Array(fleet.length);
    log.listen(({ robot, assigned, completed }) => {
      this.longest[robot] = Math.max(this.longest[robot], completed - assigned);
    });
  }

  results(now: number): ClassResult[] {
    const { completedBy, assignedAt } = this.log;
    return groupByClass(this.fleet).map(([robotClass, robots]) => {
      const tasksCompleted = robots.reduce((sum, robot) => sum + completedBy[robot], 0);
      // Tasks follow each other without a gap, so a robot's completed ones add up to the start of its open one.
      const taskSeconds = robots.reduce((sum, robot) => sum + assignedAt[robot], 0);
      return {
        name: robotClass.name,
        size: robotClass.size,
        robots: robots.length,
        tasksCompleted,
        throughput: now > 0 ? tasksCompleted / now : 0,
        meanTaskSeconds: tasksCompleted > 0 ? taskSeconds / tasksCompleted : null,
        longestTaskSeconds: robots.reduce((most, id) => Math.max(most, this.longest[id], now - assignedAt[id]), 0),
        robotTime: this.clock.shares(now, (robot) => this.fleet[robot] === robotClass),
      };
    });
  }
}

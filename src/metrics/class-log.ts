import { groupByClass, type RobotClass } from "../scenario/fleet.js";
import type { ActivityClock, RobotTime } from "./robot-time.js";
import type { TaskLog } from "./task-log.js";
import { secondsOf } from "./task-log.js";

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
  /** For each class: its completed tasks, their seconds together, and the longest. */
  private totals = new Map<RobotClass, { tasks: number; seconds: number; longest: number }>();

  constructor(
    private readonly fleet: readonly RobotClass[],
    private readonly log: TaskLog,
    private readonly clock: ActivityClock,
  ) {
    log.listen((task) => {
      const total = this.totals.get(fleet[task.robot]) ?? { tasks: 0, seconds: 0, longest: 0 };
      total.tasks++;
      total.seconds += secondsOf(task);
      total.longest = Math.max(total.longest, secondsOf(task));
      this.totals.set(fleet[task.robot], total);
    });
  }

  restart(): void {
    this.totals = new Map();
  }

  results(now: number): ClassResult[] {
    const { fleet, log } = this;
    const unfinished = log.unfinished(now);
    return groupByClass(fleet).map(([robotClass, robots]) => {
      const { tasks = 0, seconds = 0, longest = 0 } = this.totals.get(robotClass) ?? {};
      const open = unfinished.filter(({ robot }) => fleet[robot] === robotClass);
      return {
        name: robotClass.name,
        size: robotClass.size,
        robots: robots.length,
        tasksCompleted: tasks,
        throughput: log.rate(tasks, now),
        meanTaskSeconds: tasks > 0 ? seconds / tasks : null,
        longestTaskSeconds: open.reduce((most, task) => Math.max(most, task.seconds), longest),
        robotTime: this.clock.shares(now, (robot) => fleet[robot] === robotClass),
      };
    });
  }
}

import type { ExecutionObserver } from "../../adg/executor/observer.js";
import type { Robot } from "../../adg/graph/robot.js";
import type { Work } from "../work/work.js";
import { percentiles } from "./percentiles.js";

/** A task that was finished. Times are seconds. */
export interface CompletedTask {
  readonly robot: number;
  /** Its last goal. */
  readonly cell: number;
  readonly assigned: number;
  readonly completed: number;
}

export interface Interval {
  start: number;
  end: number;
  /** Tasks per second. */
  throughput: number;
}

/** Records when tasks end. A robot is assigned its next task as it completes one. */
export class TaskLog implements ExecutionObserver {
  /** Of each completed task, in order: when it ended, and how long it took. */
  readonly completedAt: number[] = [];
  readonly durations: number[] = [];
  /** Robot → when it was assigned its present task, and how many it has completed. */
  readonly assignedAt: Float64Array;
  readonly completedBy: Int32Array;
  private readonly listeners: ((task: CompletedTask) => void)[] = [];

  constructor(
    private readonly work: Work,
    robots: number,
  ) {
    this.assignedAt = new Float64Array(robots);
    this.completedBy = new Int32Array(robots);
  }

  listen(listener: (task: CompletedTask) => void): void {
    this.listeners.push(listener);
  }

  served({ id, at }: Robot, goal: number, time: number): void {
    if (this.work.stop(id, goal)?.endsTask) {
      const task = { robot: id, cell: at.cell, assigned: this.assignedAt[id], completed: time };
      this.completedAt.push(time);
      this.durations.push(time - task.assigned);
      this.assignedAt[id] = time;
      this.completedBy[id]++;
      for (const listener of this.listeners) listener(task);
    }
    // Other observers may still ask about this stop.
    this.work.forget(id, goal);
  }

  /** The longest that any task has taken by `now`, unfinished ones included. */
  longest(now: number): number {
    const finished = this.durations.reduce((most, duration) => Math.max(most, duration), 0);
    return this.assignedAt.reduce((most, assigned) => Math.max(most, now - assigned), finished);
  }

  /** The time within which each share of the completed tasks was done, by nearest rank; null if there are none. */
  percentiles(...shares: number[]): (number | null)[] {
    return this.durations.length > 0 ? percentiles(this.durations, shares) : shares.map(() => null);
  }

  /** Throughput in `count` equal intervals up to `now`. */
  series(now: number, count: number): Interval[] {
    const tasks = new Array<number>(count).fill(0);
    for (const time of this.completedAt) tasks[Math.min(count - 1, Math.floor((time * count) / now))]++;
    return tasks.map((done, i) => ({
      start: (now * i) / count,
      end: (now * (i + 1)) / count,
      throughput: done === 0 ? 0 : (done * count) / now,
    }));
  }
}

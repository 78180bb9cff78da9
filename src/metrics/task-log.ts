import type { ExecutionObserver } from "../../adg/executor/observer.js";
import type { Robot } from "../../adg/graph/robot.js";
import { CHARGING, IDLE } from "../../adg/graph/robot.js";
import type { Order, OrderBook } from "../work/orders/order-book.js";
import type { Work } from "../work/work.js";
import { percentiles } from "./percentiles.js";

/** A task that was finished. Times are seconds. */
export interface CompletedTask {
  readonly robot: number;
  /** Its last goal. */
  readonly cell: number;
  readonly assigned: number;
  readonly completed: number;
  readonly order?: Order;
}

export interface Interval {
  start: number;
  end: number;
  /** Tasks per second. */
  throughput: number;
}

/** Records when tasks end. An order's time runs from its release; any other task is assigned as the last one ends. */
export class TaskLog implements ExecutionObserver {
  /** When the figures start. */
  start = 0;
  /** Of each task that was completed since, in order: when it ended, and how long it took. */
  readonly completedAt: number[] = [];
  readonly durations: number[] = [];
  /** Robot → when it was assigned its present task. */
  readonly assignedAt: Float64Array;
  private readonly stopsServed: Int32Array;
  private readonly isResting: Uint8Array;
  private readonly listeners: ((task: CompletedTask) => void)[] = [];

  constructor(
    private readonly work: Work,
    robots: number,
    private readonly book?: OrderBook,
  ) {
    this.assignedAt = new Float64Array(robots);
    this.stopsServed = new Int32Array(robots);
    this.isResting = new Uint8Array(robots);
  }

  /** A listener hears of every task, those of the warm-up too. */
  listen(listener: (task: CompletedTask) => void): void {
    this.listeners.push(listener);
  }

  served({ id, cell }: Robot, goal: number, time: number): void {
    const stop = this.work.stop(id, goal);
    this.stopsServed[id] = goal + 1;
    if (stop?.endsTask) {
      const { order } = stop;
      const task = {
        robot: id,
        cell,
        assigned: order?.assigned ?? this.assignedAt[id],
        completed: time,
        order,
      };
      this.completedAt.push(time);
      this.durations.push(secondsOf(task));
      this.assignedAt[id] = time;
      for (const listener of this.listeners) listener(task);
    }
    // Other observers may still ask about this stop.
    this.work.forget(id, goal);
  }

  /** A robot that charges has no task, so its next one starts when it leaves the charger. */
  changed({ id, activity }: Robot, time: number): void {
    if (this.isResting[id]) this.assignedAt[id] = time;
    this.isResting[id] = activity === IDLE || activity === CHARGING ? 1 : 0;
  }

  restart(time: number): void {
    this.start = time;
    this.completedAt.length = this.durations.length = 0;
  }

  /** The time so far of each task that is open at `now`. An order that waits for a robot has the robot −1. */
  unfinished(now: number): { robot: number; seconds: number }[] {
    const { book, work } = this;
    if (book) return Array.from(book.unfinished(now), ({ robot, released }) => ({ robot, seconds: now - released }));
    return Array.from(this.assignedAt, (assigned, robot) => ({ robot, seconds: now - assigned })).filter(
      ({ robot }) => work.stop(robot, this.stopsServed[robot]) !== undefined,
    );
  }

  /** The longest that any task has taken by `now`, unfinished ones included. */
  longest(now: number): number {
    const finished = this.durations.reduce((most, duration) => Math.max(most, duration), 0);
    return this.unfinished(now).reduce((most, { seconds }) => Math.max(most, seconds), finished);
  }

  /** The times of the completed tasks, and those so far of unfinished orders, or a backlog would not show. */
  times(now: number): readonly number[] {
    return this.book ? this.durations.concat(this.unfinished(now).map(({ seconds }) => seconds)) : this.durations;
  }

  /** The time within which each share of `times` falls, by nearest rank; null if there are none. */
  percentiles(now: number, ...shares: number[]): (number | null)[] {
    const times = this.times(now);
    return times.length > 0 ? percentiles(times, shares) : shares.map(() => null);
  }

  /** `count` tasks, as tasks per second from the start of the figures to `now`. */
  rate(count: number, now: number): number {
    return now > this.start ? count / (now - this.start) : 0;
  }

  /** Throughput in `count` equal intervals up to `now`. */
  series(now: number, count: number): Interval[] {
    const { start } = this;
    const span = now - start;
    const tasks = new Array<number>(count).fill(0);
    for (const time of this.completedAt) tasks[Math.min(count - 1, Math.floor(((time - start) * count) / span))]++;
    return tasks.map((done, i) => ({
      start: start + (span * i) / count,
      end: start + (span * (i + 1)) / count,
      throughput: this.rate(done * count, now),
    }));
  }
}

export function secondsOf({ order, assigned, completed }: CompletedTask): number {
  return completed - (order?.released ?? assigned);
}

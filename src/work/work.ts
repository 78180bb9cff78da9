import type { Order } from "./orders/order-book.js";

/** A cell that a robot must reach, and dwell on. */
export interface Stop {
  readonly cell: number;
  /** Whether it is the last stop of its task. A League task can have several. */
  readonly endsTask: boolean;
  /** The mean seconds of its dwell, if that is not left to its place or its robot. */
  readonly service?: number;
  /** The order that it is an end of. */
  readonly order?: Order;
  /** Whether it is no work, but only the way to a charger or a parking cell. */
  readonly isErrand?: boolean;
}

/** Where stops come from. */
export interface WorkSource {
  /** The stop that follows the last on the robot's list, if there is one yet. */
  next(robot: number): Stop | undefined;
}

/**
 * Each robot's list of stops, numbered from 0. A list is drawn from the source as far as anyone looks ahead. Stops may be
 * changed until a commit cut has taken them in.
 */
export class Work {
  /** While it is set, says where a robot is sent in place of a stop's own cell. */
  divert: ((robot: number, index: number, cell: number) => number) | undefined = undefined;
  /** Robot → its stops from number `first[robot]` on. */
  private readonly lists: Stop[][];
  private readonly first: Int32Array;
  /** Robot → the number of the stop from which its list is paused, and the stops that were drawn from there on. */
  private readonly paused: ({ index: number; stops: Stop[] } | undefined)[];

  constructor(
    robots: number,
    readonly source?: WorkSource,
  ) {
    this.lists = Array.from({ length: robots }, () => []);
    this.first = new Int32Array(robots);
    this.paused = new Array(robots).fill(undefined);
  }

  stop(robot: number, index: number): Stop | undefined {
    const list = this.lists[robot];
    while (this.first[robot] + list.length <= index) {
      const next = this.paused[robot] ? undefined : this.source?.next(robot);
      if (!next) return undefined;
      list.push(next);
    }
    return list[index - this.first[robot]];
  }

  /** The cell that the robot is sent to for its stop number `index`, or −1 if it has no such stop. */
  goal(robot: number, index: number): number {
    const stop = this.stop(robot, index);
    return stop ? (this.divert?.(robot, index, stop.cell) ?? stop.cell) : -1;
  }

  /** Puts `stops` in the place of the robot's stops from number `index` on. */
  replace(robot: number, index: number, stops: readonly Stop[]): void {
    const list = this.lists[robot];
    list.splice(Math.max(0, index - this.first[robot]), Infinity, ...stops);
    this.first[robot] = index + stops.length - list.length;
  }

  /** Puts `stop` in the place of the robot's stop number `index` alone. */
  swap(robot: number, index: number, stop: Stop): void {
    this.lists[robot][index - this.first[robot]] = stop;
  }

  /** Sets aside the tasks that the robot has not begun before its stop number `open`. Returns where its list now ends. */
  pause(robot: number, open: number): number {
    let pause = this.paused[robot];
    if (!pause) {
      const isMidTask = (stop: Stop | undefined): boolean => stop !== undefined && !stop.endsTask && !stop.isErrand;
      let index = open;
      while (isMidTask(this.stop(robot, index - 1))) index++;
      pause = { index, stops: this.lists[robot].splice(index - this.first[robot]) };
      this.paused[robot] = pause;
    }
    return pause.index;
  }

  /** Puts back what `pause` set aside, in the place of any errand from stop number `open` on. */
  resume(robot: number, open: number): void {
    const pause = this.paused[robot];
    this.paused[robot] = undefined;
    if (pause) this.replace(robot, Math.max(open, pause.index), pause.stops);
  }

  /** Says that stops before `index` will not be asked for again. */
  forget(robot: number, index: number): void {
    for (const list = this.lists[robot]; this.first[robot] < index && list.length > 0; this.first[robot]++)
      list.shift();
  }
}

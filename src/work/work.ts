/** A cell that a robot must reach, and dwell on. */
export interface Stop {
  readonly cell: number;
  /** Whether it is the last stop of its task. A League task can have several. */
  readonly endsTask: boolean;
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

  constructor(
    robots: number,
    readonly source?: WorkSource,
  ) {
    this.lists = Array.from({ length: robots }, () => []);
    this.first = new Int32Array(robots);
  }

  stop(robot: number, index: number): Stop | undefined {
    const list = this.lists[robot];
    while (this.first[robot] + list.length <= index) {
      const next = this.source?.next(robot);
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

  /** Says that stops before `index` will not be asked for again. */
  forget(robot: number, index: number): void {
    for (const list = this.lists[robot]; this.first[robot] < index && list.length > 0; this.first[robot]++)
      list.shift();
  }
}

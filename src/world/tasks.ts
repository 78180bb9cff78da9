import type { Floor } from "./floor.js";
import { ENDPOINT, WORKSTATION } from "./grid.js";
import { groupByReach } from "./placement.js";
import { Random } from "./random.js";

/** Each robot's goals, numbered from 0. They do not depend on the planner or on when they are asked for. */
export interface Tasks {
  /** The cell of the robot's goal number `index`, or −1 if its goals have run out. */
  goal(robot: number, index: number): number;
  /** Whether that goal is the last of its task. A League task can have several. */
  endsTask(robot: number, index: number): boolean;
  /** Says that goals before `index` will not be asked for again. */
  forget(robot: number, index: number): void;
}

/** The sets of cells that a robot's goals are drawn from in turn: the two kinds of station, or all that it reaches. */
export function goalPools(floor: Floor, reachable: Int32Array = floor.mainPart): Int32Array[] {
  const { kinds } = floor.grid;
  const stations = [WORKSTATION, ENDPOINT].map((kind) =>
    reachable.filter((cell) => floor.footprint.cells.some((offset) => kinds[cell + offset] === kind)),
  );
  // A large robot can cover both kinds at once, and must still have somewhere else to go.
  const usable = stations.every(
    (pool, i) => pool.length > 1 || (pool.length > 0 && !stations[1 - i].includes(pool[0])),
  );
  return usable ? stations : [reachable];
}

interface Stream {
  readonly random: Random;
  readonly pools: Int32Array[];
  /** Goals drawn and not yet forgotten; the first is goal number `forgotten`. */
  readonly goals: number[];
  forgotten: number;
  nextPool: number;
  lastCell: number;
}

/** Endless random goals. A goal is never the cell that the robot comes from, and one that cannot move has none. */
export class RandomTasks implements Tasks {
  private readonly streams: Stream[];

  /** `firstGoals`, where given, come before the random ones. */
  constructor(seed: number, floors: readonly Floor[], starts: Int32Array, firstGoals?: Int32Array) {
    const poolsOf = new Array<Int32Array[]>(floors.length);
    for (const { floor, cells, robots } of groupByReach(floors, starts)) {
      const pools = goalPools(floor, cells);
      for (const robot of robots) poolsOf[robot] = pools;
    }
    this.streams = poolsOf.map((pools, robot) => {
      const random = new Random(seed, "tasks", robot);
      const goals = firstGoals ? [firstGoals[robot]] : [];
      const lastCell = (firstGoals ?? starts)[robot];
      return { random, pools, goals, forgotten: 0, nextPool: random.below(pools.length), lastCell };
    });
  }

  goal(robot: number, index: number): number {
    const stream = this.streams[robot];
    while (stream.forgotten + stream.goals.length <= index) {
      const pool = stream.pools[stream.nextPool++ % stream.pools.length];
      if (pool.length === 1 && stream.pools.length === 1) return -1;
      let cell: number;
      do cell = pool[stream.random.below(pool.length)];
      while (cell === stream.lastCell && pool.length > 1);
      stream.goals.push(cell);
      stream.lastCell = cell;
    }
    return stream.goals[index - stream.forgotten];
  }

  endsTask(): boolean {
    return true;
  }

  forget(robot: number, index: number): void {
    const stream = this.streams[robot];
    for (; stream.forgotten < index && stream.goals.length > 0; stream.forgotten++) stream.goals.shift();
  }
}

/** The League's round robin: robot r takes the tasks r, r + N, r + 2N, …, from the top again when the list ends. */
export class ListedTasks implements Tasks {
  /** For each robot, the task that it has got to, and the number of that task's first goal. */
  private readonly cursors: { task: number; firstGoal: number }[];

  constructor(
    private readonly list: readonly (readonly number[])[],
    private readonly robots: number,
  ) {
    this.cursors = Array.from({ length: robots }, (_, robot) => ({ task: robot % list.length, firstGoal: 0 }));
  }

  goal(robot: number, index: number): number {
    const { task, firstGoal } = this.find(robot, index);
    return this.list[task][index - firstGoal];
  }

  endsTask(robot: number, index: number): boolean {
    const { task, firstGoal } = this.find(robot, index);
    return index - firstGoal === this.list[task].length - 1;
  }

  forget(robot: number, index: number): void {
    this.cursors[robot] = this.find(robot, index);
  }

  private find(robot: number, index: number): { task: number; firstGoal: number } {
    let { task, firstGoal } = this.cursors[robot];
    while (index >= firstGoal + this.list[task].length) {
      firstGoal += this.list[task].length;
      task = (task + this.robots) % this.list.length;
    }
    return { task, firstGoal };
  }
}

/** One goal for each robot, where it then stays. */
export function singleGoals(goals: Int32Array): Tasks {
  return { goal: (robot, index) => (index === 0 ? goals[robot] : -1), endsTask: () => true, forget: () => {} };
}

import type { Floor } from "../site/floor.js";
import { ENDPOINT, WORKSTATION } from "../site/grid.js";
import { groupByReach } from "../site/placement.js";
import { Random } from "../site/random.js";
import { type Stop, Work, type WorkSource } from "./work.js";

/** The sets of cells that a robot's goals are drawn from in turn: the two kinds of station, or all that it reaches. */
export function goalPools(floor: Floor, reachable: Int32Array = floor.mainPart): Int32Array[] {
  const { kinds } = floor.grid;
  const stations = [WORKSTATION, ENDPOINT].map((kind) =>
    reachable.filter((cell) => floor.footprint.cells.some((offset) => kinds[cell + offset] === kind)),
  );
  if (floor.grid.endpointsOnly && stations[1].length > 1) return [stations[1]];
  // A large robot can cover both kinds at once, and must still have somewhere else to go.
  const usable = stations.every(
    (pool, i) => pool.length > 1 || (pool.length > 0 && !stations[1 - i].includes(pool[0])),
  );
  return usable ? stations : [reachable];
}

interface Stream {
  readonly random: Random;
  readonly pools: Int32Array[];
  /** A goal that comes before the random ones. */
  given: number | undefined;
  nextPool: number;
  lastCell: number;
}

/** Endless random goals. A goal is never the cell that the robot comes from, and one that cannot move has none. */
export class RandomGoals implements WorkSource {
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

      const lastCell = (firstGoals ?? starts)[robot];
      return { random, pools, given: firstGoals?.[robot], nextPool: random.below(pools.length), lastCell };
    });
  }

  next(robot: number): Stop | undefined {
    const stream = this.streams[robot];
    let cell = stream.given;
    if (cell === undefined) {
      const pool = stream.pools[stream.nextPool++ % stream.pools.length];
      if (pool.length === 1 && stream.pools.length === 1) return undefined;
      do cell = pool[stream.random.below(pool.length)];
      while (cell === stream.lastCell && pool.length > 1);
    }
    stream.given = undefined;
    stream.lastCell = cell;
    return { cell, endsTask: true };
  }
}

/** The League's round robin: robot r takes the tasks r, r + N, r + 2N, …, from the top again if it `repeats`. */
export class ListedGoals implements WorkSource {
  /** For each robot, the task that it has got to, and how many of that task's goals it has been given. */
  private readonly cursors: { task: number; given: number }[];

  constructor(
    private readonly list: readonly (readonly number[])[],
    robots: number,
    readonly repeats = true,
  ) {
    this.cursors = Array.from({ length: robots }, (_, robot) => ({ task: this.wrap(robot), given: 0 }));
  }

  private wrap(task: number): number {
    return this.repeats ? task % this.list.length : task;
  }

  next(robot: number): Stop | undefined {
    const { list, cursors } = this;
    const { task, given } = cursors[robot];
    if (task >= list.length) return undefined;
    const endsTask = given === list[task].length - 1;
    cursors[robot] = endsTask ? { task: this.wrap(task + cursors.length), given: 0 } : { task, given: given + 1 };
    return { cell: list[task][given], endsTask };
  }
}

/** One goal for each robot, where it then stays. */
export function singleGoals(goals: Int32Array): Work {
  const work = new Work(goals.length);
  for (const [robot, cell] of goals.entries()) work.replace(robot, 0, [{ cell, endsTask: true }]);
  return work;
}

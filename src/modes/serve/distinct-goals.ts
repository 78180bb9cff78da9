import type { PlanRequest } from "../../planning/planner.js";
import type { World } from "../../planning/world.js";
import type { Floor } from "../../site/floor.js";
import { Random } from "../../site/random.js";
import { goalPools, RandomGoals } from "../../work/sources.js";
import { type Stop, Work } from "../../work/work.js";

/** A place to wait until the robot's real goal is free. It is no task. */
export class BackupStop implements Stop {
  readonly endsTask = false;
  constructor(readonly cell: number) {}
}

/**
 * The world's tasks, handed out one goal at a time so that no two robots are bound for the same cell. A random goal
 * that is taken is drawn again among the free ones of its kind. If none is free, or if goals are listed, the robot gets
 * a backup goal on the nearest cell that is no one's, and then tries again.
 */
export class DistinctGoals {
  readonly work: Work;
  /** Robot → its latest goal's cell, and how many goals it has taken from the world's tasks. */
  private readonly latest: Int32Array;
  private readonly drawn: Int32Array;
  private readonly pools: Map<Floor, Int32Array[]>;
  private readonly random: Random;

  constructor(
    private readonly world: World,
    seed: number,
  ) {
    this.work = new Work(world.floors.length);
    this.latest = new Int32Array(world.floors.length).fill(-1);
    this.drawn = new Int32Array(world.floors.length);
    this.pools = new Map([...new Set(world.floors)].map((floor) => [floor, goalPools(floor)]));
    this.random = new Random(seed, "distinct goals");
  }

  /** Gives a goal to each robot that has none open. */
  assign({ cells, goalIndex }: Pick<PlanRequest, "cells" | "goalIndex">): void {
    const { work } = this;
    const taken = new Set(goalIndex.map((index, robot) => work.stop(robot, index)?.cell ?? -1));
    goalIndex.forEach((index, robot) => {
      if (work.stop(robot, index)) return;
      const stop = this.nextGoal(robot, cells[robot], taken);
      work.replace(robot, index, [stop]);
      this.latest[robot] = stop.cell;
      taken.add(stop.cell);
    });
  }

  private nextGoal(robot: number, start: number, taken: ReadonlySet<number>): Stop {
    const { work, floors } = this.world;
    const floor = floors[robot];
    const free = (cell: number): boolean => !taken.has(cell) && cell !== this.latest[robot];
    const wanted = work.stop(robot, this.drawn[robot]);
    if (!wanted) return new BackupStop(start);
    let { cell } = wanted;
    if (!free(cell) && work.source instanceof RandomGoals) {
      const kind = this.pools.get(floor)?.find((pool) => pool.includes(wanted.cell));
      const others = kind?.filter(free) ?? [];
      if (others.length > 0) cell = others[this.random.below(others.length)];
    }
    if (!free(cell)) return new BackupStop(nearest(floor, start, free));
    work.forget(robot, ++this.drawn[robot]);
    return { cell, endsTask: wanted.endsTask };
  }
}

/** The cell nearest to `start` that is `free`, or `start` if there is none. */
function nearest(floor: Floor, start: number, free: (cell: number) => boolean): number {
  let best = { cell: start, moves: Infinity };
  floor.movesFrom(start).forEach((moves, node) => {
    if (moves >= 0 && moves < best.moves && free(floor.cellOf[node])) best = { cell: floor.cellOf[node], moves };
  });
  return best.cell;
}

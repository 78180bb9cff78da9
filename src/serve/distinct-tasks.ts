import type { PlanRequest } from "../planner/planner.js";
import type { Floor } from "../world/floor.js";
import { Random } from "../world/random.js";
import { goalPools, RandomTasks, type Tasks } from "../world/tasks.js";
import type { World } from "../world/world.js";

interface Goal {
  readonly cell: number;
  readonly endsTask: boolean;
  /** A place to wait until the robot's real goal is free. It is no task. */
  readonly backup: boolean;
}

/**
 * The world's tasks, handed out one goal at a time so that no two robots are bound for the same cell. A random goal
 * that is taken is drawn again among the free ones of its kind. If none is free, or if goals are listed, the robot gets
 * a backup goal on the nearest cell that is no one's, and then tries again.
 */
export class DistinctTasks implements Tasks {
  /** By robot: goal number → goal, for those not yet forgotten. */
  private readonly goals: Map<number, Goal>[];
  /** Robot → its latest goal's cell, and how many goals it has taken from the world's tasks. */
  private readonly latest: Int32Array;
  private readonly drawn: Int32Array;
  private readonly pools: Map<Floor, Int32Array[]>;
  private readonly random: Random;

  constructor(
    private readonly world: World,
    seed: number,
  ) {
    this.goals = world.floors.map(() => new Map());
    this.latest = new Int32Array(world.floors.length).fill(-1);
    this.drawn = new Int32Array(world.floors.length);
    this.pools = new Map([...new Set(world.floors)].map((floor) => [floor, goalPools(floor)]));
    this.random = new Random(seed, "distinct goals");
  }

  /** Gives a goal to each robot that has none open. */
  assign({ cells, goalIndex }: Pick<PlanRequest, "cells" | "goalIndex">): void {
    const taken = new Set(this.goals.map((_, robot) => this.goal(robot, goalIndex[robot])));
    this.goals.forEach((own, robot) => {
      if (own.has(goalIndex[robot])) return;
      const goal = this.nextGoal(robot, cells[robot], taken);
      own.set(goalIndex[robot], goal);
      this.latest[robot] = goal.cell;
      taken.add(goal.cell);
    });
  }

  /** −1 for a goal that has not been assigned yet. */
  goal(robot: number, index: number): number {
    return this.goals[robot].get(index)?.cell ?? -1;
  }

  endsTask(robot: number, index: number): boolean {
    return this.goals[robot].get(index)?.endsTask ?? false;
  }

  isBackup(robot: number, index: number): boolean {
    return this.goals[robot].get(index)?.backup ?? false;
  }

  forget(robot: number, index: number): void {
    // Observers still ask about the goal that has just been served.
    for (const known of this.goals[robot].keys()) if (known < index - 1) this.goals[robot].delete(known);
  }

  private nextGoal(robot: number, start: number, taken: ReadonlySet<number>): Goal {
    const { tasks, floors } = this.world;
    const floor = floors[robot];
    const free = (cell: number): boolean => !taken.has(cell) && cell !== this.latest[robot];
    const wanted = tasks.goal(robot, this.drawn[robot]);
    if (wanted < 0) return { cell: start, endsTask: false, backup: true };
    let cell = wanted;
    if (!free(wanted) && tasks instanceof RandomTasks) {
      const kind = this.pools.get(floor)?.find((pool) => pool.includes(wanted));
      const others = kind?.filter(free) ?? [];
      if (others.length > 0) cell = others[this.random.below(others.length)];
    }
    if (!free(cell)) return { cell: nearest(floor, start, free), endsTask: false, backup: true };
    const endsTask = tasks.endsTask(robot, this.drawn[robot]);
    tasks.forget(robot, ++this.drawn[robot]);
    return { cell, endsTask, backup: false };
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

import type { ExecutionObserver } from "../../adg/executor/observer.js";
import type { Robot } from "../../adg/graph/robot.js";
import type { ExecutionRules } from "../../adg/graph/rules.js";
import { uniformCosts } from "../planning/costs.js";
import { DistanceSearch } from "../planning/distance-search.js";
import { DistanceTable } from "../planning/distance-table.js";
import type { Pace } from "../planning/pace.js";
import { slowMoves, withSlowMoves } from "../planning/slow-moves.js";
import { groupByClass } from "../scenario/fleet.js";
import { pacesOf } from "../scenario/paces.js";
import { marginOf } from "../scenario/physics.js";
import { serviceTimes } from "../scenario/service.js";
import type { Setup } from "../scenario/setup.js";
import type { Floor } from "../site/floor.js";
import { ListedGoals } from "../work/sources.js";
import type { Stop } from "../work/work.js";
import { driveAlone } from "./alone.js";

/** The most robots of a class that are followed, and about how many of their goals in all. */
const ROBOTS = 250;
const GOALS = 2000;
/** Search states and cells after which a class takes no further robots. It bounds the time on large maps. */
const EFFORT = 30e6;
/** Cost units in a move. They are fine enough that the cheapest path is the quickest, or within a moment of it. */
const MOVE = 20;

/** What the same tasks give when each robot is alone on the map, without faults. */
export interface FreeFlow {
  /** Tasks per second, for the whole fleet. */
  throughput: number;
  /** The run's throughput over that; null if no robot alone completes a task in the time. */
  share: number | null;
  /** The tasks that were driven to find it. A long run is estimated from each robot's first few. */
  sampledTasks: number;
}

/** What a robot did alone. Times are seconds. */
interface LoneWork {
  /** When each of its tasks ended. */
  readonly taskEnds: number[];
  /** When its sample ran out, or else the end of the run. */
  readonly seconds: number;
  readonly effort: number;
}

/** Keeps some robots' first goals. */
export class FreeFlowSample implements ExecutionObserver {
  /** Robot → its goals so far, and how many to keep. */
  private readonly samples = new Map<number, { goals: Stop[]; quota: number }>();

  constructor(private readonly setup: Setup) {
    for (const [, robots] of groupByClass(setup.fleet)) {
      const count = Math.min(ROBOTS, robots.length);
      for (let i = 0; i < count; i++) {
        this.samples.set(robots[Math.floor((i * robots.length) / count)], {
          goals: [],
          quota: Math.ceil(GOALS / count),
        });
      }
    }
  }

  served({ id }: Robot): void {
    this.keepNextGoal(id);
  }

  /** Drives the sampled robots alone for `duration` seconds, and adds up the tasks of each robot. */
  measure(duration: number, reached: number): FreeFlow {
    const { fleet, world, settings } = this.setup;
    const paces = pacesOf(this.setup);
    const dwells = serviceTimes(this.setup);
    let tasks = 0;
    let sampledTasks = 0;
    for (const [{ limits }, robots] of groupByClass(fleet)) {
      const floor = world.floors[robots[0]];
      const table = quickestPaths(floor, paces[robots[0]], slowMoves(floor, settings.cellSize, limits));
      const driven = new Map<number, LoneWork>();
      let effort = 0;
      for (const robot of robots) {
        const sample = this.samples.get(robot);
        if (!sample || effort > EFFORT) continue;
        while (this.keepNextGoal(robot));
        const work = completeAlone(this.setup, robot, sample.goals, table, duration, (_, goal) =>
          dwells(robot, goal, sample.goals[goal].cell),
        );
        driven.set(robot, work);
        effort += work.effort;
        sampledTasks += work.taskEnds.length;
      }
      tasks += this.tasksOf(robots, driven, duration);
    }
    const throughput = duration > 0 ? tasks / duration : 0;
    return { throughput, share: throughput > 0 ? reached / throughput : null, sampledTasks };
  }

  /**
   * The tasks of a class in `duration`. A robot goes on from its sample at the rate of those whose goals are drawn as
   * its own are, and one that was not driven does as they do. Pooling unlike robots would weight the slow ones more.
   */
  private tasksOf(robots: readonly number[], driven: ReadonlyMap<number, LoneWork>, duration: number): number {
    const { work, floors, starts } = this.setup.world;
    const groups = new Map<number, number[]>();
    for (const robot of robots) {
      const key = work.source instanceof ListedGoals ? robot : floors[robot].partFrom(starts[robot]);
      groups
        .set(key, groups.get(key) ?? [])
        .get(key)
        ?.push(robot);
    }
    let [tasks, counted] = [0, 0];
    for (const alike of groups.values()) {
      const works = alike.flatMap((robot) => driven.get(robot) ?? []);
      if (works.length === 0) continue;
      const rate = steadyRate(works);
      let sum = 0;
      for (const robot of alike) {
        const own = driven.get(robot);
        if (!own) continue;
        // The end of the run cuts a task short, by half on average.
        const further = this.hasRunOut(robot) ? 0 : Math.max(0, (duration - own.seconds) * rate - 0.5);
        sum += own.taskEnds.length + further;
      }
      tasks += (sum * alike.length) / works.length;
      counted += alike.length;
    }
    return (tasks * robots.length) / counted;
  }

  /** Whether the robot's sample is all the work that it will ever have. */
  private hasRunOut(robot: number): boolean {
    const sample = this.samples.get(robot);
    return sample !== undefined && this.setup.world.work.source !== undefined && sample.goals.length < sample.quota;
  }

  /** Returns whether one more was wanted, and there was one. A sample always ends with a whole task. */
  private keepNextGoal(robot: number): boolean {
    const sample = this.samples.get(robot);
    if (!sample || (sample.goals.length >= sample.quota && sample.goals.at(-1)?.endsTask)) return false;
    const stop = this.setup.world.work.stop(robot, sample.goals.length);
    if (stop) sample.goals.push(stop);
    return stop !== undefined;
  }
}

/** Tasks per second. A robot's first task starts from wherever it was placed, so that counts only if it has no other. */
function steadyRate(works: readonly LoneWork[]): number {
  let [tasks, seconds] = [0, 0];
  for (const { taskEnds } of works) {
    const skipped = taskEnds.length > 1 ? 1 : 0;
    tasks += taskEnds.length - skipped;
    seconds += (taskEnds.at(-1) ?? 0) - (skipped ? taskEnds[0] : 0);
  }
  return seconds > 0 ? tasks / seconds : 0;
}

function quickestPaths(floor: Floor, pace: Pace, slow: Float32Array | undefined): DistanceTable {
  const cost = (time: number): number => Math.round(((time + pace.stop) / pace.cell) * MOVE);
  const costs = uniformCosts(floor, { move: MOVE, turn: cost(pace.turn), reversal: cost(pace.reversal), wait: 0 });
  // A table gives as little as an eighth of its room to one side of the robot, and a whole path must fit.
  return new DistanceTable(new DistanceSearch(floor), withSlowMoves(costs, slow), 1, 8 * floor.nodeCount);
}

function completeAlone(
  { settings, world, fleet }: Setup,
  robot: number,
  goals: readonly Stop[],
  table: DistanceTable,
  duration: number,
  dwells: ExecutionRules["dwell"],
): LoneWork {
  const { grid, nodeOf, cellOf, exits, footprint } = world.floors[robot];
  const { limits, dwell } = fleet[robot];
  const start = { cell: world.starts[robot], heading: world.headings[robot], footprint };
  const cells = [start.cell];
  const meets = [0];
  let [node, heading, planned, effort] = [nodeOf[start.cell], start.heading, 0, grid.kinds.length];
  for (const goal of goals) {
    if (((cells.length - planned - 1) * settings.cellSize) / limits.drive.maxSpeed + planned * dwell > 2 * duration)
      break;
    table.fill(table.costs, nodeOf[goal.cell], node, 0);
    effort += table.effort;
    if (!table.reachable) break;
    while (node !== table.goal) {
      heading = table.bestHeading(node, heading);
      if (heading < 0) throw new Error("A quickest path left its distance table.");
      node = exits[node * 4 + heading];
      cells.push(cellOf[node]);
      meets.push(0);
    }
    cells.push(goal.cell);
    meets.push(1);
    planned++;
  }

  const plan = { robots: 1, steps: cells.length - 1, cells: Int32Array.from(cells), goals: Uint8Array.from(meets) };
  const ideal = { ...settings, physics: false, margin: marginOf(settings, [fleet[robot]]) };
  const { goalEnds, seconds } = driveAlone(ideal, grid, fleet[robot], start, plan, duration, dwells);
  return { taskEnds: goalEnds.filter((_, goal) => goals[goal].endsTask), seconds, effort };
}

import type { ExecutionObserver } from "../../adg/executor/observer.js";
import type { Robot } from "../../adg/graph/robot.js";
import { uniformCosts } from "../planning/costs.js";
import { DistanceSearch } from "../planning/distance-search.js";
import { DistanceTable } from "../planning/distance-table.js";
import type { Pace } from "../planning/pace.js";
import type { RobotClass } from "../scenario/fleet.js";
import { pacesOf } from "../scenario/paces.js";
import { marginOf } from "../scenario/physics.js";
import type { Setup } from "../scenario/setup.js";
import type { Floor } from "../site/floor.js";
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

/** Keeps some robots' first goals.  */
export class FreeFlowSample implements ExecutionObserver {
  /** Robot → its goals so far, and how many to keep. */
  private readonly samples = new Map<number, { goals: Stop[]; quota: number }>();

  constructor(private readonly setup: Setup) {
    for (const robotClass of new Set(setup.fleet)) {
      const robots = this.robotsOf(robotClass).slice(0, ROBOTS);
      for (const robot of robots) this.samples.set(robot, { goals: [], quota: Math.ceil(GOALS / robots.length) });
    }
  }

  served({ id }: Robot): void {
    this.keepNextGoal(id);
  }

  /** Drives the sampled robots alone for `duration` seconds, or until their goals run out. */
  measure(duration: number, reached: number): FreeFlow {
    const { fleet, world } = this.setup;
    const paces = pacesOf(this.setup);
    let throughput = 0;
    let sampledTasks = 0;
    for (const robotClass of new Set(fleet)) {
      const robots = this.robotsOf(robotClass);
      const table = quickestPaths(world.floors[robots[0]], paces[robots[0]]);
      const total = { tasks: 0, seconds: 0, effort: 0 };
      for (const robot of robots.slice(0, ROBOTS)) {
        if (total.effort > EFFORT) break;
        while (this.keepNextGoal(robot));
        const { tasks, seconds, effort } = completeAlone(
          this.setup,
          robot,
          this.samples.get(robot)?.goals ?? [],
          table,
          duration,
        );
        total.tasks += tasks;
        total.seconds += seconds;
        total.effort += effort;
      }
      if (total.seconds > 0) throughput += (robots.length * total.tasks) / total.seconds;
      sampledTasks += total.tasks;
    }
    return { throughput, share: throughput > 0 ? reached / throughput : null, sampledTasks };
  }

  /** Returns whether one more was wanted, and there was one. A sample always ends with a whole task. */
  private keepNextGoal(robot: number): boolean {
    const sample = this.samples.get(robot);
    if (!sample || (sample.goals.length >= sample.quota && sample.goals.at(-1)?.endsTask)) return false;
    const stop = this.setup.world.work.stop(robot, sample.goals.length);
    if (stop) sample.goals.push(stop);
    return stop !== undefined;
  }

  private robotsOf(robotClass: RobotClass): number[] {
    return [...this.setup.fleet.keys()].filter((robot) => this.setup.fleet[robot] === robotClass);
  }
}

function quickestPaths(floor: Floor, pace: Pace): DistanceTable {
  const cost = (time: number): number => Math.round(((time + pace.stop) / pace.cell) * MOVE);
  const costs = uniformCosts(floor, { move: MOVE, turn: cost(pace.turn), reversal: cost(pace.reversal), wait: 0 });
  // A table gives as little as an eighth of its room to one side of the robot, and a whole path must fit.
  return new DistanceTable(new DistanceSearch(floor), costs, 1, 8 * floor.nodeCount);
}

/** The tasks that a robot alone completes, and the seconds that they take, up to `duration`. */
function completeAlone(
  { settings, world, fleet }: Setup,
  robot: number,
  goals: readonly Stop[],
  table: DistanceTable,
  duration: number,
): { tasks: number; seconds: number; effort: number } {
  const { grid, nodeOf, cellOf, neighbour, footprint } = world.floors[robot];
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
      node = neighbour[node * 4 + heading];
      cells.push(cellOf[node]);
      meets.push(0);
    }
    cells.push(goal.cell);
    meets.push(1);
    planned++;
  }

  const plan = { robots: 1, steps: cells.length - 1, cells: Int32Array.from(cells), goals: Uint8Array.from(meets) };
  const ideal = { ...settings, physics: false, margin: marginOf(settings, [fleet[robot]]) };
  const { goalsServed, seconds } = driveAlone(ideal, grid, fleet[robot], start, plan, duration);
  return { tasks: goals.slice(0, goalsServed).filter((goal) => goal.endsTask).length, seconds, effort };
}

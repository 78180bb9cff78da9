import type { Start } from "../../adg/graph/graph.js";
import type { Plan } from "../../adg/graph/plan.js";
import { DRIVING } from "../../adg/graph/robot.js";
import type { ExecutionRules } from "../../adg/graph/rules.js";
import type { RobotClass } from "../scenario/fleet.js";
import type { Settings } from "../scenario/schema.js";
import type { Grid } from "../site/grid.js";
import { Execution, watchCollisions } from "./execution.js";

/** How a robot drove its route with no other on the floor. Times are seconds. */
export interface LoneDrive {
  /** When each move ended, counting from 1. */
  readonly moveEnds: Float64Array;
  /** When the dwell at each goal ended. */
  readonly goalEnds: number[];
  /** When it had finished, or when its time was up. */
  readonly seconds: number;
  /** Whether it is a rigid body, and skidded into a wall. */
  readonly collided: boolean;
}

/** Drives a plan for one robot, at its class's full speed and without random stops, to its end or until `until`. */
export function driveAlone(
  settings: Settings,
  grid: Grid,
  robotClass: RobotClass,
  start: Start,
  plan: Plan,
  until = Infinity,
  dwell?: ExecutionRules["dwell"],
): LoneDrive {
  const faultless: Settings = { ...settings, speedSpread: 0, stopInterval: "none", delayConfig: "none" };
  const execution = new Execution(faultless, grid, [robotClass], [start], dwell);
  const monitor = execution.physics && watchCollisions(execution);
  const { executor } = execution;
  const [robot] = executor.robots;
  const moveEnds = new Float64Array(plan.steps + 1);
  const goalEnds: number[] = [];
  executor.observe({
    arrived: ({ at }, time) => {
      moveEnds[at] = time;
    },
    served: (_robot, _goal, time) => goalEnds.push(time),
  });
  executor.extend(plan);
  const isBusy = (): boolean => robot.at !== robot.last || robot.goalsAfter(robot.at) > 0 || robot.activity === DRIVING;
  while (isBusy() && executor.time < until && !monitor?.collisions) {
    executor.scheduler.advance(Math.min(until, executor.scheduler.nextTime));
  }
  return { moveEnds, goalEnds, seconds: executor.time, collided: Boolean(monitor?.collisions) };
}

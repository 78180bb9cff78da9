import { Executor } from "../../adg/executor/executor.js";
import { poseOn } from "../../adg/executor/start.js";
import type { Start } from "../../adg/graph/graph.js";
import type { ExecutionRules } from "../../adg/graph/rules.js";
import { IdealDrive } from "../../kinematics/ideal-drive.js";
import type { Pose } from "../../kinematics/motion.js";
import type { PhysicsDrive } from "../../kinematics/physics-drive.js";
import { SlowZones } from "../../kinematics/slow-zones.js";
import { CollisionMonitor } from "../metrics/monitor.js";
import type { RobotClass } from "../scenario/fleet.js";
import { physicsDrive } from "../scenario/physics.js";
import { executionRules } from "../scenario/rules.js";
import type { Settings } from "../scenario/schema.js";
import { withSpeedSpread } from "../scenario/spreads.js";
import { stopModels } from "../scenario/stop-models.js";
import type { Grid } from "../site/grid.js";
import { stopAtRandom } from "./faults/random-stops.js";

/** Is shown every robot's pose. The array and its poses are reused. */
export type PoseListener = (time: number, poses: readonly Pose[]) => void;

/** A fleet on its executor, which stops at intervals to show its poses. Every command that moves robots uses this. */
export class Execution {
  readonly executor: Executor;
  /** The drive, if robots are rigid bodies. */
  readonly physics: PhysicsDrive | undefined;
  /** The fleet as it really drives. */
  private readonly bodies: readonly RobotClass[];
  private readonly samplers: ((until: number) => void)[] = [];

  constructor(
    readonly settings: Settings,
    readonly grid: Grid,
    readonly fleet: readonly RobotClass[],
    starts: readonly Start[],
    dwell?: ExecutionRules["dwell"],
  ) {
    const poses = starts.map((start) => poseOn(grid, settings.cellSize, start));
    const bodies = withSpeedSpread(settings, fleet);
    this.bodies = bodies;
    this.physics = settings.physics ? physicsDrive(settings, grid, bodies, poses) : undefined;
    const drive =
      this.physics ??
      new IdealDrive(
        poses,
        bodies.map(({ limits }) => limits),
        SlowZones.of(grid, settings.cellSize),
      );
    const rules = executionRules(settings, fleet);
    this.executor = new Executor(grid, starts, { ...rules, dwell: dwell ?? rules.dwell }, drive);
    for (const model of stopModels(settings)) stopAtRandom(this.executor, model);
  }

  /** Gives a robot at rest its own limits with a load, or without one. */
  setLoaded(robot: number, isLoaded: boolean): void {
    const { limits, loaded = limits } = this.bodies[robot];
    this.executor.setLimits(robot, isLoaded ? loaded : limits);
  }

  /** Calls `listener` at time 0 and every `interval` seconds after. Sampling never changes what robots do. */
  sampleEvery(interval: number, listener: PoseListener): void {
    this.sampleWith(interval, (time, now) => listener(time, this.executor.drive.posesAt(now)));
  }

  /** The same for a listener that reads the drive itself. It must do so for `now`, which may be a hair short of `time`. */
  sampleWith(interval: number, listener: (time: number, now: number) => void): void {
    const { scheduler } = this.executor;
    let taken = 0;
    const sample = (until: number): void => {
      // 3 × 0.1 is a hair more than 0.3, and that sample is still due.
      if (interval * taken > until + 1e-9) return;
      listener(interval * taken, until);
      timer(interval * ++taken);
    };
    const timer = scheduler.timer(() => sample(scheduler.time), 0);
    this.samplers.push(sample);
  }

  advance(until: number): void {
    this.executor.scheduler.advance(until);
    for (const sample of this.samplers) sample(this.executor.time);
  }
}

/** Has a monitor watch an execution. With rigid bodies it is shown every step, and collisions are the engine's contacts. */
export function watchCollisions(execution: Execution): CollisionMonitor {
  const { grid, settings, fleet, physics } = execution;
  const diameters = fleet.map(({ diameter }) => diameter);
  const monitor = new CollisionMonitor(grid, settings.cellSize, diameters, physics === undefined);
  // Often enough that two robots cannot drive through each other unseen.
  const interval = fleet.reduce(
    (least, robot) => Math.min(least, robot.diameter / 2 / robot.limits.drive.maxSpeed),
    0.1,
  );
  if (physics) {
    execution.sampleEvery(physics.step, (time, poses) => monitor.sample(time, poses));
    physics.onContact((time, robots, poses) =>
      monitor.record(
        time,
        robots,
        robots.map((robot) => poses[robot]),
      ),
    );
    return monitor;
  }
  const { executor } = execution;
  for (const { id } of executor.robots) monitor.follow(id, executor.drive.motion(id));
  executor.observe({ moved: ({ id }, motion) => monitor.follow(id, motion) });
  execution.sampleWith(Math.max(0.02, interval), (time, now) => monitor.sampleMotions(time, now));
  return monitor;
}

import { Executor } from "../../adg/executor.js";
import { type ExecutionRules, separationFor } from "../../adg/rules.js";
import { poseOn, type Start } from "../../adg/start.js";
import { IdealDrive } from "../../kinematics/ideal-drive.js";
import { brakingDistance } from "../../kinematics/limits.js";
import type { Pose } from "../../kinematics/motion.js";
import type { PhysicsDrive } from "../../kinematics/physics-drive.js";
import { gateDiameter, type RobotClass } from "../scenario/fleet.js";
import type { Settings } from "../scenario/schema.js";
import type { Grid } from "../world/grid.js";
import { InputError } from "../world/input-error.js";
import type { Alarm } from "./faults/alarm.js";
import { RandomStops } from "./faults/random-stops.js";
import { dwellTimes, withSpeedSpread } from "./faults/spreads.js";
import { stopModels } from "./faults/stop-models.js";
import { marginOf, physicsDrive } from "./physics.js";

/** Is shown every robot's pose. The array and its poses are reused. */
export type PoseListener = (time: number, poses: readonly Pose[]) => void;

/** A fleet on its executor, which stops at intervals to show its poses. Every command that moves robots uses this. */
export class Execution {
  readonly executor: Executor;
  /** The drive, if robots are rigid bodies. */
  readonly physics: PhysicsDrive | undefined;
  private readonly samplers: { interval: number; taken: number; listener: PoseListener }[] = [];
  private readonly alarms: Alarm[];

  constructor(
    readonly settings: Settings,
    readonly grid: Grid,
    readonly fleet: readonly RobotClass[],
    starts: readonly Start[],
  ) {
    const poses = starts.map((start) => poseOn(grid, settings.cellSize, start));
    const bodies = withSpeedSpread(settings, fleet);
    this.physics = settings.physics ? physicsDrive(settings, grid, bodies, poses) : undefined;
    const drive =
      this.physics ??
      new IdealDrive(
        poses,
        bodies.map(({ limits }) => limits),
      );
    this.executor = new Executor(grid, starts, executionRules(settings, fleet), drive);
    this.alarms = stopModels(settings).map((model) => new RandomStops(this.executor, model));
  }

  addAlarm(alarm: Alarm): void {
    this.alarms.push(alarm);
  }

  /** Runs to each alarm that is due by `until`, and rings it. */
  ringAlarms(until: number): void {
    while (this.alarms.length > 0) {
      const first = this.alarms.reduce((a, b) => (b.nextTime < a.nextTime ? b : a));
      if (first.nextTime > until) return;
      this.executor.advance(first.nextTime);
      first.ring();
    }
  }

  /** Calls `listener` at time 0 and every `interval` seconds after. Sampling never changes what robots do. */
  sampleEvery(interval: number, listener: PoseListener): void {
    this.samplers.push({ interval, taken: 0, listener });
  }

  advance(until: number): void {
    const { executor, samplers } = this;
    for (;;) {
      let time = Infinity;
      for (const { interval, taken } of samplers) time = Math.min(time, interval * taken);
      // 3 × 0.1 is a hair more than 0.3, and that sample is still due.
      if (time > until + 1e-9) break;
      this.ringAlarms(Math.min(time, until));
      executor.advance(Math.min(time, until));
      const poses = executor.drive.posesAt(executor.time);
      for (const sampler of samplers) {
        if (sampler.interval * sampler.taken !== time) continue;
        sampler.taken++;
        sampler.listener(time, poses);
      }
    }
    this.ringAlarms(until);
    executor.advance(until);
  }
}

export function executionRules(settings: Settings, fleet: readonly RobotClass[]): ExecutionRules {
  const { cellSize, authority } = settings;
  const classes = [...new Set(fleet)];
  for (const { diameter, size } of classes) {
    if (diameter <= size * cellSize + 1e-9) continue;
    const room = size === 1 ? `a cell of ${cellSize} m` : `its ${size} cells of ${cellSize} m`;
    throw new InputError(
      `diameter: a robot of ${diameter} m is wider than ${room}. ` +
        "Raise --cell-size, lower --diameter, or give it more cells with --fleet.",
    );
  }
  if (authority !== undefined && authority < cellSize) {
    throw new InputError(
      `authority: ${authority} m is less than a cell, so no robot could move. Give ${cellSize} m or more.`,
    );
  }
  const roundTrip = 2 * (settings.messageLatency ?? 0);
  const widest = Math.max(...classes.map((robotClass) => gateDiameter(robotClass, cellSize)));
  return {
    cellSize,
    separation: separationFor(widest + marginOf(settings, fleet), cellSize),
    maxAuthority: Float64Array.from(
      fleet,
      ({ limits: { drive } }) =>
        authority ??
        (Math.ceil((brakingDistance(drive.maxSpeed, drive) + drive.maxSpeed * roundTrip) / cellSize) + 2) * cellSize,
    ),
    stopAuthority: settings.stopAuthority ?? 0,
    roundTrip,
    pollPeriod: settings.pollPeriod ?? 0,
    dwell: dwellTimes(settings, fleet),
  };
}

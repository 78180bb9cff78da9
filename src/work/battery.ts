import type { ExecutionObserver } from "../../adg/executor/observer.js";
import type { Scheduler, Timer } from "../../adg/executor/scheduler.js";
import type { Robot } from "../../adg/graph/robot.js";
import { CHARGING, DRIVING, TURNING, UNPLANNED } from "../../adg/graph/robot.js";

/** Times are seconds, and levels are shares of a full battery. */
export interface BatteryModel {
  readonly runtime: number;
  readonly chargeTime: number;
  readonly idleDrain: number;
  readonly chargeBelow: number;
  readonly chargeTo: number;
}

/** Follows each robot's charge, which is linear in time between two changes of its activity. */
export class Batteries implements ExecutionObserver {
  /** Robot → its level when that was last worked out, that time, and its change per second since. */
  private readonly levels: Float64Array;
  private readonly since: Float64Array;
  private readonly rates: Float64Array;
  private readonly timers: Timer[];
  private lowestSeen = 1;
  /** How often a robot has begun to charge. One that gives way and comes back goes on with the same charge. */
  charges = 0;
  private readonly isOnCharge: Uint8Array;

  /** `onFlat` is called once for a robot, at the moment when it has nothing left. */
  constructor(
    readonly model: BatteryModel,
    starts: readonly number[],
    private readonly scheduler: Scheduler,
    onFlat: (robot: number) => void,
  ) {
    this.levels = Float64Array.from(starts);
    this.since = new Float64Array(starts.length);
    this.rates = new Float64Array(starts.length);
    this.isOnCharge = new Uint8Array(starts.length);
    this.timers = starts.map((_, robot) =>
      scheduler.timer(() => {
        this.timers[robot] = () => {};
        onFlat(robot);
      }),
    );
    for (const robot of starts.keys()) this.changed({ id: robot, activity: UNPLANNED }, 0);
  }

  level(robot: number): number {
    const level = this.levels[robot] + this.rates[robot] * (this.scheduler.time - this.since[robot]);
    return Math.max(0, Math.min(1, level));
  }

  all(): Float64Array {
    return this.levels.map((_, robot) => this.level(robot));
  }

  /** Says that the robot has given up its charger. */
  unplug(robot: number): void {
    this.isOnCharge[robot] = 0;
  }

  /** The lowest level of any robot so far. */
  get lowest(): number {
    return this.all().reduce((least, level) => Math.min(least, level), this.lowestSeen);
  }

  /** Leaves the time so far out of `lowest` and `charges`. */
  restart(): void {
    this.charges = 0;
    for (const robot of this.levels.keys()) this.settle(robot);
    this.lowestSeen = this.levels.reduce((least, level) => Math.min(least, level), 1);
  }

  changed({ id, activity }: Pick<Robot, "id" | "activity">, time: number): void {
    const { runtime, chargeTime, idleDrain } = this.model;
    this.settle(id);
    const drain = activity === DRIVING || activity === TURNING ? 1 : idleDrain;
    const rate = activity === CHARGING ? 1 / chargeTime : -drain / runtime;
    this.rates[id] = rate;
    if (activity === CHARGING && !this.isOnCharge[id]) this.charges++;
    if (activity === CHARGING) this.isOnCharge[id] = 1;
    this.timers[id](rate < 0 ? time - this.levels[id] / rate : Infinity);
  }

  private settle(robot: number): void {
    this.levels[robot] = this.level(robot);
    this.since[robot] = this.scheduler.time;
    this.lowestSeen = Math.min(this.lowestSeen, this.levels[robot]);
  }
}

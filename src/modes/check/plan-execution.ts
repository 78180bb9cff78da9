import type { ExecutionObserver } from "../../../adg/executor/observer.js";
import { type DeadlockWait, findDeadlocks } from "../../../adg/graph/deadlock.js";
import { DRIVING, HELD, type Robot, STOPPED, TURNING } from "../../../adg/graph/robot.js";
import type { CollisionMonitor } from "../../metrics/monitor.js";
import { Execution, watchCollisions } from "../../simulation/execution.js";
import { Pauses, type RunControl } from "../../simulation/run-loop.js";
import { Routes } from "./routes.js";
import type { CheckSetup } from "./setup.js";

/** The end is looked for this often in each simulated second, so a trace stops at the first such time after it. */
const LOOKS_PER_SECOND = 10;

export interface PlanOutcome {
  /** When the last robot came to rest on its last cell; null after a deadlock or a collision. */
  readonly makespan: number | null;
  /** Robot → when it came to rest on its last cell; NaN if it never did. */
  readonly arrivals: Float64Array;
  readonly deadlocks: DeadlockWait[][];
}

/**
 * One execution of a valid plan, until every robot has arrived or none can move. Attach observers and samplers to
 * `execution`, and then call `run` once. Executions of one plan, with whatever settings, can share its `routes`.
 */
export class PlanExecution {
  readonly execution: Execution;
  /** Watches rigid bodies. Their first contact ends the execution, as bodies that have jammed might never arrive. */
  readonly monitor: CollisionMonitor | undefined;
  private readonly log: ArrivalLog;

  constructor(
    readonly setup: CheckSetup,
    readonly routes: Routes = new Routes(setup),
  ) {
    this.execution = new Execution(setup.settings, setup.grid, setup.fleet, routes.starts);
    this.monitor = this.execution.physics && watchCollisions(this.execution);
    this.log = new ArrivalLog(routes);
    this.execution.executor.observe(this.log);
  }

  /** Throws the signal's reason if it is aborted: half an execution has no verdict. */
  async run({ signal, onProgress }: RunControl = {}): Promise<PlanOutcome> {
    const { execution, log } = this;
    const { executor } = execution;
    const { planGraph } = this.routes;
    const groups = executor.groupsFor(planGraph);
    executor.follow(planGraph, groups.pop());
    execution.advance(0);
    let deadlocks: DeadlockWait[][] | undefined;
    const pauses = new Pauses();
    for (let look = 0; log.unfinished > 0 && !deadlocks; ) {
      while (executor.scheduler.nextTime === Infinity && groups.length > 0) {
        executor.follow(planGraph, groups.pop());
        look = -1;
      }
      // A tick, a poll or a fault is always to come, so an empty queue of events is not the sign of the end.
      const next = executor.scheduler.nextTime;
      look = Math.max(look + 1, next === Infinity ? 0 : Math.ceil(next * LOOKS_PER_SECOND - 1e-6));
      execution.advance(look / LOOKS_PER_SECOND);
      if (this.monitor?.collisions) return { makespan: null, arrivals: log.arrivals, deadlocks: [] };
      if (groups.length === 0) deadlocks = this.standstill();
      if (!pauses.isDue) continue;
      onProgress?.(log.movesMade / this.routes.moves);
      await pauses.take();
      signal?.throwIfAborted();
    }
    const { arrivals } = log;
    const makespan = deadlocks ? null : arrivals.reduce((last, time) => Math.max(last, time), 0);
    return { makespan, arrivals, deadlocks: deadlocks ?? [] };
  }

  /** The deadlocks, once no robot will ever move again. */
  private standstill(): DeadlockWait[][] | undefined {
    const { log } = this;
    const { robots, rules, time } = this.execution.executor;
    // Authority may be on its way for as long as a poll and its answer take.
    const quiet = log.moving === 0 && time - log.lastMotion > 2 * (rules.pollPeriod + rules.roundTrip);
    if (!quiet || log.unfinished === 0) return undefined;
    const stuck = (robot: Robot): boolean =>
      robot.activity === HELD || (robot.blocker !== undefined && robot.at === robot.granted);
    if (!robots.every((robot) => robot.at === robot.last || stuck(robot))) return undefined;
    const deadlocks = findDeadlocks(robots);
    if (deadlocks.length > 0) return deadlocks;
    if (robots.some(({ activity }) => activity === STOPPED)) return undefined;
    throw new Error(`The executor stands still at ${time} s, with no robots that wait for each other.`);
  }
}

/** Counts what is left to do, so that looking for the end takes no pass over the fleet. */
class ArrivalLog implements ExecutionObserver {
  readonly takesGroups = true;
  readonly arrivals: Float64Array;
  unfinished: number;
  movesMade = 0;
  /** How many robots drive or turn, and when that last changed. */
  moving = 0;
  lastMotion = 0;
  private readonly inMotion: Uint8Array;

  constructor(private readonly routes: Routes) {
    this.arrivals = Float64Array.from(routes.starts, (_, robot) => (routes.movesOf(robot) === 0 ? 0 : NaN));
    this.unfinished = this.arrivals.filter(Number.isNaN).length;
    this.inMotion = new Uint8Array(routes.starts.length);
  }

  arrived(): void {
    this.movesMade++;
  }

  changed({ id, activity, at }: Robot, time: number): void {
    const inMotion = activity === DRIVING || activity === TURNING ? 1 : 0;
    if (inMotion === this.inMotion[id]) return;
    this.moving += inMotion - this.inMotion[id];
    this.inMotion[id] = inMotion;
    this.lastMotion = time;
    if (inMotion || at < this.routes.movesOf(id) || !Number.isNaN(this.arrivals[id])) return;
    this.arrivals[id] = time;
    this.unfinished--;
  }
}

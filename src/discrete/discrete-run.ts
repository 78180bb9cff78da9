import type { Planner } from "../planner/planner.js";
import { groupByClass } from "../scenario/fleet.js";
import { builtInPlanner, withPlannerDefaults } from "../scenario/planner-setup.js";
import type { Settings } from "../scenario/schema.js";
import type { Setup } from "../scenario/setup.js";
import { FORMAT_VERSION } from "../simulation/result.js";
import type { PlannerFactory, RunControl } from "../simulation/simulation.js";
import { InputError } from "../world/input-error.js";
import { singleGoals } from "../world/tasks.js";
import { oneShotGoals, oneShotResult, shortestTrips } from "./one-shot.js";
import { type GoalListener, Progress } from "./progress.js";
import type { PlanResult } from "./result.js";
import { findShortfall } from "./shortfall.js";

const USUAL_STEPS = 1000;
/** By default, one-shot may take this many times as long as its longest trip. */
const ONE_SHOT_SLACK = 5;
/** Wall milliseconds between pauses, in which progress is shown and a signal can arrive. */
const PAUSE_EVERY = 100;

export interface StepObserver {
  /** Is shown the fleet at step 0 and after every step. Its arrays are reused. */
  stepped(progress: Progress): void;
  met?: GoalListener;
}

/** Plans a job in discrete steps, lifelong or one-shot. */
export function runDiscrete(setup: Setup, createPlanner?: PlannerFactory, control?: RunControl): Promise<PlanResult> {
  return new DiscreteRun(setup, createPlanner).run(control);
}

/** One run in discrete steps. Call `run` once. */
export class DiscreteRun {
  /** In one-shot, its tasks are the robots' single goals. */
  readonly setup: Setup;
  readonly scenario: Settings & { steps: number; oneShot: boolean };
  readonly progress: Progress;
  /** In one-shot, robot → the steps of its shortest trip. */
  private readonly trips: Int32Array | undefined;
  private readonly planner: Planner;
  /** Milliseconds that each call of the planner took. */
  readonly callTimes: number[] = [];

  constructor(given: Setup, createPlanner: PlannerFactory = builtInPlanner) {
    const oneShot = given.settings.oneShot ?? false;
    const settings = withPlannerDefaults(given, oneShot);
    const goals = oneShot ? oneShotGoals(given) : undefined;
    this.setup = goals ? { ...given, world: { ...given.world, tasks: singleGoals(goals) } } : given;
    this.trips = goals && shortestTrips(given.world, goals, settings.model === "rotation");
    const usual = this.trips?.reduce((most, trip) => Math.max(most, trip * ONE_SHOT_SLACK), USUAL_STEPS);
    this.scenario = { ...settings, steps: settings.steps ?? usual ?? USUAL_STEPS, oneShot };
    this.progress = new Progress(this.setup.world, oneShot);
    this.planner = createPlanner(this.setup, { continuous: false, ringsPass: true, oneShot });
  }

  async run({ signal, onProgress }: RunControl = {}, observer?: StepObserver): Promise<PlanResult> {
    const { progress } = this;
    const { cells, headings, goalIndex } = progress;
    const finished = (): boolean => progress.step === this.scenario.steps || progress.solved;
    const met = observer?.met?.bind(observer);
    const started = performance.now();
    observer?.stepped(progress);
    for (let paused = started; !finished() && !signal?.aborted; ) {
      const time = progress.step;
      const request = { time, steps: 1, cells, headings, goalIndex, positions: cells, continues: time > 0 };
      const asked = performance.now();
      const plan = await this.planner.plan(request);
      this.callTimes.push(performance.now() - asked);
      if ("failed" in plan) {
        throw new InputError(
          `planner: it failed at step ${time}: ${plan.reason}. Only a run in continuous time has a fail policy; use ddrsim run.`,
        );
      }
      for (let step = 1; step <= plan.steps && !finished(); step++) {
        progress.take(plan, step, met);
        observer?.stepped(progress);
      }
      if (performance.now() - paused < PAUSE_EVERY) continue;
      onProgress?.(progress.step / this.scenario.steps);
      await new Promise((resume) => setTimeout(resume));
      paused = performance.now();
    }
    return this.result(!finished(), (performance.now() - started) / 1000);
  }

  private result(partial: boolean, wallSeconds: number): PlanResult {
    const { progress, trips, callTimes, setup } = this;
    const completed = (robots: Iterable<number>): { tasksCompleted: number; throughput: number } => {
      const tasksCompleted = [...robots].reduce((sum, robot) => sum + progress.completedBy[robot], 0);
      return { tasksCompleted, throughput: progress.step > 0 ? tasksCompleted / progress.step : 0 };
    };
    const shortfall = findShortfall(setup.world, progress, trips !== undefined);
    const [planMsFirst = 0, ...later] = callTimes;
    const planMsMaxAfterFirst = later.reduce((most, time) => Math.max(most, time), 0);
    return {
      formatVersion: FORMAT_VERSION,
      command: "plan",
      scenario: this.scenario,
      status: shortfall ? (trips ? "unsolved" : "stalled") : "ok",
      partial,
      robots: setup.fleet.length,
      steps: progress.step,
      ...completed(setup.fleet.keys()),
      ...(trips && oneShotResult(progress.arrivals, trips)),
      classes: groupByClass(setup.fleet).map(([{ name, size }, robots]) => {
        const own = { name, size, robots: robots.length, ...completed(robots) };
        return trips ? { ...own, successRate: own.tasksCompleted / own.robots } : own;
      }),
      dependencies: [...(this.planner.counts?.dependencies ?? [])],
      findings: shortfall ? [shortfall] : [],
      warnings: [],
      timing: {
        wallSeconds,
        planMsMean: callTimes.reduce((sum, time) => sum + time, 0) / (callTimes.length || 1),
        planMsMax: Math.max(planMsFirst, planMsMaxAfterFirst),
        planMsFirst,
        planMsMaxAfterFirst,
        overBudgetCalls: this.planner.counts?.overBudget ?? 0,
      },
    };
  }
}

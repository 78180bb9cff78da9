import { describeImpasses } from "../../planning/impasse.js";
import { InvalidPlan } from "../../planning/invalid-plan.js";
import type { Planner } from "../../planning/planner.js";
import { groupByClass } from "../../scenario/fleet.js";
import { builtInPlanner, type PlannerFactory, withPlannerDefaults } from "../../scenario/planner-setup.js";
import type { Settings } from "../../scenario/schema.js";
import { MOST_STEPS } from "../../scenario/settings/discrete.js";
import type { Setup } from "../../scenario/setup.js";
import { inputWarnings } from "../../scenario/unused.js";
import { type RunControl, type RunEnd, runLoop } from "../../simulation/run-loop.js";
import { singleGoals } from "../../work/sources.js";
import { FORMAT_VERSION } from "../format-version.js";
import { oneShotGoals, oneShotResult, shortestTrips } from "./one-shot.js";
import { type GoalListener, Progress } from "./progress.js";
import type { PlanResult } from "./result.js";
import { findShortfall } from "./shortfall.js";
import { SteppedOrders } from "./stepped-orders.js";

const STATUS = { unsolved: "unsolved", stall: "stalled", "invalid-plan": "invalid" } as const;
const USUAL_STEPS = 1000;
/** By default, one-shot may take this many times as long as its longest trip. */
const ONE_SHOT_SLACK = 5;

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
  readonly orders: SteppedOrders | undefined;
  private isStalled = false;
  /** In one-shot, robot → the steps of its shortest trip. */
  private readonly trips: Int32Array | undefined;
  private readonly planner: Planner;
  /** Milliseconds that each call of the planner took. */
  private readonly callTimes: number[] = [];

  constructor(given: Setup, createPlanner: PlannerFactory = builtInPlanner) {
    const oneShot = given.settings.oneShot ?? false;
    const settings = withPlannerDefaults(given, oneShot);
    const goals = oneShot ? oneShotGoals(given) : undefined;
    this.setup = goals ? { ...given, world: { ...given.world, work: singleGoals(goals) } } : given;
    this.trips = goals && shortestTrips(given.world, goals, settings.model === "rotation");
    const usual = this.trips?.reduce((most, trip) => Math.max(most, trip * ONE_SHOT_SLACK), USUAL_STEPS);
    const steps = settings.steps ?? usual ?? (given.orders && settings.untilDelivered ? MOST_STEPS : USUAL_STEPS);
    this.scenario = { ...settings, steps, oneShot };
    this.orders = given.orders && new SteppedOrders(given, given.orders, settings.model === "rotation");
    this.progress = new Progress(this.setup.world, oneShot);
    this.planner = createPlanner(this.setup, { continuous: false, ringsPass: true, oneShot });
  }

  async run(control: RunControl = {}, observer?: StepObserver): Promise<PlanResult> {
    observer?.stepped(this.progress);
    const end = await runLoop(
      control,
      () => this.shareDone(),
      () => this.cycle(observer),
    ).finally(() => this.planner.close?.());
    return this.result(end);
  }

  private shareDone(): number {
    const { progress, orders, scenario } = this;
    const ofSteps = progress.solved || this.isStalled ? 1 : progress.step / scenario.steps;
    return orders && scenario.untilDelivered ? Math.max(ofSteps, orders.shareDelivered) : ofSteps;
  }

  /** Calls the planner, and takes every step that it gives. */
  private async cycle(observer: StepObserver | undefined): Promise<void> {
    const { progress, orders } = this;
    const onGoal: GoalListener = (robot, step) => {
      orders?.met(robot, progress.goalIndex[robot] - 1, step);
      observer?.met?.(robot, step);
    };
    orders?.update(progress, onGoal);
    // A run that waits for its last delivery would otherwise never end.
    if (this.scenario.untilDelivered && progress.step - progress.lastGoal >= USUAL_STEPS) {
      this.isStalled = findShortfall(this.setup.world, progress, false).starved.length > 0;
    }
    if (this.shareDone() >= 1) return;
    const { step: time, cells, headings, goalIndex } = progress;
    const request = { time, steps: 1, cells, headings, goalIndex, positions: cells, continues: time > 0 };
    const asked = performance.now();
    const plan = await this.planner.plan(request);
    this.callTimes.push(performance.now() - asked);
    if ("failed" in plan) throw new InvalidPlan(`The planner failed at step ${time}: ${plan.reason}.`, [], []);
    for (let step = 1; step <= plan.steps && this.shareDone() < 1; step++) {
      progress.take(plan, step, onGoal);
      observer?.stepped(progress);
    }
  }

  private result({ wallSeconds, invalid }: RunEnd): PlanResult {
    const { progress, trips, callTimes, setup } = this;
    const completed = (robots: Iterable<number>): { tasksCompleted: number; throughput: number } => {
      const tasksCompleted = [...robots].reduce((sum, robot) => sum + progress.completedBy[robot], 0);
      return { tasksCompleted, throughput: progress.step > 0 ? tasksCompleted / progress.step : 0 };
    };
    const shortfall = findShortfall(setup.world, progress, trips !== undefined);
    const finding = invalid
      ? {
          kind: "invalid-plan" as const,
          step: progress.step,
          robots: invalid.robots,
          message: invalid.message,
          ...(invalid.crashed && { crashed: true }),
        }
      : shortfall.finding;
    const [planMsFirst = 0, ...later] = callTimes;
    const planMsMaxAfterFirst = later.reduce((most, time) => Math.max(most, time), 0);
    return {
      formatVersion: FORMAT_VERSION,
      command: "plan",
      scenario: this.scenario,
      status: finding ? STATUS[finding.kind] : this.isStalled ? "stalled" : "ok",
      partial: this.shareDone() < 1,
      repeatable: this.scenario.timeBudget === undefined,
      robots: setup.fleet.length,
      steps: progress.step,
      ...completed(setup.fleet.keys()),
      starved: shortfall.starved,
      ...(trips && oneShotResult(progress.arrivals, trips)),
      ...this.orders?.result(progress.step),
      classes: groupByClass(setup.fleet).map(([{ name, size }, robots]) => {
        const own = { name, size, robots: robots.length, ...completed(robots) };
        return trips ? { ...own, successRate: own.tasksCompleted / own.robots } : own;
      }),
      dependencies: [...(this.planner.counts?.dependencies ?? [])],
      findings: finding ? [finding] : [],
      warnings: [
        ...describeImpasses(setup.world.grid, this.planner.impasses),
        ...shortfall.warnings,
        ...inputWarnings(setup, "plan"),
      ],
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

import type { Executor } from "../../../adg/executor/executor.js";
import type { Robot } from "../../../adg/graph/robot.js";
import { CHARGING } from "../../../adg/graph/robot.js";
import { ringsPass } from "../../../adg/graph/rules.js";
import { CellTime } from "../../metrics/cell-time.js";
import { ClassLog } from "../../metrics/class-log.js";
import { GoalClock } from "../../metrics/goal-clock.js";
import type { CollisionMonitor } from "../../metrics/monitor.js";
import { ActivityClock } from "../../metrics/robot-time.js";
import type { ProgressVerdict } from "../../metrics/stalls.js";
import { judgeProgress } from "../../metrics/stalls.js";
import { TaskLog } from "../../metrics/task-log.js";
import { trendWarnings } from "../../metrics/trend.js";
import { describeImpasses } from "../../planning/impasse.js";
import type { Planner } from "../../planning/planner.js";
import { builtInPlanner, type PlannerFactory, withPlannerDefaults } from "../../scenario/planner-setup.js";
import type { Settings } from "../../scenario/schema.js";
import { serviceTimes } from "../../scenario/service.js";
import type { Setup } from "../../scenario/setup.js";
import { type Command, inputWarnings } from "../../scenario/unused.js";
import { Execution, watchCollisions } from "../../simulation/execution.js";
import { changedWorkWarnings, Detours } from "../../simulation/faults/detours.js";
import { FreeFlowSample } from "../../simulation/free-flow.js";
import { physicsResult, physicsWarnings } from "../../simulation/physics-result.js";
import { Replanner } from "../../simulation/replanner.js";
import { type RunControl, type RunEnd, runLoop } from "../../simulation/run-loop.js";
import { Shift } from "../../simulation/shift.js";
import { FORMAT_VERSION } from "../format-version.js";
import type { RunResult } from "./result.js";
import { RunLength } from "./run-length.js";
import { ShiftFigures } from "./shift-figures.js";

const SERIES_INTERVALS = 24;
const HELD_CELLS = 10;

/** One lifelong run in continuous time. Attach listeners to `execution` and `log`, and then call `run` once. */
export class Simulation {
  protected readonly command: Command = "run";
  readonly execution: Execution;
  readonly log: TaskLog;
  readonly clock: ActivityClock;
  readonly cellTime: CellTime;
  readonly monitor: CollisionMonitor;
  private readonly goalClock: GoalClock;
  private readonly classLog: ClassLog;
  readonly shift: Shift | undefined;
  /** There is none where robots' goals depend on each other. */
  private readonly freeFlow: FreeFlowSample | undefined;
  private readonly figures: ShiftFigures;
  private readonly length: RunLength;
  private readonly activePlanner: Planner;
  private readonly replanner: Replanner;
  private readonly detours: Detours | undefined;

  constructor(
    readonly setup: Setup,
    createPlanner: PlannerFactory = builtInPlanner,
    { measuresFreeFlow = true } = {},
  ) {
    const { settings, world, fleet } = setup;
    const starts = world.floors.map(({ footprint }, robot) => ({
      cell: world.starts[robot],
      heading: world.headings[robot],
      footprint,
    }));
    const service = serviceTimes(setup);
    const dwell = (robot: number, goal: number): number => service(robot, goal, executor.robots[robot].cell);
    this.execution = new Execution(settings, world.grid, fleet, starts, dwell);
    const executor: Executor = this.execution.executor;
    if (listsFaults(settings) || settings.batteryRuntime) this.detours = new Detours(setup, this.execution);
    if (Shift.isNeeded(setup)) this.shift = new Shift(setup, this.execution, (id) => this.detours?.schedule.strand(id));
    const book = this.shift?.dispatcher?.book;
    this.length = new RunLength(settings, executor.scheduler, book);
    this.log = new TaskLog(world.work, fleet.length, book);
    this.clock = new ActivityClock(fleet.length);
    this.goalClock = new GoalClock(world, executor);
    this.cellTime = new CellTime(world.grid, fleet.length);
    this.freeFlow = measuresFreeFlow && !this.shift ? new FreeFlowSample(setup) : undefined;
    if (this.freeFlow) executor.observe(this.freeFlow);
    executor.observe(this.cellTime);
    executor.observe(this.log);
    executor.observe(this.clock);
    this.monitor = watchCollisions(this.execution);
    this.classLog = new ClassLog(fleet, this.log, this.clock);
    this.figures = new ShiftFigures(setup, executor, this.shift, this.log, this.clock);
    const meters = [this.log, this.clock, this.cellTime, this.classLog, this.figures];
    executor.scheduler.timer(() => {
      for (const meter of meters) meter.restart(executor.time);
    }, settings.warmUp || Infinity);

    const planner = createPlanner(setup, { continuous: true, ringsPass: ringsPass(executor.rules), oneShot: false });
    this.replanner = new Replanner(setup, this.execution, planner, this.detours, this.shift);
    this.activePlanner = planner;
  }

  async run(control: RunControl = {}): Promise<RunResult> {
    const { length } = this;
    const end = await runLoop(
      control,
      () => length.shareDone,
      async () => {
        await this.replanner.cycle(length.limit);
        this.goalClock.look(this.detours);
        length.look(() => this.isHopeless());
      },
    ).finally(() => this.activePlanner.close?.());
    return this.result(end);
  }

  /** Whether the fleet has stalled, or stands with nothing to do and nothing to wait for. */
  private isHopeless(): boolean {
    const { robots } = this.execution.executor;
    if (this.detours?.schedule.passing) return false;
    const { status, starved } = this.judgeProgress();
    const isAtWork = ({ id, activity, isIdle, breakdowns }: Robot): boolean =>
      breakdowns === 0 && (activity === CHARGING ? !this.shift?.errands.mayWork(id) : !isIdle && !starved.includes(id));
    return status !== "ok" || !robots.some(isAtWork);
  }

  private judgeProgress(): ProgressVerdict {
    const excuses = { latency: this.replanner.longestLatency, schedule: this.detours?.schedule };
    return judgeProgress(this.setup, this.execution.executor, this.clock, this.goalClock, excuses);
  }

  private result({ wallSeconds, invalid }: RunEnd): RunResult {
    const { setup, log, clock, monitor, detours } = this;
    const { executor } = this.execution;
    const now = executor.time;
    const heldCells = this.cellTime.worst(now, HELD_CELLS);
    const throughput = log.rate(log.completedAt.length, now);
    const progress = this.judgeProgress();
    const findings = this.figures.findings(this.length.gaveUp);
    const ending = this.shift?.flat.length
      ? "flat"
      : progress.status === "ok" && this.length.gaveUp
        ? "stalled"
        : progress.status;
    const faults = listsFaults(setup.settings) ? detours?.result() : undefined;
    const [medianTaskSeconds, p95TaskSeconds] = log.percentiles(now, 0.5, 0.95);
    const robotTime = clock.shares(now);
    return {
      formatVersion: FORMAT_VERSION,
      command: "run",
      scenario: withPlannerDefaults(setup, false),
      status: monitor.collisions > 0 ? "collision" : invalid ? "invalid" : ending,
      partial: this.length.shareDone < 1,
      repeatable: setup.settings.plannerLatency !== "measured" && setup.settings.timeBudget === undefined,
      robots: setup.fleet.length,
      simulatedSeconds: now,
      tasksCompleted: log.completedAt.length,
      throughput,
      throughputSeries: log.series(now, SERIES_INTERVALS),
      freeFlow: this.freeFlow?.measure(now, throughput) ?? { throughput: 0, share: null, sampledTasks: 0 },
      medianTaskSeconds,
      p95TaskSeconds,
      longestTaskSeconds: log.longest(now),
      starved: progress.starved,
      robotTime,
      heldCells,
      classes: this.classLog.results(now),
      planning: {
        ...this.replanner.counts,
        unplannedSeconds: robotTime.unplanned * (now - log.start) * setup.fleet.length,
      },
      ...this.figures.result(),
      ...(faults && { faults }),
      collisions: monitor.collisions,
      leastClearance: Number(monitor.leastClearance.toFixed(6)) + 0,
      ...physicsResult(this.execution, monitor),
      findings: [...(invalid ? [invalid.finding(now)] : []), ...monitor.findings, ...findings, ...progress.findings],
      warnings: [
        ...describeImpasses(setup.world.grid, this.activePlanner.impasses),
        ...progress.warnings,
        ...(faults ? changedWorkWarnings(faults) : []),
        ...this.figures.warnings,
        // With orders or batteries, throughput follows the demand and the charging.
        ...(ending === "ok" && !this.shift ? trendWarnings(log.series(now, 4), heldCells) : []),
        ...inputWarnings(setup, this.command),
        ...physicsWarnings(this.execution),
        ...this.replanner.warnings,
        ...(detours?.schedule.warnings ?? []),
      ],
      timing: {
        wallSeconds,
        planSeconds: this.replanner.planSeconds,
        planMsMean: (1000 * this.replanner.planSeconds) / (this.replanner.counts.calls || 1),
        planMsMax: 1000 * this.replanner.longestPlanSeconds,
        overBudgetCalls: this.activePlanner.counts?.overBudget ?? 0,
      },
    };
  }
}

function listsFaults({ breakdowns, closures }: Settings): boolean {
  return Boolean(breakdowns?.length || closures?.length);
}

import { ringsPass } from "../../../adg/graph/rules.js";
import { CellTime } from "../../metrics/cell-time.js";
import { ClassLog } from "../../metrics/class-log.js";
import { GoalClock } from "../../metrics/goal-clock.js";
import type { CollisionMonitor } from "../../metrics/monitor.js";
import { ActivityClock } from "../../metrics/robot-time.js";
import { judgeProgress } from "../../metrics/stalls.js";
import { TaskLog } from "../../metrics/task-log.js";
import { trendWarnings } from "../../metrics/trend.js";
import type { Planner } from "../../planning/planner.js";
import { builtInPlanner, type PlannerFactory, withPlannerDefaults } from "../../scenario/planner-setup.js";
import type { Setup } from "../../scenario/setup.js";
import { type Command, inputWarnings } from "../../scenario/unused.js";
import { Execution, watchCollisions } from "../../simulation/execution.js";
import { cutOffWarnings, Detours } from "../../simulation/faults/detours.js";
import { FreeFlowSample } from "../../simulation/free-flow.js";
import { physicsResult, physicsWarnings } from "../../simulation/physics-result.js";
import { Replanner } from "../../simulation/replanner.js";
import { type RunControl, type RunEnd, runLoop } from "../../simulation/run-loop.js";
import { FORMAT_VERSION } from "../format-version.js";
import type { RunResult } from "./result.js";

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
  private readonly freeFlow: FreeFlowSample;
  private readonly activePlanner: Planner;
  private readonly replanner: Replanner;
  private readonly detours: Detours | undefined;

  constructor(
    readonly setup: Setup,
    createPlanner: PlannerFactory = builtInPlanner,
  ) {
    const { settings, world, fleet } = setup;
    const starts = world.floors.map(({ footprint }, robot) => ({
      cell: world.starts[robot],
      heading: world.headings[robot],
      footprint,
    }));
    this.execution = new Execution(settings, world.grid, fleet, starts);
    const { executor } = this.execution;
    if (settings.breakdowns?.length || settings.closures?.length) this.detours = new Detours(setup, this.execution);
    this.log = new TaskLog(world.work, fleet.length);
    this.clock = new ActivityClock(fleet.length);
    this.goalClock = new GoalClock(world, executor);
    this.cellTime = new CellTime(world.grid, fleet.length);
    this.freeFlow = new FreeFlowSample(setup);
    executor.observe(this.freeFlow);
    executor.observe(this.cellTime);
    executor.observe(this.log);
    executor.observe(this.clock);
    this.monitor = watchCollisions(this.execution);
    this.classLog = new ClassLog(fleet, this.log, this.clock);

    const planner = createPlanner(setup, { continuous: true, ringsPass: ringsPass(executor.rules), oneShot: false });
    this.replanner = new Replanner(setup, this.execution, planner, this.detours);
    this.activePlanner = planner;
  }

  async run(control: RunControl = {}): Promise<RunResult> {
    const { duration } = this.setup.settings;
    const { executor } = this.execution;
    const end = await runLoop(
      control,
      () => executor.time / duration,
      async () => {
        await this.replanner.cycle(duration);
        this.goalClock.look(this.detours);
      },
    ).finally(() => this.activePlanner.close?.());
    return this.result(end);
  }

  private result({ wallSeconds, invalid }: RunEnd): RunResult {
    const { setup, log, clock, monitor, detours } = this;
    const { executor } = this.execution;
    const now = executor.time;
    const heldCells = this.cellTime.worst(now, HELD_CELLS);
    const throughput = now > 0 ? log.completedAt.length / now : 0;
    const progress = judgeProgress(setup, executor, clock, this.goalClock, {
      latency: this.replanner.longestLatency,
      schedule: detours?.schedule,
    });
    const faults = detours?.result();
    const [medianTaskSeconds, p95TaskSeconds] = log.percentiles(0.5, 0.95);
    const robotTime = clock.shares(now);
    return {
      formatVersion: FORMAT_VERSION,
      command: "run",
      scenario: withPlannerDefaults(setup, false),
      status: monitor.collisions > 0 ? "collision" : invalid ? "invalid" : progress.status,
      partial: now < setup.settings.duration,
      repeatable: setup.settings.plannerLatency !== "measured" && setup.settings.timeBudget === undefined,
      robots: setup.fleet.length,
      simulatedSeconds: now,
      tasksCompleted: log.completedAt.length,
      throughput,
      throughputSeries: log.series(now, SERIES_INTERVALS),
      freeFlow: this.freeFlow.measure(now, throughput),
      medianTaskSeconds,
      p95TaskSeconds,
      longestTaskSeconds: log.longest(now),
      starved: progress.starved,
      robotTime,
      heldCells,
      classes: this.classLog.results(now),
      planning: { ...this.replanner.counts, unplannedSeconds: robotTime.unplanned * now * setup.fleet.length },
      ...(faults && { faults }),
      collisions: monitor.collisions,
      leastClearance: Number(monitor.leastClearance.toFixed(6)) + 0,
      ...physicsResult(this.execution, monitor),
      findings: [...(invalid ? [invalid.finding(now)] : []), ...monitor.findings, ...progress.findings],
      warnings: [
        ...progress.warnings,
        ...cutOffWarnings(faults?.cutOff),
        ...(progress.status === "ok" ? trendWarnings(log.series(now, 4), heldCells) : []),
        ...inputWarnings(setup, this.command),
        ...physicsWarnings(this.execution),
        ...this.replanner.warnings,
        ...(detours?.schedule.warnings ?? []),
      ],
      timing: {
        wallSeconds,
        planSeconds: this.replanner.planSeconds,
        overBudgetCalls: this.activePlanner.counts?.overBudget ?? 0,
      },
    };
  }
}

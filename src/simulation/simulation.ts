import { ringsPass } from "../../adg/rules.js";
import type { Planner } from "../planner/planner.js";
import { builtInPlanner, type PlannerUse, withPlannerDefaults } from "../scenario/planner-setup.js";
import { discreteWarnings } from "../scenario/settings/discrete.js";
import type { Setup } from "../scenario/setup.js";
import { CellTime } from "./cell-time.js";
import { ClassLog } from "./class-log.js";
import { Execution } from "./execution.js";
import { Detours } from "./faults/detours.js";
import { FreeFlowSample } from "./free-flow.js";
import { type CollisionMonitor, watchCollisions } from "./monitor.js";
import { physicsResult, physicsWarnings } from "./physics-result.js";
import { Replanner } from "./replanner.js";
import { FORMAT_VERSION, type RunResult } from "./result.js";
import { ActivityClock } from "./robot-time.js";
import { type RunControl, type RunEnd, runLoop } from "./run-loop.js";
import { findStoppage } from "./stalls.js";
import { TaskLog } from "./task-log.js";
import { trendWarnings } from "./trend.js";

const SERIES_INTERVALS = 24;
const HELD_CELLS = 10;

export type PlannerFactory = (setup: Setup, use: PlannerUse) => Planner;

/** One lifelong run in continuous time. Attach listeners to `execution` and `log`, and then call `run` once. */
export class Simulation {
  readonly execution: Execution;
  readonly log: TaskLog;
  readonly clock: ActivityClock;
  readonly cellTime: CellTime;
  readonly monitor: CollisionMonitor;
  private readonly classLog: ClassLog;
  private readonly freeFlow: FreeFlowSample;
  private readonly searchCounts: Planner["counts"];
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
    this.log = new TaskLog(world.tasks, fleet.length);
    this.clock = new ActivityClock(fleet.length);
    this.cellTime = new CellTime(world.grid, fleet.length);
    this.freeFlow = new FreeFlowSample(setup);
    executor.observe(this.freeFlow);
    executor.observe(this.cellTime);
    executor.observe(this.log);
    executor.observe(this.clock);
    this.monitor = watchCollisions(this.execution);
    this.classLog = new ClassLog(fleet, this.log, this.clock);
    const planned = this.detours?.plannerSetup ?? setup;
    const planner = createPlanner(planned, { continuous: true, ringsPass: ringsPass(executor.rules), oneShot: false });
    this.replanner = new Replanner(planned, this.execution, planner, this.detours);
    this.searchCounts = planner.counts;
  }

  async run(control: RunControl = {}): Promise<RunResult> {
    const { duration } = this.setup.settings;
    const { executor } = this.execution;
    const end = await runLoop(
      control,
      () => executor.time / duration,
      () => this.replanner.cycle(duration),
    );
    return this.result(end);
  }

  private result({ wallSeconds, invalid }: RunEnd): RunResult {
    const { setup, log, clock, monitor, detours } = this;
    const { executor } = this.execution;
    const now = executor.time;
    const heldCells = this.cellTime.worst(now, HELD_CELLS);
    const throughput = now > 0 ? log.completedAt.length / now : 0;
    const stoppage = findStoppage(setup, executor, clock, log, {
      latency: this.replanner.longestLatency,
      schedule: detours?.schedule,
    });
    const stopped = stoppage.length === 0 ? "ok" : stoppage[0].kind === "deadlock" ? "deadlock" : "stalled";
    const [medianTaskSeconds, p95TaskSeconds] = log.percentiles(0.5, 0.95);
    const robotTime = clock.shares(now);
    return {
      formatVersion: FORMAT_VERSION,
      command: "run",
      scenario: withPlannerDefaults(setup, false),
      status: monitor.collisions > 0 ? "collision" : invalid ? "invalid" : stopped,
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
      robotTime,
      heldCells,
      classes: this.classLog.results(now),
      planning: { ...this.replanner.counts, unplannedSeconds: robotTime.unplanned * now * setup.fleet.length },
      ...(detours && { faults: { breakdowns: detours.schedule.breakdowns, goalsMoved: detours.goalsMoved } }),
      collisions: monitor.collisions,
      leastClearance: Number(monitor.leastClearance.toFixed(6)) + 0,
      ...physicsResult(this.execution, monitor),
      findings: [...(invalid ? [invalid.finding(now)] : []), ...monitor.findings, ...stoppage],
      warnings: [
        ...(stopped === "ok" ? trendWarnings(log.series(now, 4), heldCells) : []),
        ...discreteWarnings(setup.settings),
        ...physicsWarnings(this.execution),
        ...this.replanner.warnings,
        ...(detours?.schedule.warnings ?? []),
      ],
      timing: {
        wallSeconds,
        planSeconds: this.replanner.planSeconds,
        overBudgetCalls: this.searchCounts?.overBudget ?? 0,
      },
    };
  }
}

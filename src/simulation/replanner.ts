import type { Executor } from "../../adg/executor/executor.js";
import { commitWithin } from "../../adg/executor/lookahead.js";
import type { Plan } from "../../adg/graph/plan.js";
import { ringsPass } from "../../adg/graph/rules.js";
import { brakingDistance } from "../../kinematics/limits.js";
import { findBadStep, partialPlan } from "../planning/plan-faults.js";
import type { PlanFailure, Planner, PlanRequest } from "../planning/planner.js";
import { createFailPolicy, type FailPolicy } from "../scenario/fail-policy.js";
import { movesDuring } from "../scenario/rules.js";
import type { Setup } from "../scenario/setup.js";
import { BusyEstimate } from "./busy-estimate.js";
import type { Execution } from "./execution.js";
import type { Detours } from "./faults/detours.js";
import { GraphForecast } from "./graph-forecast.js";
import { runsTowardGoals } from "./open-runs.js";
import type { Shift } from "./shift.js";

/** Seconds between looks at whether a robot is running out of moves. */
const DEMAND_INTERVAL = 0.1;
/** The share of a measured latency that is still expected one plan later. */
const LATENCY_MEMORY = 0.8;

/** A half turn and a move take three steps. With fewer, a slow robot would never be told to go back. */
const LEAST_STEPS = 3;

export interface PlannerCounts {
  calls: number;
  /** Calls that the fail policy answered, the late ones included. */
  failures: number;
  /** Calls that were given up at the timeout. */
  late: number;
}

/** Keeps robots supplied with moves: it makes the commit cut, and has the planner go on from there. */
export class Replanner {
  /** Wall seconds spent in the planner and the fail policy. */
  planSeconds = 0;
  longestPlanSeconds = 0;
  readonly counts: PlannerCounts = { calls: 0, failures: 0, late: 0 };
  /** Seconds that the slowest plan took to arrive. */
  longestLatency = 0;
  private firstFailure = "";
  private failPolicy: FailPolicy | undefined;
  /** Periods that have begun. */
  private periods = 0;
  private steps = 0;
  private expectedLatency = 0;
  /** Robot → the moves that it drives at top speed while a plan is made. */
  private readonly meanwhile: Int32Array;
  /** Robot → the moves that it needs in hand not to slow down before a plan arrives. */
  private readonly reserve: Int32Array;
  private readonly busy: BusyEstimate;
  private forecast: GraphForecast | undefined;

  constructor(
    private readonly setup: Setup,
    private readonly execution: Execution,
    private readonly planner: Planner,
    private readonly detours?: Detours,
    private readonly shift?: Shift,
  ) {
    const { plannerLatency, plannerTimeout = Infinity } = setup.settings;
    this.meanwhile = new Int32Array(setup.fleet.length);
    this.reserve = new Int32Array(setup.fleet.length);
    this.busy = new BusyEstimate(setup);
    execution.executor.expectRuns(runsTowardGoals(setup.world));
    this.expect(plannerLatency === "measured" ? 0 : Math.min(plannerLatency, plannerTimeout));
  }

  get warnings(): string[] {
    const { plannerLatency, failPolicy } = this.setup.settings;
    const { calls, failures } = this.counts;
    const failed = `The fail policy, ${failPolicy}, made ${failures} of ${calls} plans. ${this.firstFailure}`;
    const measured = "The planner's latency was measured on this machine, so this result does not repeat.";
    return [...(failures > 0 ? [failed] : []), ...(plannerLatency === "measured" ? [measured] : [])];
  }

  /** Plans, and lets robots drive until the next plan is due or until `end`. */
  async cycle(end: number): Promise<void> {
    const { execution, detours } = this;
    const { executor } = execution;
    const asked = executor.time;
    // Faults that are set for the very start come before the first plan.
    if (detours?.schedule.nextTime === 0) execution.advance(0);
    const { lookahead } = this.setup.settings;
    if (lookahead === undefined) executor.commit(this.movesToKeep());
    else commitWithin(executor, lookahead);
    detours?.withdraw();
    executor.pollIfDue();
    const notice = Math.max(this.setup.settings.replanPeriod, this.expectedLatency) + this.expectedLatency;
    const request = requestFrom(executor, this.steps, this.busy.busySteps(executor, notice), (times) => {
      this.forecast ??= new GraphForecast(executor, times);
      return this.forecast.update(this.expectedLatency, notice);
    });
    const informed = detours?.inform(request) ?? request;
    this.shift?.update(informed, this.busy.readyIn);
    const { plan, latency } = await this.obtainPlan({ ...informed, readyIn: this.busy.readyIn });
    if (latency > 0) {
      executor.awaitPlan();
      execution.advance(Math.min(end, asked + latency));
    }
    executor.extend(plan);
    if (this.setup.settings.invocation === "periodic") this.awaitPeriod(end);
    else this.awaitDemand(asked, end);
  }

  /**
   * Robot → the moves that it may come to hold authority for before the plan arrives. Keeping its whole reserve would fix
   * the order at cells that a held robot is still far from, which costs throughput however quick the planner is.
   */
  private movesToKeep(): number[] {
    return this.execution.executor.robots.map(({ id, at, granted }) => granted - at + this.meanwhile[id]);
  }

  /** The planner's plan or else the fail policy's, and the simulated seconds that it takes to arrive. */
  private async obtainPlan(request: PlanRequest): Promise<{ plan: Plan; latency: number }> {
    const { plannerLatency, plannerTimeout = Infinity } = this.setup.settings;
    const started = performance.now();
    let answer = await this.planner.plan(request);
    const taken = plannerLatency === "measured" ? (performance.now() - started) / 1000 : plannerLatency;
    this.counts.calls++;
    if (taken > plannerTimeout) {
      this.counts.late++;
      answer = { failed: true, reason: `it took longer than the timeout of ${plannerTimeout} s` };
    } else if (request.closed && !("failed" in answer)) {
      const fault = findBadStep({ ...answer, headings: undefined }, request, this.setup.world);
      if (fault) answer = partialPlan(answer, fault);
    }
    const plan = "failed" in answer ? this.fallBack(request, answer) : answer;
    const spent = (performance.now() - started) / 1000;
    this.planSeconds += spent;
    this.longestPlanSeconds = Math.max(this.longestPlanSeconds, spent);
    const latency = Math.min(taken, plannerTimeout);
    this.longestLatency = Math.max(this.longestLatency, latency);
    if (plannerLatency === "measured") this.expect(Math.max(latency, this.expectedLatency * LATENCY_MEMORY));
    return { plan, latency };
  }

  private fallBack(request: PlanRequest, failure: PlanFailure): Plan {
    this.counts.failures++;
    this.firstFailure ||= `The planner first failed at ${request.time.toFixed(1)} s: ${failure.reason}.`;
    this.failPolicy ??= createFailPolicy(this.setup, ringsPass(this.execution.executor.rules));
    return this.failPolicy(request, failure);
  }

  /** Sizes the commit cut and the plans for a planner that takes `latency` seconds. */
  private expect(latency: number): void {
    const { cellSize, replanPeriod, lookahead, invocation } = this.setup.settings;
    const { roundTrip } = this.execution.executor.rules;
    let topSpeed = 0;
    let longestReserve = 0;
    this.expectedLatency = latency;
    this.setup.fleet.forEach(({ limits: { drive } }, robot) => {
      // A robot may be at the end of the move that it is in, hence the extra cell.
      const toStop = brakingDistance(drive.maxSpeed, drive) + cellSize;
      const forDelays = lookahead === undefined ? movesDuring(latency + roundTrip, drive.maxSpeed, cellSize) : 0;
      this.reserve[robot] = Math.ceil((lookahead ?? toStop) / cellSize - 1e-9) + forDelays;
      this.meanwhile[robot] = movesDuring(latency, drive.maxSpeed, cellSize);
      topSpeed = Math.max(topSpeed, drive.maxSpeed);
      longestReserve = Math.max(longestReserve, this.reserve[robot]);
    });
    const delay = Math.max(0, latency - replanPeriod) + latency + roundTrip;
    const moves = Math.ceil((topSpeed * replanPeriod) / cellSize) + 1 + movesDuring(delay, topSpeed, cellSize);
    this.steps = Math.max(LEAST_STEPS, moves);
    if (invocation === "on-demand") this.steps += longestReserve;
  }

  /** A planner that is still at work when a period begins is called again as soon as it has answered. */
  private awaitPeriod(end: number): void {
    const { replanPeriod, lookahead = 0, stopAuthority = 0 } = this.setup.settings;
    const now = this.execution.executor.time;
    this.periods = Math.max(this.periods + 1, Math.floor(now / replanPeriod));
    const due = Math.max(now, this.periods * replanPeriod);
    // As in LSMART, the cut comes before a poll of the same instant. One that keeps no order would leave nothing to ask for.
    if (lookahead > stopAuthority) this.execution.executor.deferPollAt(due);
    this.execution.advance(Math.min(end, due));
  }

  /** A robot that was told to wait has no moves by design, and asks again only after a period. */
  private awaitDemand(asked: number, end: number): void {
    const { execution, reserve } = this;
    const { executor } = execution;
    const wanted = (): boolean => {
      const waitIsOver = executor.time >= asked + this.setup.settings.replanPeriod - 1e-9;
      // Robots behind a fault never run out of moves.
      if (waitIsOver && this.detours?.schedule.active) return true;
      return executor.robots.some(
        ({ id, at, last, toldToWait }) => last - at <= reserve[id] && (waitIsOver || !toldToWait),
      );
    };
    execution.advance(Math.min(end, Math.max(executor.time, asked + DEMAND_INTERVAL)));
    while (executor.time < Math.min(end, executor.scheduler.end) && !wanted())
      execution.advance(Math.min(end, executor.time + DEMAND_INTERVAL));
  }
}

/** Asks for a plan from the ends of the robots' routes. A goal whose visit was dropped is open again. */
export function requestFrom(
  { robots, time }: Executor,
  steps: number,
  busy?: Uint8Array,
  forecast?: PlanRequest["forecast"],
): PlanRequest {
  const cells = new Int32Array(robots.length);
  const positions = new Int32Array(robots.length);
  const goalIndex = new Int32Array(robots.length);
  const headings = new Uint8Array(robots.length);
  for (const robot of robots) {
    const { id, last } = robot;
    cells[id] = robot.cellAfter(last);
    positions[id] = robot.cell;
    headings[id] = robot.facesAfter(last) >= 0 ? robot.facesAfter(last) : robot.headingAfter(last);
    goalIndex[id] = robot.goalsServed;
    for (let move = robot.at; move <= last; move++) goalIndex[id] += robot.goalsAfter(move);
  }
  return { time, steps, cells, headings, goalIndex, positions, continues: false, busy, forecast };
}

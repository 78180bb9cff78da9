import { marginOf } from "../../scenario/physics.js";
import { executionRules } from "../../scenario/rules.js";
import { serviceUnder } from "../../scenario/service.js";
import { physicsWarnings } from "../../simulation/physics-result.js";
import type { RunControl } from "../../simulation/run-loop.js";
import { locate } from "../../site/places.js";
import { FORMAT_VERSION } from "../format-version.js";
import { contactResult } from "./contacts.js";
import { type LonePace, paceAlone } from "./pace.js";
import { PlanExecution, type PlanOutcome } from "./plan-execution.js";
import type { CheckResult } from "./result.js";
import type { CheckSetup } from "./setup.js";
import { spreadOverSeeds } from "./spread.js";
import { type Findings, validatePlan } from "./validation.js";
import { WaitLog } from "./waits.js";

/** Validates a plan and, if it is valid, executes it. Attach listeners to `driven.execution`, then call `run` once. */
export class Check {
  /** Undefined if the plan is invalid. */
  readonly driven: PlanExecution | undefined;
  private readonly faults: Findings;
  private readonly rings: Findings;
  private readonly started = performance.now();

  constructor(readonly setup: CheckSetup) {
    // Settings that no plan could be driven with are bad input, even beside an invalid plan.
    executionRules(setup.settings, setup.fleet);
    ({ faults: this.faults, rings: this.rings } = validatePlan(setup));
    this.driven = this.faults.first.length === 0 ? new PlanExecution(setup) : undefined;
  }

  async run(control: RunControl = {}): Promise<CheckResult> {
    const { setup, driven, faults, rings } = this;
    const { settings, plan, grid } = setup;
    const ringCount = rings.counts.ring ?? 0;
    const result: Omit<CheckResult, "timing"> = {
      formatVersion: FORMAT_VERSION,
      command: "check",
      scenario: settings,
      plan: setup.source,
      verdict: "invalid",
      robots: plan.robots,
      steps: plan.steps,
      rings: ringCount,
      largestDiameter: null,
      findings: faults.first,
      findingCounts: faults.counts,
      deadlocks: [],
      makespan: null,
      arrivals: [],
      waitChain: [],
      bottlenecks: [],
      warnings: [...setup.warnings],
    };
    if (driven) {
      const pace = await paceAlone(driven, control);
      const waits = new WaitLog(grid, plan.robots, pace);
      driven.execution.executor.observe(waits);
      const outcome = await driven.run(control);
      // An ideal robot can fill its cell. A rigid body needs its margin there too.
      const margin = ringCount > 0 || settings.physics ? marginOf(settings, setup.fleet) : 0;
      const room = settings.cellSize / (ringCount > 0 ? 2 : 1) - margin;
      result.largestDiameter = Math.max(0, Number(room.toFixed(9)));
      Object.assign(result, outcome.makespan === null ? this.deadlock(outcome) : times(driven, outcome, pace, waits));
      if (driven.monitor) Object.assign(result, contactResult(driven.execution, driven.monitor));
      result.warnings.push(...physicsWarnings(driven.execution));
      if (settings.seeds !== undefined && result.verdict === "executable") {
        const spread = await spreadOverSeeds(driven, settings.seeds, control);
        if ("failingSeed" in spread) return this.failureOn(spread.failingSeed, control);
        result.makespanSpread = spread;
        if (settings.seeds > 1 && spread.min === spread.max) {
          result.warnings.push("Every seed gives the same makespan. Add a random delay, such as --stop-interval.");
        }
      }
    }
    return { ...result, timing: { wallSeconds: (performance.now() - this.started) / 1000 } };
  }

  /** A plan that fails on any seed has failed, and the result is that seed's. */
  private async failureOn(seed: number, control: RunControl): Promise<CheckResult> {
    const { setup } = this;
    const result = await new Check({ ...setup, settings: { ...setup.settings, seed } }).run(control);
    const mend = `Give --seed ${seed} to trace or replay it`;
    result.warnings.push(
      `The plan can be driven with seed ${setup.settings.seed}, but not with seed ${seed}. ${mend}.`,
    );
    return result;
  }

  private deadlock({ deadlocks }: PlanOutcome): Partial<CheckResult> {
    const { grid } = this.setup;
    return {
      verdict: "deadlock",
      findings: this.rings.first,
      findingCounts: this.rings.counts,
      deadlocks: deadlocks
        .map((ring) => {
          const lowest = ring.reduce((best, { robot }, i) => (robot < ring[best].robot ? i : best), 0);
          return [...ring.slice(lowest), ...ring.slice(0, lowest)].map(({ robot, cell, waitsFor, wants, step }) => ({
            robot,
            ...locate(grid, cell),
            waitsFor,
            wants: locate(grid, wants),
            step,
          }));
        })
        .sort(([a], [b]) => a.step - b.step || a.robot - b.robot),
    };
  }
}

function times(
  { routes, setup }: PlanExecution,
  outcome: PlanOutcome,
  pace: LonePace,
  waits: WaitLog,
): Partial<CheckResult> {
  const { makespan, arrivals } = outcome;
  const { grid, plan } = setup;
  const services = routes.starts.map(
    ({ footprint }, robot) => serviceUnder(grid, footprint, plan.cells[plan.steps * plan.robots + robot])?.mean,
  );
  const served = arrivals.reduce((last, seconds, robot) => Math.max(last, seconds + (services[robot] ?? 0)), 0);
  return {
    verdict: "executable",
    makespan,
    ...(services.some(Boolean) && { makespanWithService: served }),
    arrivals: Array.from(arrivals, (seconds, robot) => ({
      robot,
      step: routes.lastStep(robot),
      seconds,
      aloneSeconds: pace.arrival(robot),
      ...(services[robot] ? { serviceSeconds: services[robot] } : {}),
    })),
    waitChain: waits.chainOf(arrivals.indexOf(makespan ?? 0)),
    bottlenecks: waits.bottlenecks(),
  };
}

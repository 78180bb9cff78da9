import type { Plan } from "../../../../adg/graph/plan.js";
import { describeConflict } from "../../../planning/conflicts.js";
import type { RunControl } from "../../../simulation/run-loop.js";
import { Check } from "../check.js";
import { PlanExecution } from "../plan-execution.js";
import { type CheckResult, type PlanFigures, timeInAll } from "../result.js";
import type { CheckSetup } from "../setup.js";
import { reorder } from "./reorder/reorder.js";
import { type ClosedRing, repair } from "./repair/repair.js";

const CLOSED_RINGS_KEPT = 1000;
const CLOSED_RINGS_TOLD = 10;
const REASONS: Readonly<Record<ClosedRing["outcome"], string>> = {
  impossible: "there is no room: no way of stepping aside brings every robot to its next cell",
  unknown: "room is scarce, and the search for a way of stepping aside came to its limit",
};

/** Repairs and reorders a plan, as its settings ask, and returns the check of the new one. An invalid plan stays as it is. */
export async function mend(given: CheckSetup, control: RunControl): Promise<Check> {
  const started = performance.now();
  const { settings } = given;
  const part = (from: number, to: number): RunControl => ({
    signal: control.signal,
    onProgress: (share) => control.onProgress?.(from + share * (to - from)),
  });
  // The steps of a new plan are not the file's, so they have no times there.
  const withPlan = (plan: Plan): CheckSetup => ({ ...given, plan, times: undefined });
  const onOneSeed = (setup: CheckSetup): Check => new Check({ ...setup, settings: { ...settings, seeds: undefined } });

  const first = onOneSeed(given);
  const original = await first.run(part(0, 0.1));
  const warnings = first.driven ? [] : ["An invalid plan cannot be mended. Correct its faults first."];
  let setup = given;
  let closed: ClosedRing[] = [];
  if (settings.repair && first.driven && original.rings > 0) {
    const repaired = await repair(given, first.driven.routes, part(0.1, settings.reorder ? 0.25 : 1));
    setup = withPlan(repaired.plan);
    closed = repaired.closed.sort((a, b) => a.step - b.step || a.robots[0] - b.robots[0]);
  }
  if (settings.reorder && first.driven) {
    const before = setup === given ? original : await onOneSeed(setup).run(part(0.25, 0.3));
    if (before.verdict === "executable") {
      const quicker = withPlan(await reorder(new PlanExecution(setup), part(0.3, 0.9)));
      // The order was chosen by estimated times. Only the executor can say that it is quicker.
      const { makespan, arrivals } = await new PlanExecution(quicker).run(part(0.9, 1));
      const total = arrivals.reduce((sum, seconds) => sum + seconds, 0);
      if (makespan !== null && total < timeInAll(before.arrivals).totalTime) setup = quicker;
    } else warnings.push("Only a plan that can be driven is reordered, so the order is unchanged.");
  }

  const closedRings = closed.slice(0, CLOSED_RINGS_KEPT).map(({ outcome, ...ring }) => ({
    ...ring,
    message: `${describeConflict(ring)} of the plan given. It cannot be opened, as ${REASONS[outcome]}.`,
  }));
  warnings.unshift(...closedRings.slice(0, CLOSED_RINGS_TOLD).map(({ message }) => message));
  if (closed.length > CLOSED_RINGS_TOLD)
    warnings.push(`In all, ${closed.length} rings cannot be opened. --json lists them in mending.closedRings.`);
  const movesAdded = movesIn(setup.plan) - movesIn(given.plan);
  return new MendedCheck(setup, (result) => {
    const { totalTime, waiting } = figuresOf(result);
    return {
      ...result,
      original: figuresOf(original),
      mending: { changed: setup !== given, movesAdded, totalTime, waiting, closedRings },
      warnings: [...result.warnings, ...warnings],
      timing: { wallSeconds: (performance.now() - started) / 1000 },
    };
  });
}

/** The check of a new plan, whose result also tells what was changed. */
class MendedCheck extends Check {
  constructor(
    setup: CheckSetup,
    private readonly annotate: (result: CheckResult) => CheckResult,
  ) {
    super(setup);
  }

  override async run(control?: RunControl): Promise<CheckResult> {
    return this.annotate(await super.run(control));
  }
}

function movesIn({ robots, cells }: Plan): number {
  let moves = 0;
  for (let slot = robots; slot < cells.length; slot++) if (cells[slot] !== cells[slot - robots]) moves++;
  return moves;
}

function figuresOf({ verdict, rings, makespan, arrivals }: CheckResult): PlanFigures {
  return {
    verdict,
    rings,
    makespan,
    ...(makespan === null ? { totalTime: null, waiting: null } : timeInAll(arrivals)),
  };
}

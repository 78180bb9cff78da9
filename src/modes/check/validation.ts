import { type Conflict, describeConflict, findConflicts } from "../../planning/conflicts.js";
import { cellName } from "../../site/grid.js";
import { whereIs } from "../../site/points.js";
import type { CheckFinding, CheckResult } from "./result.js";
import type { CheckSetup } from "./setup.js";

const FINDINGS_KEPT = 1000;

/** The first findings of some kinds, and a count of them all. */
export class Findings {
  readonly first: CheckFinding[] = [];
  readonly counts: CheckResult["findingCounts"] = {};

  add(finding: Omit<CheckFinding, "message">, describe: () => string): void {
    this.counts[finding.kind] = (this.counts[finding.kind] ?? 0) + 1;
    if (this.first.length < FINDINGS_KEPT) this.first.push({ ...finding, message: `${describe()}.` });
  }
}

/** Judges a plan on the grid alone. Rings are no fault there, so they are kept apart. */
export function validatePlan(setup: CheckSetup): { faults: Findings; rings: Findings } {
  const { grid, plan, fleet, trips, times, settings } = setup;
  const [faults, rings] = [new Findings(), new Findings()];
  const compare = (kind: "start" | "goal", step: number, wanted: Int32Array): void => {
    for (let robot = 0; robot < plan.robots; robot++) {
      const cell = plan.cells[step * plan.robots + robot];
      if (cell === wanted[robot]) continue;
      const [is, should] = [whereIs(grid, cell), whereIs(grid, wanted[robot])];
      faults.add(
        { kind, robots: [robot], step, ...is },
        () =>
          `Robot ${robot} is on ${cellName(is)} at step ${step}, but its ${kind} in ${settings.scen} is ${cellName(should)}`,
      );
    }
  };
  const timeOf = ({ kind, step }: Conflict): string =>
    times ? `, at time ${times[kind === "vertex" || kind === "obstacle" ? step : step + 1]} in the file` : "";

  if (trips) compare("start", 0, trips.starts);
  const sizes = Uint8Array.from(fleet, ({ size }) => size);
  for (const conflict of findConflicts(grid, plan, sizes)) {
    (conflict.kind === "ring" ? rings : faults).add(conflict, () => describeConflict(conflict) + timeOf(conflict));
  }
  if (trips) compare("goal", plan.steps, trips.goals);
  return { faults, rings };
}

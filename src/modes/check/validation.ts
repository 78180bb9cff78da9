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
  const { grid, plan, fleet, ends, times } = setup;
  const [faults, rings] = [new Findings(), new Findings()];
  const compare = (kind: "start" | "goal", step: number): void => {
    for (let robot = 0; robot < plan.robots; robot++) {
      const cell = plan.cells[step * plan.robots + robot];
      for (const { file, starts, goals } of ends) {
        const wanted = kind === "goal" ? goals?.[robot] : starts && [starts[robot]];
        if (!wanted?.length || wanted.includes(cell)) continue;
        const is = whereIs(grid, cell);
        const should = wanted.map((own) => cellName(whereIs(grid, own))).join(" or ");
        faults.add(
          { kind, robots: [robot], step, ...is },
          () => `Robot ${robot} is on ${cellName(is)} at step ${step}, but its ${kind} in ${file} is ${should}`,
        );
        break;
      }
    }
  };
  const timeOf = ({ kind, step }: Conflict): string =>
    times ? `, at time ${times[kind === "vertex" || kind === "obstacle" ? step : step + 1]} in the file` : "";

  compare("start", 0);
  const sizes = Uint8Array.from(fleet, ({ size }) => size);
  for (const conflict of findConflicts(grid, plan, sizes)) {
    (conflict.kind === "ring" ? rings : faults).add(conflict, () => describeConflict(conflict) + timeOf(conflict));
  }
  compare("goal", plan.steps);
  return { faults, rings };
}

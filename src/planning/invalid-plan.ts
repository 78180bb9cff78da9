import type { Cell } from "../site/grid.js";
import type { RunFinding } from "./finding.js";

/** Ends a run whose planner has returned a plan that cannot be used. The run's result carries it as a finding. */
export class InvalidPlan extends Error {
  override readonly name = "InvalidPlan";

  /** `cells` has, for each of `robots`, where the plan was to start. */
  constructor(
    message: string,
    readonly robots: number[],
    readonly cells: Cell[],
    readonly crashed = false,
  ) {
    super(message);
  }

  finding(time: number): RunFinding {
    const { robots, cells, message, crashed } = this;
    return { kind: "invalid-plan", time, robots, cells, message, ...(crashed && { crashed }) };
  }
}

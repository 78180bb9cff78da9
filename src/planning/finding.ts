import type { Cell } from "../site/grid.js";

/** Something that went wrong in a run, with when, to whom and where. */
export interface RunFinding {
  kind: "collision" | "deadlock" | "stall" | "flat" | "invalid-plan";
  /** Seconds. */
  time: number;
  robots: number[];
  /** Where each of `robots` was. */
  cells: Cell[];
  message: string;
  /** Of an invalid plan: whether there was none because the planner died. */
  crashed?: boolean;
}

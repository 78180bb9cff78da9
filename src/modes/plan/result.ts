import type { Settings } from "../../scenario/schema.js";
import type { SteppedOrdersResult } from "./stepped-orders.js";

/** What a one-shot run adds. Costs are in steps, and are null unless every robot is on its goal. */
export interface OneShotResult {
  solved: boolean;
  /** The share of robots that are on their goals at the end. */
  successRate: number;
  /** The step at which each robot arrives for good, added up. */
  sumOfCosts: number | null;
  makespan: number | null;
  /** What the two would be with each robot alone on the map. */
  sumOfCostsLowerBound: number;
  makespanLowerBound: number;
  sumOfCostsOverLowerBound: number | null;
  makespanOverLowerBound: number | null;
}

/** The result of the robots of one class. */
export interface PlanClassResult {
  name: string;
  size: number;
  robots: number;
  tasksCompleted: number;
  throughput: number;
  successRate?: number;
}

/** What `plan` found. All but `timing` is the same for the same input and seed, unless there is a time budget. */
export interface PlanResult extends Partial<OneShotResult> {
  formatVersion: number;
  command: "plan";
  /** The settings that were used. Running them again gives this result. */
  scenario: Settings;
  status: "ok" | "unsolved" | "stalled" | "invalid";
  /** Whether the run was stopped before its end. */
  partial: boolean;
  /** False if a time budget lets the wall clock into the result. */
  repeatable: boolean;
  robots: number;
  steps: number;
  /** In one-shot, the robots that are on their goals. */
  tasksCompleted: number;
  /** Tasks per step. */
  throughput: number;
  /** The robots that have had a goal and met none for longer than the stall limit. One-shot has none. */
  starved: number[];
  /** With orders. `makespan` is then the step of the last delivery, or null while one is unfinished. */
  orders?: SteppedOrdersResult["orders"];
  classes: PlanClassResult[];
  /** Entry n counts the successful attempts whose path bumped n robots. Empty for a user's planner. */
  dependencies: number[];
  findings: PlanFinding[];
  warnings: string[];
  timing: {
    wallSeconds: number;
    /** Of one call of the planner, which gives h steps. The first call also finds every robot's distances. */
    planMsMean: number;
    planMsMax: number;
    planMsFirst: number;
    planMsMaxAfterFirst: number;
    overBudgetCalls: number;
  };
}

/** Why the verdict is negative. */
export interface PlanFinding {
  kind: "unsolved" | "stall" | "invalid-plan";
  step: number;
  robots: number[];
  message: string;
  /** Of an invalid plan: whether there was none because the planner died. */
  crashed?: boolean;
}

import type { HeldCell } from "../../metrics/cell-time.js";
import type { ClassResult } from "../../metrics/class-log.js";
import type { RobotTime } from "../../metrics/robot-time.js";
import type { Interval } from "../../metrics/task-log.js";
import type { RunFinding } from "../../planning/finding.js";
import type { Settings } from "../../scenario/schema.js";
import type { FaultsResult } from "../../simulation/faults/detours.js";
import type { FreeFlow } from "../../simulation/free-flow.js";
import type { PhysicsResult } from "../../simulation/physics-result.js";
import type { PlannerCounts } from "../../simulation/replanner.js";
import type { ShiftResult } from "./shift-figures.js";

/** What `run` found. Units are SI. All but `timing` is the same for the same input and seed. */
export interface RunResult extends ShiftResult {
  formatVersion: number;
  command: "run" | "serve";
  /** The settings that were used. Running them again gives this result. */
  scenario: Settings;
  status: "ok" | "stalled" | "deadlock" | "collision" | "invalid" | "flat";
  /** Whether the run was stopped before its duration was up. */
  partial: boolean;
  /** False if a setting lets the wall clock into the result. */
  repeatable: boolean;
  robots: number;
  simulatedSeconds: number;
  tasksCompleted: number;
  /** Tasks per simulated second. */
  throughput: number;
  throughputSeries: Interval[];
  freeFlow: FreeFlow;
  /** Of completed tasks and unfinished orders; null if there are none. */
  medianTaskSeconds: number | null;
  p95TaskSeconds: number | null;
  /** Unfinished tasks included. */
  longestTaskSeconds: number;
  /** The robots that have had a goal and met none for longer than the stall limit. */
  starved: number[];
  robotTime: RobotTime;
  /** The cells on which robots stood longest, held by others, worst first. */
  heldCells: HeldCell[];
  /** In the fleet's order. */
  classes: ClassResult[];
  /** `unplannedSeconds` is the time that robots stood for want of a plan, summed over them. */
  planning: PlannerCounts & { unplannedSeconds: number };
  /** If the scenario has breakdowns or closures. */
  faults?: FaultsResult;
  collisions: number;
  /** The least gap seen between two robots, in metres, up to one cell. */
  leastClearance: number;
  /** Only with `physics`. */
  physics?: PhysicsResult;
  /** If the scenario has `requirements` and the run was finished: the names of those that it missed. */
  missedRequirements?: string[];
  findings: RunFinding[];
  warnings: string[];
  timing: { wallSeconds: number; planSeconds: number; planMsMean: number; planMsMax: number; overBudgetCalls: number };
}

import type { RobotTime } from "../metrics/robot-time.js";
import type { Settings } from "../scenario/schema.js";
import type { Mode, RunRecord, RunStatus } from "./outcome.js";
import type { Difference, Estimate } from "./statistics.js";

/** How one combination did over its seeds, in one mode. */
export interface Standing {
  /** How many runs were made, and how many ended in each way. All are in the means but `crashed` and `invalid`. */
  runs: number;
  statuses: Partial<Record<RunStatus, number>>;
  /** Tasks per second; in discrete steps, per step. */
  throughput: Estimate;
  /** Of runs that are ranked by it. */
  meanOrderSeconds?: Estimate;
  /** Of one-shot runs. The sum of costs and the makespan are of those that were solved. */
  successRate?: Estimate;
  sumOfCosts?: Estimate;
  makespan?: Estimate;
  /** From 1, among the groups that differ from this one only in the ranked list; null if it has no mean. */
  rank: number | null;
  /** This group minus the best of those, or minus the baseline, seed by seed; null for that one itself. */
  difference: Difference | null;
  /** With a baseline, what `difference` would be without one. */
  fromBest?: Difference | null;
  /** Over all the tasks of its runs; null if there were none. One-shot runs have none of these three. */
  turnsPerTask?: number | null;
  stopsPerTask?: number | null;
  /** Shares of all robots' time. */
  robotTime?: Partial<RobotTime>;
}

/** One combination of the varied settings. */
export interface Group extends Standing {
  /** The settings that were varied, resolved. */
  settings: Partial<Settings>;
  /** For each list under `vary`, the entry that was taken, as it was written. */
  labels: Record<string, string>;
  /** What each of the experiment's `unequal` conditions is here, where it applies. */
  conditions?: Record<string, string>;
  /** The label of an earlier rival that resolves to the same settings. */
  sameAs?: string;
  /** With `mode: both`, how it did in discrete steps. */
  discrete?: Standing;
}

export interface PlannerTime {
  planMsMean: number | null;
  planMsMax: number | null;
}

export interface ComparedRun extends RunRecord {
  /** Its place in `groups`. */
  group: number;
  mode: Mode;
  seed: number;
}

/** What `compare` found. All but `timing` is the same for the same input, however the runs were shared out. */
export interface CompareResult {
  formatVersion: number;
  command: "compare";
  /** The settings that every group starts from. */
  scenario: Settings;
  mode: Mode | "both";
  seeds: number;
  /** The names of the lists under `vary`, and of the one whose entries are ranked against each other. */
  varied: string[];
  ranked: string | null;
  /** The entry of that list from which differences are taken, if it is not the best. */
  baseline: string | null;
  /** The conditions that differ between ranked entries although the experiment did not vary them. */
  unequal: string[];
  /** What ranks and differences are of. */
  measure: "throughput" | "successRate" | "sumOfCosts" | "meanOrderSeconds";
  /** Whether some runs are missing: this is one shard, or it was stopped early. */
  partial: boolean;
  groups: Group[];
  runs: ComparedRun[];
  timing: {
    wallSeconds: number;
    /** The wall time of each of `runs`. */
    runSeconds: number[];
    /** For each of `groups`, the time of its planner's calls; null if it has none. */
    groups: (PlannerTime & { discrete?: PlannerTime })[];
  };
}

/** 1 if more of a measure is better, and −1 if less is. */
export function signOf(measure: CompareResult["measure"]): number {
  return measure === "sumOfCosts" || measure === "meanOrderSeconds" ? -1 : 1;
}

import type { HeldCell } from "../metrics/cell-time.js";
import type { PlaceResult } from "../metrics/place-log.js";
import type { RobotTime } from "../metrics/robot-time.js";
import type { ShiftInterval } from "../metrics/shift-series.js";
import type { Interval } from "../metrics/task-log.js";
import type { PlanResult } from "../modes/plan/result.js";
import type { RunResult } from "../modes/run/result.js";
import type { Job } from "../scenario/job.js";

/** `continuous` is a run of `ddrsim run`, and `discrete` one of `ddrsim plan`. */
export type Mode = "continuous" | "discrete";

/** What an experiment can ask for. */
export const MODES = ["continuous", "discrete", "both"] as const;

/** One run to make. Like its job, it is plain data. */
export interface RunRequest {
  readonly mode: Mode;
  readonly job: Job;
  /** Asks for what requirements need: the worst window of this many seconds, and this percentile of task times. */
  readonly probe?: { readonly window: number; readonly percentile: number };
}

/** The numbers that are kept of a run, in the order of their columns. Most have their names from `run` and `plan`. */
export const MEASURES = [
  "tasksCompleted",
  "throughput",
  "windowThroughput",
  "medianTaskSeconds",
  "p95TaskSeconds",
  "percentileTaskSeconds",
  "longestTaskSeconds",
  "leastClearance",
  "collisions",
  "deadlocks",
  "stalls",
  "steps",
  "successRate",
  "sumOfCosts",
  "makespan",
  "starvedRobots",
  "stationsCutOff",
  "goalsMoved",
  "turns",
  "stops",
  "ordersReleased",
  "meanOrderSeconds",
  "onTime",
  "backlogGrowth",
  "lowestBattery",
  "flatRobots",
] as const;

export type Measure = (typeof MEASURES)[number];

export type RunStatus = RunResult["status"] | PlanResult["status"] | "crashed";

/** What a run gave. A measure is missing where it does not apply, and a crashed run has none. */
export interface RunRecord extends Partial<Record<Measure, number | null>> {
  status: RunStatus;
  /** What went wrong, if the status is not `ok`. */
  message?: string;
  warnings?: string[];
  /** Shares of all robots' time. */
  robotTime?: Partial<RobotTime>;
  /** Only of a run with a probe. */
  throughputSeries?: Interval[];
  shiftSeries?: ShiftInterval[];
  places?: PlaceResult[];
  heldCells?: HeldCell[];
}

export interface Outcome {
  readonly record: RunRecord;
  readonly wallSeconds: number;
  /** Wall time for a call of the planner. */
  readonly planMs?: { readonly mean: number; readonly max: number };
}

/** Makes runs. An outcome is missing if its run was not made: it belongs to another shard, or the user stopped it. */
export type RunAll = (requests: readonly RunRequest[]) => Promise<(Outcome | undefined)[]>;

export const DEFAULT_SEEDS = 5;

/** Whether a run with this status stopped before its end, so that its figures compare with no others. */
export function endedEarly(status: RunStatus): boolean {
  return status === "crashed" || status === "invalid";
}

export function crashed(message: string): Outcome {
  return { record: { status: "crashed", message }, wallSeconds: 0 };
}

/** The job once for each of the seeds 1 to `seeds`, without the settings that have no bearing on a single run. */
export function overSeeds({ settings, ...job }: Job, seeds: number): Job[] {
  const { seeds: _seeds, requirements: _requirements, ...own } = settings;
  return Array.from({ length: seeds }, (_, i) => ({ ...job, settings: { ...own, seed: i + 1 } }));
}

/** What one more task, or one more step, adds to a measure by which runs are compared. A time has no such steps. */
export function resolutionOf(runs: readonly RunRecord[], measure: Measure): number {
  if (measure === "sumOfCosts") return 1;
  if (measure !== "throughput" && measure !== "successRate") return 0;
  const steps = runs.flatMap(({ tasksCompleted, [measure]: value }) =>
    tasksCompleted && value ? value / tasksCompleted : [],
  );
  return steps.length > 0 ? Math.min(...steps) : 0;
}

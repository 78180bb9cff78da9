import type { Axes, PlanFormat } from "../../formats/plans/written-plan.js";
import type { Conflict } from "../../planning/conflicts.js";
import type { Settings } from "../../scenario/schema.js";
import type { PhysicsResult } from "../../simulation/physics-result.js";
import type { Cell } from "../../site/grid.js";

/** A fault of the plan, or a ring that the robots cannot drive. */
export interface CheckFinding extends Omit<Conflict, "kind"> {
  /** `start` and `goal` are a robot that starts or ends elsewhere than the `.scen` file says. */
  kind: Conflict["kind"] | "start" | "goal" | "collision";
  /** Of a collision between rigid bodies, in seconds. */
  time?: number;
  message: string;
}

/** One robot of a deadlock. It stands on the cell, and the move that it cannot make starts at `step`. */
export interface RingWait extends Cell {
  robot: number;
  waitsFor: number;
  /** The cell that it waits for. */
  wants: Cell;
  step: number;
}

/** When a robot comes to rest on its last cell. */
export interface Arrival {
  robot: number;
  /** On the grid. */
  step: number;
  seconds: number;
  /** With no other robot in its way. */
  aloneSeconds: number;
  /** The mean service that then follows, if the cell is part of a place that has one. */
  serviceSeconds?: number;
}

/** A robot is slowed or stopped until another releases the cell. */
export interface ChainWait extends Cell {
  robot: number;
  waitsFor: number;
  /** When it could drive on, in seconds. */
  until: number;
  lostSeconds: number;
}

/** The time that all robots together lose in waiting for one cell. */
export interface Bottleneck extends Cell {
  lostSeconds: number;
}

/** What `check` found. Units are SI. All but `timing` is the same for the same input. */
export interface CheckResult {
  formatVersion: number;
  command: "check";
  scenario: Settings;
  /** The file, and how it was read. */
  plan: { file: string; format: PlanFormat; axes: Axes };
  verdict: "executable" | "deadlock" | "invalid" | "collision";
  robots: number;
  steps: number;
  /** How many rings the plan holds, whether or not the robots can drive them. */
  rings: number;
  /** The largest `diameter` at which the plan is executable; null if it is invalid or bodies collided. */
  largestDiameter: number | null;
  /** The first thousand, in step order. */
  findings: CheckFinding[];
  /** How many there are of each kind, in all. */
  findingCounts: Partial<Record<CheckFinding["kind"], number>>;
  /** The rings in which robots came to stand, earliest first. */
  deadlocks: RingWait[][];
  /** When the last robot comes to rest. Unless the plan is executable it is null, and the lists below are empty. */
  makespan: number | null;
  /** When the last service ends. Only if a robot ends at a place that has one. */
  makespanWithService?: number;
  /** Only with `seeds`. Everything else is of `seed`. */
  makespanSpread?: MakespanSpread;
  arrivals: Arrival[];
  /** The waits that set the makespan, last first: each robot was held up by the one of the next. */
  waitChain: ChainWait[];
  /** The ten cells where most time is lost, worst first. */
  bottlenecks: Bottleneck[];
  /** These three only with `physics`, as in a run. The first contact ends a check. */
  collisions?: number;
  leastClearance?: number;
  physics?: PhysicsResult;
  /** These two only with `repair` or `reorder`. All else is then of the new plan, and `original` is of the plan given. */
  original?: PlanFigures;
  mending?: Mending;
  warnings: string[];
  timing: { wallSeconds: number };
}

/** The figures by which two plans are compared. The times are null unless the plan is executable. */
export interface PlanFigures extends Pick<CheckResult, "verdict" | "rings" | "makespan"> {
  /** The sum of the robots' arrival times, and how much more that is than if each drove alone. */
  totalTime: number | null;
  waiting: number | null;
}

/** What mending did to a plan, and the new plan's times. */
export interface Mending extends Pick<PlanFigures, "totalTime" | "waiting"> {
  /** False if there was nothing to mend, or no quicker order was found. */
  changed: boolean;
  movesAdded: number;
  /** The first thousand rings that could not be opened, at their steps in the plan given. */
  closedRings: CheckFinding[];
}

export function timeInAll(arrivals: readonly Arrival[]): { totalTime: number; waiting: number } {
  const sum = (key: "step" | "seconds" | "aloneSeconds"): number =>
    arrivals.reduce((total, arrival) => total + arrival[key], 0);
  return { totalTime: sum("seconds"), waiting: Math.max(0, sum("seconds") - sum("aloneSeconds")) };
}

/** The makespan over the seeds 1 to N, in seconds. Percentiles are by nearest rank. */
export interface MakespanSpread {
  min: number;
  median: number;
  mean: number;
  p95: number;
  max: number;
  /** In the order of the seeds. */
  makespans: number[];
}

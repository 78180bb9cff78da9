import type { Plan } from "../../adg/graph/plan.js";
import type { Effort } from "./budget.js";
import type { Forecast } from "./forecast.js";
import type { Impasse } from "./impasse.js";
import type { TravelTimes } from "./travel-times.js";

/** Where a plan must start from. Arrays are by robot, and may be reused once the plan has been returned. */
export interface PlanRequest {
  /** Seconds since the start; in a discrete run, steps. */
  readonly time: number;
  /** The fewest steps that the plan should have. */
  readonly steps: number;
  /** Step 0 of the plan: where the commit cut leaves each robot. */
  readonly cells: Int32Array;
  readonly headings: Uint8Array;
  /** The number of the robot's first open stop in the world's work. It goes back if a fault has undone a committed move. */
  readonly goalIndex: Int32Array;
  /** The last cell that the robot really reached, which may lie behind `cells`. */
  readonly positions: Int32Array;
  /** Whether step 0 is the last step of the previous plan, so that its safe paths still hold. */
  readonly continues: boolean;
  /** Steps from step 0 during which the robot will still be driving the route that it already has. */
  readonly busy?: Uint8Array;
  /** The seconds that this is likely to take. */
  readonly readyIn?: Float64Array;
  /** In continuous time, works out when the committed moves will be over if robots take those times. */
  readonly forecast?: (times: TravelTimes) => Forecast;
  /** 1 for a robot that cannot move. */
  readonly frozen?: Uint8Array;
  /** Cell → 1 where no robot may enter. Pass a new array when it changes. */
  readonly closed?: Uint8Array;
}

export interface SearchCounts {
  /** Number of robots bumped → the successful attempts that bumped so many. */
  readonly dependencies: number[];
  /** Calls that ran out of time. */
  overBudget: number;
}

/** A planner's answer when it has no plan. In continuous time, the fail policy then makes one. */
export interface PlanFailure {
  readonly failed: true;
  /** Why, as a clause that can follow a colon. */
  readonly reason: string;
  /** Robot → its cells from step 0 on, as far as the planner got. They may conflict, differ in length or be empty. */
  readonly paths?: readonly ArrayLike<number>[];
}

export interface Planner {
  /** The robots that it knows to be unable to reach their present goals. */
  readonly impasses?: readonly Impasse[];
  /** What its search has done so far, if it keeps count. */
  readonly counts?: Readonly<SearchCounts>;
  /** A plan that is free of conflicts, and of rings unless the robots can drive them. It is used whole, however long. */
  plan(request: PlanRequest): Plan | PlanFailure | Promise<Plan | PlanFailure>;
  /** Is called when the run has ended, in whatever way. */
  close?(): void | Promise<void>;
}

/** The parameters of MD-PIBT. The letters are the paper's. */
export interface PlannerOptions extends Effort {
  readonly model: "rotation" | "pebble";
  /** w: steps in a candidate path. */
  readonly window: number;
  /** h: steps executed from each call. */
  readonly execute: number;
  /** R: attempts after which a robot falls to its safe path. */
  readonly attempts: number;
  /** C: robots that one path may bump. */
  readonly maxBumps: number;
  /** m: which robots may be bumped. */
  readonly findMode: "pibt" | "epibt";
  /** p: shortest distance first, or longest elapsed time first. */
  readonly priority: "sd" | "let";
  readonly queueOrder: "stack" | "fifo" | "priority";
  /** Which hard parent plans again when a robot finds no path. */
  readonly parent: "latest" | "earliest" | "lowest-priority";
  /** Keeps only the paths that wait, or that turn to a neighbour and enter it at once. */
  readonly singleMove: boolean;
  /** Whether robots pause now and then before they push, so that small and large ones get past each other. */
  readonly hesitate?: boolean;
  readonly avoidRings: boolean;
  /** Robots stay on their first goal. */
  readonly oneShot: boolean;
  readonly seed: number;
}

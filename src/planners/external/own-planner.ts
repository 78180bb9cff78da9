// The interface of a user's planner, which docs/own-planner.md describes. It is public: add to it, never change it.
import type { Cell, HEADING_NAMES } from "../../site/grid.js";

export type Heading = (typeof HEADING_NAMES)[number];

/** What one robot can do, in metres, seconds and radians. */
export interface PlannerLimits {
  readonly diameter: number;
  readonly maxSpeed: number;
  readonly acceleration: number;
  readonly deceleration: number;
  readonly turnSpeed: number;
  readonly turnAcceleration: number;
  /** 0 if it cannot back up. */
  readonly reverseSpeed: number;
  /** From a pickup to its delivery. */
  readonly loadedSpeed: number;
  readonly loadedAcceleration: number;
  /** Its time at a goal, unless the goal's place has a service time. */
  readonly dwell: number;
}

export interface PlannerPlace {
  readonly name: string;
  readonly cells: readonly Cell[];
  readonly maxSpeed?: number;
  /** The mean seconds at a goal here. */
  readonly service?: number;
}

/** What guidance charges for each action, by cell: `row * width + col`. Only the ratios matter. */
export interface PlannerCosts {
  /** Cell × 4 + heading → the cost of leaving that way; 0 where there is no way. */
  readonly move: readonly number[];
  /** A quarter turn, a half turn, and a step's wait. */
  readonly turn: readonly number[];
  readonly reversal: readonly number[];
  readonly wait: readonly number[];
}

/** What stays the same for a whole run. */
export interface PlannerWorld {
  /** A string for each row. `@` is blocked, and anything else is free. */
  readonly map: readonly string[];
  /** No robot may move toward `heading` while it covers the cell. One-way lanes are made of these. */
  readonly forbidden: readonly (Cell & { readonly heading: Heading })[];
  /** The cells that have a speed limit, in metres per second. */
  readonly slow: readonly (Cell & { readonly maxSpeed: number })[];
  /** Robot → the cells along one of its sides. A robot's cell is its top-left one. */
  readonly sizes: readonly number[];
  /** Whether a quarter turn takes a step, so that every entry of a path needs a heading. */
  readonly turnsTakeSteps: boolean;
  readonly ringsAllowed: boolean;
  /** Whether robots have one goal each, and must stay on it. */
  readonly oneShot: boolean;
  readonly seed: number;
  /** The setting `plannerOptions`. */
  readonly options: Readonly<Record<string, unknown>>;
  /** Metres. */
  readonly cellSize: number;
  /** By robot. */
  readonly limits: readonly PlannerLimits[];
  /** Size → row → column → the first letter of each heading along which such a robot may leave that cell. */
  readonly moves: Readonly<Record<number, readonly (readonly string[])[]>>;
  readonly places: readonly PlannerPlace[];
  /** Size → costs at the start, if guidance is on. */
  readonly costs?: Readonly<Record<number, PlannerCosts>>;
}

export interface PlannerGoal extends Cell {
  /** The seconds that it takes there, where neither the robot's dwell nor its place's service says so. */
  readonly service?: number;
}

export interface PlannerRobot extends Cell {
  readonly heading: Heading;
  /** Its next goals in order: at least two, and more than it can meet in six steps beyond those asked for, unless they run out. */
  readonly goals: readonly PlannerGoal[];
  /** Whether it has broken down, and must stay where it is. */
  readonly frozen: boolean;
  /** An estimate of the seconds until it has driven the moves that it already has, and is on this cell. */
  readonly readyIn: number;
}

export interface PlannerRequest {
  /** Seconds since the start; in a discrete run, steps. */
  readonly time: number;
  /** The steps that should be planned. */
  readonly steps: number;
  readonly robots: readonly PlannerRobot[];
  /** Free cells that no robot may enter for now. */
  readonly closed: readonly Cell[];
  /** Size → the entries of its `move` costs that have changed since the last request, if any have. */
  readonly costChanges?: Readonly<Record<number, readonly (readonly [index: number, cost: number])[]>>;
}

/** For each robot, where it is at each step, from step 0. A robot waits at the end of its path. */
export type PlannerPaths = readonly (readonly (Cell & { readonly heading?: Heading })[])[];

/** As `PlannerPaths`, where a cell may also be a list. */
export type PlannerAnswer = readonly (readonly (
  | PlannerPaths[number][number]
  | readonly [row: number, col: number, heading?: Heading]
)[])[];

export interface OwnPlanner<Answer = PlannerPaths> {
  plan(request: PlannerRequest): Answer | Promise<Answer>;
}

/** The default export of a planner module. It is called once for each run. */
export type CreatePlanner<Answer = PlannerPaths> = (
  world: PlannerWorld,
) => OwnPlanner<Answer> | Promise<OwnPlanner<Answer>>;

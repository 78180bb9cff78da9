// The interface of a user's planner, which docs/own-planner.md describes. It is public: add to it, never change it.
import type { Cell, HEADING_NAMES } from "../../site/grid.js";

export type Heading = (typeof HEADING_NAMES)[number];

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
}

export interface PlannerRobot extends Cell {
  readonly heading: Heading;
  /** Its next goals in order: more than it can meet in the steps asked for, unless they run out. */
  readonly goals: readonly Cell[];
  /** Whether it has broken down, and must stay where it is. */
  readonly frozen: boolean;
}

export interface PlannerRequest {
  /** Seconds since the start; in a discrete run, steps. */
  readonly time: number;
  /** The steps that should be planned. */
  readonly steps: number;
  readonly robots: readonly PlannerRobot[];
  /** Free cells that no robot may enter for now. */
  readonly closed: readonly Cell[];
}

/** For each robot, where it is at each step, from step 0. A robot waits at the end of its path. */
export type PlannerPaths = readonly (readonly (Cell & { readonly heading?: Heading })[])[];

export interface OwnPlanner {
  plan(request: PlannerRequest): PlannerPaths | Promise<PlannerPaths>;
}

/** The default export of a planner module. It is called once for each run. */
export type CreatePlanner = (world: PlannerWorld) => OwnPlanner | Promise<OwnPlanner>;

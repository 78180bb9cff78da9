import type { DistanceTable } from "../../planning/distance-table.js";
import type { PlanRequest } from "../../planning/planner.js";
import type { TimedPace, TravelTimes } from "../../planning/travel-times.js";
import type { World } from "../../planning/world.js";
import type { GoalDistances } from "../md-pibt/goal-distances.js";

/** Goals that one route may meet. */
export const MOST_LEGS = 8;

/** A robot's way to one of its goals. */
export interface Leg {
  /** The goal's cell, or −1. */
  readonly goal: number;
  /** Undefined if there is nowhere to go: the robot then stays put, and gives way. */
  readonly table: DistanceTable | undefined;
  readonly pace: TimedPace;
  /** The seconds that one unit of the table's costs stands for. */
  readonly unit: number;
  readonly dwell: number;
  /** What the time of a robot on this leg and its seconds to the goal add up to, if nothing has held it up. */
  readonly onTime: number;
}

/** Each robot's legs from the commit cut on. They are made as far as a search gets, and hold for one plan. */
export class Legs {
  private readonly legs: Leg[][];
  private request: Pick<PlanRequest, "cells" | "headings" | "goalIndex">;
  private onward: Float64Array = new Float64Array(0);

  constructor(
    private readonly world: World,
    private readonly times: TravelTimes,
    private readonly distances: GoalDistances,
  ) {
    this.legs = world.floors.map(() => []);
    this.request = { cells: world.starts, headings: world.headings, goalIndex: new Int32Array(0) };
  }

  begin(request: PlanRequest, onward: Float64Array): void {
    this.request = request;
    this.onward = onward;
    this.distances.begin(request.time, request.goalIndex);
    for (const legs of this.legs) legs.length = 0;
  }

  /** Legs are asked for without gaps. */
  of(robot: number, number: number): Leg {
    const legs = this.legs[robot];
    if (number === legs.length) legs.push(this.make(robot, number));
    return legs[number];
  }

  private make(robot: number, number: number): Leg {
    const before = number > 0 ? this.legs[robot][number - 1] : undefined;
    const index = this.request.goalIndex[robot] + number;
    const from = before?.goal ?? this.request.cells[robot];
    const goal = this.world.work.goal(robot, index);
    const pace = this.times.pace(robot, index);
    const start = before ? before.onTime + before.pace.stop + before.dwell : this.onward[robot];
    const table = goal < 0 || number >= MOST_LEGS ? undefined : this.distances.aim(robot, index, goal, from);
    if (!table?.reachable) return { goal, table: undefined, pace, unit: 0, dwell: 0, onTime: start };
    const node = this.world.floors[robot].nodeOf[from];
    const unit = pace.cell / table.costs.usualMove;
    let cost = table.costFrom(node, this.request.headings[robot], 0);
    for (let heading = 0; before && heading < 4; heading++) cost = Math.min(cost, table.costFrom(node, heading, 0));
    const dwell = this.times.dwell(robot, index);
    return { goal, table, pace, unit, dwell, onTime: start + (goal === from ? 0 : cost * unit) };
  }
}

import type { Forecast } from "../../planning/forecast.js";
import { patienceOfFleet } from "../../planning/patience.js";
import type { PlanRequest } from "../../planning/planner.js";
import type { World } from "../../planning/world.js";
import type { Legs } from "./legs.js";

/** A robot is overdue once a trip has taken so many times what it would alone, and the fleet's patience more. */
const SLOWDOWN = 3;
/** How many times more a robot's delay counts when it is overdue than when it is on time. */
const URGENCY = 4;

/** How late each robot is for its open goal. */
export class Lateness {
  /** Robot → the number and the cell of that goal. */
  private readonly goalIndex: Int32Array;
  private readonly goals: Int32Array;
  /** Robot → when it would arrive if it were alone, and when it is overdue; Infinity while that is not set. */
  private readonly onTime: Float64Array;
  private readonly overdueAt: Float64Array;
  private time = 0;

  constructor(private readonly world: World) {
    const robots = world.floors.length;
    this.goalIndex = new Int32Array(robots);
    this.goals = new Int32Array(robots);
    this.onTime = new Float64Array(robots);
    this.overdueAt = new Float64Array(robots).fill(Infinity);
  }

  /** Stops the clock of each robot that has a new goal or cannot move. Returns whether any other is overdue. */
  follow({ time, goalIndex, frozen }: PlanRequest): boolean {
    const { overdueAt } = this;
    let isAnyOverdue = false;
    this.time = time;
    for (let robot = 0; robot < overdueAt.length; robot++) {
      const goal = this.world.work.goal(robot, goalIndex[robot]);
      const isNew = goalIndex[robot] !== this.goalIndex[robot] || goal !== this.goals[robot];
      if (isNew || frozen?.[robot]) overdueAt[robot] = Infinity;
      this.goalIndex[robot] = goalIndex[robot];
      this.goals[robot] = goal;
      isAnyOverdue ||= time > overdueAt[robot];
    }
    return isAnyOverdue;
  }

  /** Starts the clocks that have stopped, of robots with somewhere to go. */
  expect({ frozen }: PlanRequest, { onward }: Forecast, legs: Legs): void {
    const { overdueAt } = this;
    for (let robot = 0; robot < overdueAt.length; robot++) {
      if (overdueAt[robot] < Infinity || this.goals[robot] < 0 || frozen?.[robot]) continue;
      const { table, onTime, pace } = legs.of(robot, 0);
      if (!table) continue;
      this.onTime[robot] = onTime;
      overdueAt[robot] =
        onward[robot] + SLOWDOWN * (onTime - onward[robot]) + patienceOfFleet(overdueAt.length) * pace.cell;
    }
  }

  /** What a second of the robot's delay counts for. It grows, so that no robot gives way for ever. */
  weightOf(robot: number): number {
    const late = Math.max(0, this.time - this.onTime[robot]) / (this.overdueAt[robot] - this.onTime[robot]);
    return 1 + URGENCY * late;
  }
}

import type { Plan } from "../../../adg/graph/plan.js";
import type { Forecast } from "../../planning/forecast.js";
import type { Impasse } from "../../planning/impasse.js";
import type { Planner, PlanRequest, SearchCounts } from "../../planning/planner.js";
import type { TravelTimes } from "../../planning/travel-times.js";
import type { World } from "../../planning/world.js";
import type { RollingPlanner } from "../md-pibt/rolling-planner.js";
import type { TimedPlanner } from "./timed-planner.js";

/** A robot is overdue once a trip has taken so many times what it expected, and so many cell times more. */
const SLOWDOWN = 3;
const PATIENCE = 240;
/** The timed planner suits a site if it keeps the fleet for so many times that patience. */
const STEADY = 5;

/**
 * The timed planner, with MD-PIBT beneath it. Routes to a horizon cannot clear a long dead end or thin out a jam. So
 * while any robot is overdue, MD-PIBT plans for the fleet, and whatever it would get to its goal still gets there.
 */
export class Handover implements Planner {
  private beneath: RollingPlanner | undefined;
  /** Robot → the number and the cell of its open goal, and when it is overdue there; Infinity if that is not set. */
  private readonly goalIndex: Int32Array;
  private readonly goals: Int32Array;
  private readonly overdueAt: Float64Array;
  private isHandedOver = false;
  /** When the fleet last changed hands, and the least seconds that MD-PIBT keeps it. */
  private changedAt = 0;
  private leastTurn = 0;

  constructor(
    private readonly world: World,
    private readonly times: TravelTimes,
    private readonly timed: TimedPlanner,
    private readonly createBeneath: () => RollingPlanner,
  ) {
    const robots = world.floors.length;
    this.goalIndex = new Int32Array(robots);
    this.goals = new Int32Array(robots);
    this.overdueAt = new Float64Array(robots).fill(Infinity);
  }

  get counts(): SearchCounts {
    const { dependencies = [], overBudget = 0 } = this.beneath?.counts ?? {};
    return { dependencies, overBudget: overBudget + this.timed.overBudget };
  }

  get impasses(): readonly Impasse[] {
    return this.isHandedOver ? (this.beneath?.impasses ?? []) : [];
  }

  plan(request: PlanRequest): Plan {
    const { time } = request;
    const isAnyOverdue = this.followGoals(request);
    if (isAnyOverdue && !this.isHandedOver) {
      // On a site where the timed planner soon fails again, it gets ever fewer turns.
      const first = PATIENCE * this.times.pace(0, 0).cell;
      const hasLasted = time - this.changedAt > STEADY * first;
      this.leastTurn = hasLasted ? 0 : Math.max(first, 2 * this.leastTurn);
      [this.isHandedOver, this.changedAt] = [true, time];
    } else if (this.isHandedOver && !isAnyOverdue && time - this.changedAt >= this.leastTurn) {
      this.timed.forget();
      [this.isHandedOver, this.changedAt] = [false, time];
    }
    if (this.isHandedOver || !request.forecast) {
      this.beneath ??= this.createBeneath();
      return this.beneath.plan(request);
    }
    const forecast = request.forecast(this.times);
    const plan = this.timed.plan(request, forecast);
    this.expectArrivals(request, forecast);
    return plan;
  }

  /** Stops the clock of each robot that has a new goal or cannot move. Returns whether any other is overdue. */
  private followGoals({ time, goalIndex, frozen }: PlanRequest): boolean {
    const { overdueAt } = this;
    let isAnyOverdue = false;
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

  private expectArrivals({ frozen }: PlanRequest, { onward }: Forecast): void {
    const { overdueAt } = this;
    for (let robot = 0; robot < overdueAt.length; robot++) {
      if (overdueAt[robot] < Infinity || this.goals[robot] < 0 || frozen?.[robot]) continue;
      const { table, onTime, pace } = this.timed.legs.of(robot, 0);
      if (table) overdueAt[robot] = onward[robot] + SLOWDOWN * (onTime - onward[robot]) + PATIENCE * pace.cell;
    }
  }
}

import type { Plan } from "../../../adg/graph/plan.js";
import type { Impasse } from "../../planning/impasse.js";
import { MOST_PATIENCE } from "../../planning/patience.js";
import type { Planner, PlanRequest, SearchCounts } from "../../planning/planner.js";
import type { TravelTimes } from "../../planning/travel-times.js";
import type { RollingPlanner } from "../md-pibt/rolling-planner.js";
import type { TimedPlanner } from "./timed-planner.js";

/** The timed planner suits a site if it keeps the fleet for so many times the most patience that it has with a robot. */
const STEADY = 5;
/** Where it does not, MD-PIBT keeps the fleet so many times as long as it last did. Each failure leaves a jam to clear. */
const BACK_OFF = 4;

/**
 * The timed planner, with MD-PIBT beneath it. Routes to a horizon cannot clear a long dead end or thin out a jam. So
 * while any robot is overdue, MD-PIBT plans for the fleet, and whatever it would get to its goal still gets there.
 */
export class Handover implements Planner {
  private beneath: RollingPlanner | undefined;
  private isHandedOver = false;
  /** When the fleet last changed hands, the seconds that MD-PIBT last kept it, and the least that it now does. */
  private changedAt = 0;
  private lastTurn = 0;
  private leastTurn = 0;

  constructor(
    private readonly times: TravelTimes,
    private readonly timed: TimedPlanner,
    private readonly createBeneath: () => RollingPlanner,
  ) {}

  get counts(): SearchCounts {
    const { dependencies = [], overBudget = 0 } = this.beneath?.counts ?? {};
    return { dependencies, overBudget: overBudget + this.timed.overBudget };
  }

  get impasses(): readonly Impasse[] {
    return this.isHandedOver ? (this.beneath?.impasses ?? []) : [];
  }

  plan(request: PlanRequest): Plan {
    const { time } = request;
    const isAnyOverdue = this.timed.lateness.follow(request);
    if (isAnyOverdue && !this.isHandedOver) {
      const first = MOST_PATIENCE * this.times.pace(0, 0).cell;
      const hasLasted = time - this.changedAt > STEADY * first;
      this.leastTurn = hasLasted ? 0 : Math.max(first, BACK_OFF * this.lastTurn);
      [this.isHandedOver, this.changedAt] = [true, time];
    } else if (this.isHandedOver && !isAnyOverdue && time - this.changedAt >= this.leastTurn) {
      this.timed.forget();
      this.lastTurn = time - this.changedAt;
      [this.isHandedOver, this.changedAt] = [false, time];
    }
    if (this.isHandedOver || !request.forecast) {
      this.beneath ??= this.createBeneath();
      return this.beneath.plan(request);
    }
    return this.timed.plan(request, request.forecast(this.times));
  }
}

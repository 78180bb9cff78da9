import type { Plan } from "../../../adg/graph/plan.js";
import { deadlineOf, type Effort, hasPassed } from "../../planning/budget.js";
import type { Forecast } from "../../planning/forecast.js";
import type { PlanRequest } from "../../planning/planner.js";
import type { TravelTimes } from "../../planning/travel-times.js";
import type { World } from "../../planning/world.js";
import { Random } from "../../site/random.js";
import type { Guidance } from "../guidance/guidance.js";
import { GoalDistances } from "../md-pibt/goal-distances.js";
import { Blockers } from "./blockers.js";
import { Bookings } from "./bookings.js";
import { GroupPlanner } from "./group-planner.js";
import { Lateness } from "./lateness.js";
import { Legs } from "./legs.js";
import { RouteSearch } from "./route-search.js";
import { StepWriter } from "./steps.js";

/** Routes reach as far ahead as the usual robot needs for so many cells and turns: 30 s by default. */
const HORIZON_CELLS = 32;
const HORIZON_TURNS = 6;
/** How often a robot is planned again while one horizon passes. */
const RENEWALS = 6;
/** The most robots that make way for one at a time. */
const GROUP = 3;
/** The delay, in cell times, from which a robot asks others to make way, and from which LNS tries to improve it. */
const LATE = 12;
const SLIGHTLY_LATE = 2;
/** Moves around a robot's best way for which its distances are exact. */
const DETOUR = 6;
/** Searches for each robot in one call, beyond which a robot whose route is cut short just waits at its end. */
const REPAIRS = 4;

/**
 * Plans in seconds. Each robot has a route through the gaps that the others leave, as far as a horizon. A call times the
 * routes again from the forecast, renews those that are due, and hands out their starts.
 */
export class TimedPlanner {
  /** Calls that ran out of time before every route that was due had been renewed. */
  overBudget = 0;
  readonly lateness: Lateness;
  private readonly legs: Legs;
  private readonly bookings: Bookings;
  private readonly search: RouteSearch;
  private readonly groups: GroupPlanner;
  private readonly blockers: Blockers;
  private readonly writer: StepWriter;
  private readonly random: Random;
  /** Seconds that routes reach beyond the next plan. */
  private readonly reach: number;
  /** How long before it claims a cell a robot may have to start turning. */
  private readonly longestTurn: number;
  /** Robot → when its route is next renewed. */
  private readonly dueAt: Float64Array;

  constructor(
    world: World,
    private readonly times: TravelTimes,
    private readonly guidance: Guidance,
    private readonly options: Effort & { readonly seed: number },
  ) {
    this.lateness = new Lateness(world);
    this.bookings = new Bookings(world, times);
    this.legs = new Legs(world, times, new GoalDistances(world, guidance, DETOUR));
    this.search = new RouteSearch(world, this.bookings.intervals, this.legs, guidance, times.slowCells);
    this.groups = new GroupPlanner(this.bookings, this.search, this.lateness);
    this.blockers = new Blockers(world, this.bookings.intervals, this.legs, times.slowCells);
    this.writer = new StepWriter(world);
    this.random = new Random(options.seed, "timed");
    const paces = world.floors.map((_, robot) => times.pace(robot, 0));
    const reaches = Float64Array.from(
      paces,
      (pace) => HORIZON_CELLS * pace.cell + HORIZON_TURNS * (pace.stop + pace.turn),
    );
    this.reach = reaches.sort()[paces.length >> 1];
    this.longestTurn = paces.reduce((longest, { reversal }) => Math.max(longest, reversal), 0);
    this.dueAt = new Float64Array(paces.length);
  }

  plan(request: PlanRequest, forecast: Forecast): Plan {
    const deadline = deadlineOf(this.options);
    this.guidance.update(request);
    this.legs.begin(request, forecast.onward);
    this.lateness.expect(request, forecast, this.legs);
    this.search.begin(request, forecast, forecast.nextPlan + this.reach);
    this.groups.begin(forecast);
    this.bookings.retime(request, forecast);
    for (const robot of this.renewRoutes(request, deadline)) {
      if (!hasPassed(deadline)) this.makeWayFor(robot, request, forecast);
    }
    if (hasPassed(deadline)) this.overBudget++;
    for (let tries = this.options.lns * this.dueAt.length; tries > 0 && !hasPassed(deadline); tries--) {
      this.improveAtRandom(request, forecast);
    }
    return this.writer.write(this.bookings.routes, request, forecast.nextPlan + this.longestTurn);
  }

  /** Drops every route, because another planner has moved the robots. */
  forget(): void {
    this.bookings.forget();
  }

  /** Gives a new route to each robot whose turn it is, or whose route no longer serves. Returns those robots. */
  private renewRoutes({ time, frozen }: PlanRequest, deadline: number): number[] {
    const { bookings, groups, dueAt } = this;
    const period = this.reach / RENEWALS;
    const isDue = (robot: number): boolean => bookings.isStale[robot] === 1 || dueAt[robot] <= time;
    const due: number[] = [];
    for (let robot = 0; robot < dueAt.length; robot++) if (!frozen?.[robot] && isDue(robot)) due.push(robot);
    // Those that an earlier call had no time for come first.
    if (deadline !== Infinity) due.sort((a, b) => dueAt[a] - dueAt[b]);
    for (let place = 0; place < due.length && (place === 0 || !hasPassed(deadline)); place++) {
      const robot = due[place];
      if (!isDue(robot)) continue;
      const mayRepair = place < REPAIRS * dueAt.length;
      if (
        mayRepair &&
        (groups.renew([robot]) || groups.renew([robot, ...bookings.followersOf(robot).slice(0, GROUP)]))
      ) {
        // Robots take turns, which spreads the work over the calls.
        const phase = (robot * 0.618) % 1;
        dueAt[robot] = (Math.floor(time / period + phase) + 1 - phase) * period;
      } else {
        dueAt[robot] = time + this.times.pace(robot, 0).cell;
        due.push(...groups.hold(robot));
      }
    }
    return due;
  }

  /** Plans a late robot ahead of the first few that are in its way. */
  private makeWayFor(robot: number, request: PlanRequest, forecast: Forecast): void {
    if (!this.loses(robot, LATE)) return;
    const blockers = this.blockers.of(robot, request, forecast, this.search.horizon, GROUP);
    if (blockers.length > 0) this.groups.improve([robot, ...blockers]);
  }

  /** A step of large neighbourhood search: plans any robot again, alone or ahead of any few that are in its way. */
  private improveAtRandom(request: PlanRequest, forecast: Forecast): void {
    const { random } = this;
    const robot = random.below(this.dueAt.length);
    if (request.frozen?.[robot] || !this.loses(robot, SLIGHTLY_LATE)) return;
    const blockers = this.blockers.of(robot, request, forecast, this.search.horizon, 2 * GROUP);
    this.groups.improve([robot, ...random.shuffle(blockers).slice(0, random.below(GROUP + 1))]);
  }

  private loses(robot: number, cellTimes: number): boolean {
    return this.groups.costOf(robot) >= cellTimes * this.legs.of(robot, 0).pace.cell;
  }
}

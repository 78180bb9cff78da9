import FlatQueue from "flatqueue";
import { UNREACHED } from "../../planning/distance-search.js";
import type { Forecast } from "../../planning/forecast.js";
import type { PlanRequest } from "../../planning/planner.js";
import type { SafeIntervals } from "../../planning/safe-intervals.js";
import type { TimedPace } from "../../planning/travel-times.js";
import { clearingTime, crossingTime, turnTime } from "../../planning/travel-times.js";
import type { World } from "../../planning/world.js";
import type { Floor } from "../../site/floor.js";
import type { Guidance } from "../guidance/guidance.js";
import type { Leg, Legs } from "./legs.js";
import type { Route } from "./route.js";

/** States after which a search makes do with the best route that it has. */
const MOST_STATES = 4096;
const BUCKETS = 8192;
/**
 * Seconds of delay that a search accepts for each second that a state is further on. That saves trying every tie, and it
 * grows with each state up to its most, so that a search in a crowd ends soon.
 */
const HASTE = 0.1;
const HASTE_FOR_A_STATE = 1 / 400;
const MOST_HASTE = 0.5;
/** Seconds by which times may overlap, as sums round differently. */
const ROUNDING = 1e-6;
/** What a state's leg is in place of a number, if the robot waits there until the horizon. */
const WAITS = 255;
/** Marks a state that has not been expanded yet, beside the bits of its four headings. */
const FRESH = 16;
const ALL_MOVES = FRESH | 15;
/** Places in `gap`, and in `move`. */
const OPENS = 0;
const CLOSES = 1;
const EARLIEST = 0;
const LATEST = 1;
const TOLLS = 2;

/**
 * A* over safe intervals (Phillips and Likhachev) for one robot, through its goals as far as the horizon. A state is a
 * leg, a node, a heading and a gap in that node's bookings. A route costs its delay: the seconds that it loses against
 * driving alone, with guidance's tolls.
 */
export class RouteSearch {
  horizon = 0;
  private narrowHorizon = 0;
  private request!: PlanRequest;
  private forecast!: Forecast;
  private floor: Floor;
  private shut: Uint8Array | undefined = undefined;
  private robot = 0;
  private bound = Infinity;
  private count = 0;
  /** The best state so far that ends a route, or −1. */
  private best = -1;
  private readonly queue = new FlatQueue<number>(MOST_STATES);
  // By state.
  private readonly parent = new Int32Array(MOST_STATES);
  private readonly node = new Int32Array(MOST_STATES);
  private readonly heading = new Uint8Array(MOST_STATES);
  private readonly leg = new Uint8Array(MOST_STATES);
  /** A bit for each heading that has not been tried, and FRESH. 0 if the state ends a route, or a better has replaced it. */
  private readonly untried = new Uint8Array(MOST_STATES);
  /** The least delay that those moves can have. */
  private readonly queuedFor = new Float64Array(MOST_STATES);
  /** When the robot claims the node, could claim the one straight ahead, is at rest, and must have cleared the node. */
  private readonly claim = new Float64Array(MOST_STATES);
  private readonly onward = new Float64Array(MOST_STATES);
  private readonly ready = new Float64Array(MOST_STATES);
  private readonly closes = new Float64Array(MOST_STATES);
  private readonly tolls = new Float64Array(MOST_STATES);
  private readonly delay = new Float64Array(MOST_STATES);
  /** A hash table of the states. An entry is in use if it is a state of this search that names that bucket. */
  private readonly latest = new Int32Array(BUCKETS);
  private readonly bucket = new Int32Array(MOST_STATES);
  private readonly earlier = new Int32Array(MOST_STATES);
  /** The times of the gap and of the move that are being tried. As arguments, V8 would allocate each of them. */
  private readonly gap = new Float64Array(2);
  private readonly move = new Float64Array(3);

  constructor(
    private readonly world: World,
    private readonly intervals: SafeIntervals,
    private readonly legs: Legs,
    private readonly guidance: Guidance,
    private readonly slowCells: Float64Array,
  ) {
    this.floor = world.floors[0];
  }

  begin(request: PlanRequest, forecast: Forecast, horizon: number): void {
    this.request = request;
    this.forecast = forecast;
    this.horizon = horizon;
    this.narrowHorizon = 2 * horizon - forecast.nextPlan;
  }

  /**
   * Puts the robot's best route into `route` and returns its delay; Infinity if there is none with a delay below
   * `bound`. The robot's own bookings must have been cancelled.
   */
  find(robot: number, route: Route, bound: number): number {
    const { queue } = this;
    this.start(robot, bound);
    for (let state = queue.pop(); state !== undefined && state !== this.best; state = queue.pop()) {
      if (this.untried[state] !== 0) this.expand(state);
    }
    if (this.best < 0) return Infinity;
    this.write(route);
    return this.delay[this.best];
  }

  /** The delay of a route that was found earlier, as far as it goes. */
  delayOf(robot: number, route: Route): number {
    this.start(robot, Infinity);
    let state = 0;
    for (let visit = 1; visit < route.length; visit++) {
      const node = this.floor.nodeOf[route.cells[visit]];
      const leg = this.legs.of(robot, this.leg[state]);
      this.tolls[1] = this.tolls[state] + this.tollOf(leg, this.node[state], route.headings[visit]);
      this.claim[1] = route.claims[visit];
      this.arrive(1, node, route.headings[visit], this.leg[state]);
      state = 1;
    }
    return this.delay[state] + this.waitingDelay(state, route.until);
  }

  private start(robot: number, bound: number): void {
    const { request, forecast } = this;
    this.robot = robot;
    this.floor = this.world.floors[robot];
    this.shut = this.guidance.of(robot).shut;
    this.bound = bound;
    this.best = -1;
    this.count = 0;
    this.queue.clear();
    this.node[0] = this.floor.nodeOf[request.cells[robot]];
    this.heading[0] = request.headings[robot];
    this.claim[0] = request.time - 1;
    this.onward[0] = forecast.onward[robot];
    this.ready[0] = forecast.ready[robot];
    this.tolls[0] = 0;
    this.meetGoals(0, 0);
    this.gap[OPENS] = this.claim[0];
    this.findGap(request.cells[robot]);
    this.closes[0] = this.gap[CLOSES];
    this.add(-1);
  }

  /**
   * Tries the moves from a state that lose no more than the state was queued for, and queues it again for the rest. Most
   * turns are never needed, and so cost no look at the bookings.
   */
  private expand(state: number): void {
    const { floor, slowCells, shut } = this;
    const from = this.node[state];
    const leg = this.legs.of(this.robot, this.leg[state]);
    const { pace, table } = leg;
    const latest = this.closes[state] - clearingTime(pace, slowCells[floor.cellOf[from]]) + ROUNDING;
    const horizon = this.horizonAt(state);
    let untried = this.untried[state];
    if (untried === ALL_MOVES && latest >= horizon) this.addWait(state, horizon);
    untried &= ~FRESH;
    let nextDelay = Infinity;
    for (let heading = 0; heading < 4; heading++) {
      if ((untried & (1 << heading)) === 0) continue;
      untried ^= 1 << heading;
      const node = floor.exits[from * 4 + heading];
      if (node < 0 || (shut !== undefined && shut[node] > shut[from])) continue;
      const turn = turnTime(pace, this.heading[state], heading);
      const earliest = turn > 0 ? this.ready[state] + turn : this.onward[state];
      if (earliest > latest) continue;
      const tolls = this.tolls[state] + this.tollOf(leg, from, heading);
      const least = table
        ? tolls + earliest + pace.cell + table.leastCostFrom(node, heading) * leg.unit - leg.onTime
        : tolls;
      if (least >= this.bound) continue;
      if (least > this.queuedFor[state] + pace.cell) {
        untried |= 1 << heading;
        nextDelay = Math.min(nextDelay, least);
        continue;
      }
      const { move } = this;
      move[EARLIEST] = earliest;
      move[LATEST] = latest;
      move[TOLLS] = tolls;
      this.tryMove(state, node, heading, pace);
    }
    this.untried[state] = untried;
    if (untried === 0) return;
    this.queuedFor[state] = nextDelay;
    this.enqueue(state);
  }

  /** Adds a state for each gap of `node` that the robot can get into by `move`. */
  private tryMove(parent: number, node: number, heading: number, pace: TimedPace): void {
    const { floor, gap, move } = this;
    const { free } = this.forecast;
    const cell = floor.cellOf[node];
    const leading = floor.footprint.leading[heading];
    const latest = move[LATEST];
    const horizon = this.horizonAt(parent);
    let earliest = move[EARLIEST];
    for (let i = 0; i < leading.length; i++)
      earliest = Math.max(earliest, free[floor.cellOf[this.node[parent]] + leading[i]]);
    const passing = crossingTime(pace, this.slowCells[cell]) + clearingTime(pace, this.slowCells[cell]) - ROUNDING;
    for (; earliest <= latest && earliest < Infinity && this.count < MOST_STATES - 1; earliest = gap[CLOSES]) {
      const state = this.count;
      gap[OPENS] = earliest;
      this.findGap(cell);
      const claim = gap[OPENS];
      if (claim > latest || (claim >= horizon && latest >= horizon && claim > earliest)) return;
      if (claim + passing > gap[CLOSES]) continue;
      this.claim[state] = claim;
      this.tolls[state] = move[TOLLS];
      this.closes[state] = gap[CLOSES];
      this.arrive(state, node, heading, this.leg[parent]);
      if (this.delay[state] >= this.bound) return;
      // A dwell there makes the stay longer.
      if (this.onward[state] + clearingTime(pace, this.slowCells[cell]) <= gap[CLOSES] + ROUNDING) this.add(parent);
    }
  }

  /** Moves `gap` on to the first time at which nobody holds any cell under the robot, and finds when that ends. */
  private findGap(corner: number): void {
    const { intervals, gap } = this;
    const covered = this.floor.footprint.cells;
    let opens = gap[OPENS];
    let closes = Infinity;
    for (let i = 0; i < covered.length; i++) {
      const cell = corner + covered[i];
      const number = intervals.gapAt(cell, opens);
      const start = intervals.gapStart(cell, number);
      closes = Math.min(closes, intervals.gapEnd(cell, number));
      if (start <= opens) continue;
      opens = start;
      if (i === 0 || opens === Infinity) continue;
      // The cells before this one may be taken by then.
      closes = Infinity;
      i = -1;
    }
    gap[OPENS] = opens;
    gap[CLOSES] = closes;
  }

  /** What a move costs beyond its time. A robot with nowhere to go loses no time, so it pays for moving instead. */
  private tollOf({ table, pace, unit }: Leg, from: number, heading: number): number {
    if (!table) return pace.cell;
    const toll = (table.costs.move[from * 4 + heading] - table.costs.usualMove) * unit;
    const { grid, cellOf, exits } = this.floor;
    if (!grid.speedLimit) return toll;
    // The costs include slow zones, which a route pays for in time.
    const crossing = (node: number): number => crossingTime(pace, this.slowCells[cellOf[node]]);
    return toll + pace.cell - (crossing(from) + crossing(exits[from * 4 + heading])) / 2;
  }

  /** Fills in a state, whose claim and tolls are set. */
  private arrive(state: number, node: number, heading: number, number: number): void {
    const { pace } = this.legs.of(this.robot, number);
    this.node[state] = node;
    this.heading[state] = heading;
    this.onward[state] = this.claim[state] + crossingTime(pace, this.slowCells[this.floor.cellOf[node]]);
    this.ready[state] = this.onward[state] + pace.stop;
    this.meetGoals(state, number);
  }

  /** Dwells at the goals on the state's node, from that of leg `number` on, and sets the state's leg and delay. */
  private meetGoals(state: number, number: number): void {
    const node = this.node[state];
    let leg = this.legs.of(this.robot, number);
    while (leg.table !== undefined && leg.table.goal === node) {
      this.ready[state] += leg.dwell;
      this.onward[state] = this.ready[state];
      leg = this.legs.of(this.robot, ++number);
      if (leg.table === undefined) this.tolls[state] += this.ready[state] - leg.onTime;
    }
    this.leg[state] = number;
    this.delay[state] = this.tolls[state];
    if (leg.table === undefined) return;
    const { table } = leg;
    const cost = table.keeps(node) ? table.costFrom(node, this.heading[state], 0) : UNREACHED;
    this.delay[state] += this.onward[state] + cost * leg.unit - leg.onTime;
  }

  private waitingDelay(state: number, until: number): number {
    return this.legs.of(this.robot, this.leg[state]).table ? Math.max(0, until - this.onward[state]) : 0;
  }

  /** Queues the state that has just been filled in, unless the same one has been reached with no more delay. */
  private add(parent: number): void {
    const state = this.count;
    const { node, heading, leg, delay, closes } = this;
    const bucket = (node[state] * 4 + heading[state] + leg[state] * 2731) & (BUCKETS - 1);
    const latest = this.latest[bucket];
    const first = latest < state && this.bucket[latest] === bucket ? latest : -1;
    for (let other = first; other >= 0; other = this.earlier[other]) {
      if (closes[other] !== closes[state] || node[other] !== node[state] || leg[other] !== leg[state]) continue;
      if (delay[other] <= delay[state] + ROUNDING) return;
      this.untried[other] = 0;
      break;
    }
    this.latest[bucket] = state;
    this.bucket[state] = bucket;
    this.earlier[state] = first;
    this.open(parent, this.onward[state] >= this.horizonAt(state));
  }

  /** A route that ended in a narrow place could lead into one that has no way out, so it must go on for longer. */
  private horizonAt(state: number): number {
    return this.floor.roomy[this.node[state]] === 1 ? this.horizon : this.narrowHorizon;
  }

  private addWait(parent: number, horizon: number): void {
    const state = this.count;
    this.delay[state] = this.delay[parent] + this.waitingDelay(parent, horizon);
    if (state >= MOST_STATES - 1 || this.delay[state] >= this.bound) return;
    this.leg[state] = WAITS;
    this.bucket[state] = -1;
    this.onward[state] = horizon;
    this.open(parent, true);
  }

  /** Takes in the state that has just been filled in. */
  private open(parent: number, isLast: boolean): void {
    const state = this.count++;
    this.parent[state] = parent;
    this.untried[state] = isLast ? 0 : ALL_MOVES;
    this.queuedFor[state] = this.delay[state];
    if (isLast) {
      this.best = state;
      this.bound = this.delay[state];
    }
    this.enqueue(state);
  }

  private enqueue(state: number): void {
    const haste = Math.min(MOST_HASTE, HASTE + this.count * HASTE_FOR_A_STATE);
    this.queue.push(
      state,
      this.queuedFor[state] - haste * (Math.min(this.onward[state], this.horizon) - this.onward[0]),
    );
  }

  private write(route: Route): void {
    const { parent, robot } = this;
    const waits = this.leg[this.best] === WAITS;
    const last = waits ? parent[this.best] : this.best;
    let length = 0;
    for (let state = last; state >= 0; state = parent[state]) length++;
    route.resize(length);
    route.until = waits ? this.onward[this.best] : 0;
    route.moves = this.forecast.moves[robot];
    route.goalIndex = this.request.goalIndex[robot];
    route.goals.length = 0;
    for (let number = 0; number <= this.leg[last]; number++) route.goals.push(this.legs.of(robot, number).goal);
    for (let state = last, visit = length - 1, next = this.heading[last]; state >= 0; state = parent[state], visit--) {
      const { pace } = this.legs.of(robot, this.leg[state]);
      const cell = this.floor.cellOf[this.node[state]];
      const turn = turnTime(pace, this.heading[state], next);
      route.cells[visit] = cell;
      route.headings[visit] = next = this.heading[state];
      route.claims[visit] = this.claim[state];
      route.stays[visit] = (turn > 0 ? this.ready[state] + turn : this.onward[state]) - this.claim[state];
      route.clearings[visit] = clearingTime(pace, this.slowCells[cell]);
    }
  }
}

import FlatQueue from "flatqueue";
import { UNREACHED } from "../../planning/distance-search.js";
import type { Forecast } from "../../planning/forecast.js";
import type { PlanRequest } from "../../planning/planner.js";
import type { SafeIntervals } from "../../planning/safe-intervals.js";
import { clearingTime, crossingTime, turnTime } from "../../planning/travel-times.js";
import type { World } from "../../planning/world.js";
import type { Floor } from "../../site/floor.js";
import type { Guidance } from "../guidance/guidance.js";
import type { Leg, Legs } from "./legs.js";
import type { Route } from "./route.js";

/** States after which a search makes do with the best route that it has. */
const MOST_STATES = 4096;
const BUCKETS = 8192;
/** Seconds of delay that a search accepts for each second that a state is further on. It saves trying every tie. */
const HASTE = 0.1;
/** Seconds by which times may overlap, as sums round differently. */
const ROUNDING = 1e-6;
/** What a state's leg is in place of a number, if the robot waits there until the horizon. */
const WAITS = 255;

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
  private readonly isLast = new Uint8Array(MOST_STATES);
  private readonly isBeaten = new Uint8Array(MOST_STATES);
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
  /** What `findGap` found: when it opens, and when it closes. */
  private readonly gap = new Float64Array(2);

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
      if (this.isBeaten[state] === 0 && this.isLast[state] === 0) this.expand(state);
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
      const tolls = this.tolls[state] + this.tollOf(leg, this.node[state], route.headings[visit]);
      state = 1;
      this.arrive(
        state,
        node,
        route.headings[visit],
        visit === 1 ? this.leg[0] : this.leg[1],
        route.claims[visit],
        tolls,
      );
    }
    return this.delay[state] + this.waitingDelay(state, route.until);
  }

  private start(robot: number, bound: number): void {
    const { request, forecast } = this;
    this.robot = robot;
    this.floor = this.world.floors[robot];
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
    this.findGap(request.cells[robot], this.claim[0]);
    this.add(-1, this.gap[1]);
  }

  private expand(state: number): void {
    const { floor, gap, slowCells } = this;
    const horizon = this.horizonAt(state);
    const { free } = this.forecast;
    const { shut } = this.guidance.of(this.robot);
    const from = this.node[state];
    const leg = this.legs.of(this.robot, this.leg[state]);
    const latest = this.closes[state] - clearingTime(leg.pace, slowCells[floor.cellOf[from]]) + ROUNDING;
    if (latest >= horizon) this.addWait(state, horizon);
    for (let heading = 0; heading < 4; heading++) {
      const node = floor.exits[from * 4 + heading];
      if (node < 0 || (shut !== undefined && shut[node] > shut[from])) continue;
      const cell = floor.cellOf[node];
      const turn = turnTime(leg.pace, this.heading[state], heading);
      let earliest = turn > 0 ? this.ready[state] + turn : this.onward[state];
      const leading = floor.footprint.leading[heading];
      for (let i = 0; i < leading.length; i++) earliest = Math.max(earliest, free[floor.cellOf[from] + leading[i]]);
      const tolls = this.tolls[state] + this.tollOf(leg, from, heading);
      for (; earliest <= latest && this.count < MOST_STATES - 1; earliest = gap[1]) {
        this.findGap(cell, earliest);
        const claim = gap[0];
        if (claim > latest || (claim >= horizon && latest >= horizon && claim > earliest)) break;
        this.arrive(this.count, node, heading, this.leg[state], claim, tolls);
        if (this.delay[this.count] >= this.bound) break;
        const stays = this.onward[this.count] + clearingTime(leg.pace, slowCells[cell]);
        if (stays <= gap[1] + ROUNDING) this.add(state, gap[1]);
        if (gap[1] === Infinity) break;
      }
    }
  }

  /** The first time from `time` on at which nobody holds any cell under the robot, and when that ends. */
  private findGap(corner: number, time: number): void {
    const { intervals, gap } = this;
    const covered = this.floor.footprint.cells;
    let opens = time;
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
    gap[0] = opens;
    gap[1] = closes;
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

  private arrive(state: number, node: number, heading: number, number: number, claim: number, tolls: number): void {
    const { pace } = this.legs.of(this.robot, number);
    this.node[state] = node;
    this.heading[state] = heading;
    this.claim[state] = claim;
    this.onward[state] = claim + crossingTime(pace, this.slowCells[this.floor.cellOf[node]]);
    this.ready[state] = this.onward[state] + pace.stop;
    this.tolls[state] = tolls;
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
    const { offset, values } = leg.table;
    const isKept = node * 2 >= offset && node * 2 < offset + values.length;
    const cost = isKept ? leg.table.costFrom(node, this.heading[state], 0) : UNREACHED;
    this.delay[state] += this.onward[state] + cost * leg.unit - leg.onTime;
  }

  private waitingDelay(state: number, until: number): number {
    return this.legs.of(this.robot, this.leg[state]).table ? Math.max(0, until - this.onward[state]) : 0;
  }

  /** Queues the state that has just been filled in, unless the same one has been reached with no more delay. */
  private add(parent: number, closes: number): void {
    const state = this.count;
    const { node, heading, leg, delay } = this;
    const bucket = (node[state] * 4 + heading[state] + leg[state] * 2731) & (BUCKETS - 1);
    const latest = this.latest[bucket];
    const first = latest < state && this.bucket[latest] === bucket ? latest : -1;
    for (let other = first; other >= 0; other = this.earlier[other]) {
      if (this.closes[other] !== closes || node[other] !== node[state] || leg[other] !== leg[state]) continue;
      if (delay[other] <= delay[state] + ROUNDING) return;
      this.isBeaten[other] = 1;
      break;
    }
    this.latest[bucket] = state;
    this.bucket[state] = bucket;
    this.earlier[state] = first;
    this.closes[state] = closes;
    this.enqueue(parent, this.onward[state], this.onward[state] >= this.horizonAt(state));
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
    this.enqueue(parent, horizon, true);
  }

  private enqueue(parent: number, time: number, isLast: boolean): void {
    const state = this.count++;
    this.isLast[state] = isLast ? 1 : 0;
    this.parent[state] = parent;
    this.isBeaten[state] = 0;
    if (isLast) {
      this.best = state;
      this.bound = this.delay[state];
    }
    this.queue.push(state, this.delay[state] - HASTE * Math.min(time, this.horizon));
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

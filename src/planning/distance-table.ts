import type { Costs } from "./costs.js";
import { type DistanceSearch, UNREACHED } from "./distance-search.js";
import { NO_WAY, type StepDistances } from "./step-distances.js";

/** Moves of detour that a table covers at first, and once its robot has been pushed beyond what it covered. */
const MARGIN = 5;
const WIDE_MARGIN = 20;
/** The least that a table allocates, as growing it step by step costs more. */
const LEAST_STATES = 2 ** 14;
const NO_VALUES = new Uint16Array(0);

/** One robot's costs to one goal, kept for the rows of the map that it is likely to use. */
export class DistanceTable {
  /** The goal's node. */
  goal = -1;
  /** State − `offset` → cost to the goal. */
  values: Uint16Array | Uint32Array = NO_VALUES;
  offset = 0;
  /** When it was filled, on the planner's clock. */
  filledAt = 0;
  /** When its robot set out for the goal, and the moves that it then expected. */
  startedAt = 0;
  expectedMoves = 0;
  /** States that its search queued, for each robot that it serves. */
  effort = 0;
  /** Whether the goal could be reached from where the robot then was. */
  reachable = false;
  /** The table whose values it shows, if it follows one. Its costs and routes then end at the edge of the goal's region. */
  region: DistanceTable | undefined = undefined;
  private isShared = true;
  /** The node that its search was drawn toward; −1 if it spread evenly. */
  private origin = -1;
  private bound = 0;
  /** The value of a state that its search did not come to. */
  private unreached = 0;
  /** The robot may stand on the nodes between these two: all that it can reach in a window is stored. */
  private firstUsable = 0;
  private lastUsable = -1;

  /**
   * @param costs Those that it was filled with. Scored with others, a node can look better than all beside it, and trap a robot.
   * @param window Steps that the robot looks ahead.
   * @param maxNodes The most nodes to keep.
   * @param exactDetours Whether every path in the window needs an exact value, and not only the best.
   */
  constructor(
    private readonly search: DistanceSearch,
    public costs: Costs,
    private readonly window: number,
    private readonly maxNodes: number,
    private readonly exactDetours = true,
  ) {}

  /** Marks it as out of date, so that it is filled again before its next use. */
  expire(): void {
    this.lastUsable = -1;
  }

  /** Whether it has the exact values that a robot on `node` needs. */
  serves(node: number): boolean {
    if (node < this.firstUsable || node > this.lastUsable) return false;
    if (this.bound === UNREACHED) return true;
    if (!this.exactDetours) return this.knowsWaysFrom(node);
    const value = Math.min(this.values[node * 2 - this.offset], this.values[node * 2 + 1 - this.offset]);
    const fromOrigin = this.origin < 0 ? 0 : this.search.estimate(this.costs, node, this.origin);
    return value + fromOrigin + this.detour(node) <= this.bound;
  }

  private knowsWaysFrom(node: number): boolean {
    const { values, offset, unreached } = this;
    const { neighbour } = this.search.floor;
    for (let edge = node * 4; edge < node * 4 + 4; edge++) {
      if (this.costs.move[edge] > 0 && values[neighbour[edge] * 2 + (edge & 1) - offset] === unreached) return false;
    }
    return true;
  }

  fill(costs: Costs, goal: number, origin: number, time: number): void {
    const { search } = this;
    const { nodeCount, grid } = search.floor;
    const isNew = goal !== this.goal;
    const hasStrayed = !isNew && this.lastUsable >= 0 && !this.region;
    this.region = undefined;
    this.costs = costs;
    this.goal = goal;
    this.origin = origin;
    this.filledAt = time;
    search.run(costs, goal, origin, this.detour(origin) + (hasStrayed ? WIDE_MARGIN : MARGIN) * costs.usualMove);
    this.bound = search.bound;
    this.effort = search.effort;
    this.reachable = search.reaches(origin);

    // Nodes are in row order. Most of those kept lie toward the goal, as the robot seldom goes far the other way.
    const ahead = Math.min(this.maxNodes - (this.maxNodes >> 3), goal < origin ? origin : nodeCount - origin);
    const behind = this.maxNodes - ahead;
    this.firstUsable = Math.max(origin - (goal < origin ? ahead : behind), Math.min(origin, search.firstNode));
    this.lastUsable = Math.min(origin + (goal < origin ? behind : ahead), Math.max(origin, search.lastNode));
    const rim = (this.window + 1) * grid.width;
    this.offset = Math.max(0, this.firstUsable - rim) * 2;
    this.keep(Math.min(nodeCount, this.lastUsable + rim + 1) * 2 - this.offset);
    if (isNew) [this.startedAt, this.expectedMoves] = [time, this.values[origin * 2 - this.offset] / costs.usualMove];
  }

  /** Fills it for the whole floor with the costs to the nearest of `goals`, for `robots` to `follow`. */
  fillToAny(costs: Costs, goals: readonly number[], time: number, robots: number): void {
    const { search } = this;
    search.runToAny(costs, goals);
    this.serveEverywhere(costs, goals[0], time);
    this.effort = Math.ceil(search.effort / robots);
    this.reachable = true;
    this.keep(search.floor.nodeCount * 2);
  }

  /** Leads toward `goal` by the table of its region, with no search. That only serves a robot that is far from it. */
  follow(region: DistanceTable, goal: number, origin: number, time: number): void {
    const { values, costs } = region;
    if (this.region === region && this.costs === costs && this.goal === goal) return;
    if (goal !== this.goal) [this.startedAt, this.expectedMoves] = [time, values[origin * 2] / costs.usualMove];
    if (!this.isShared) this.search.spare.push(this.values);
    this.values = values;
    this.isShared = true;
    this.serveEverywhere(costs, goal, region.filledAt);
    this.region = region;
    this.reachable = true;
  }

  private serveEverywhere(costs: Costs, goal: number, time: number): void {
    this.costs = costs;
    this.goal = goal;
    this.filledAt = time;
    this.region = undefined;
    this.bound = UNREACHED;
    this.origin = -1;
    this.offset = this.firstUsable = 0;
    this.lastUsable = this.search.floor.nodeCount - 1;
  }

  /** Takes so many states of the last search into storage of its own. */
  private keep(states: number): void {
    const { search } = this;
    if (this.isShared) this.values = search.spare.pop() ?? NO_VALUES;
    this.isShared = false;
    const wide = this.reachable && search.isWide;
    if (this.values.length < states || wide !== this.values instanceof Uint32Array) {
      const least = Math.min(LEAST_STATES, this.maxNodes * 2);
      const length = Math.min(search.floor.nodeCount * 2, Math.max(least, Math.ceil(states * 1.25)));
      this.values = wide ? new Uint32Array(length) : new Uint16Array(length);
    }
    this.unreached = wide ? UNREACHED : UNREACHED & 0xffff;
    search.moveInto(this.values, this.offset);
  }

  /** As `fill`, for `costs` that count steps. It keeps every row. */
  fillBySteps(steps: StepDistances, costs: Costs, goal: number, origin: number, time: number): void {
    const margin = this.detour(origin) + (goal === this.goal ? WIDE_MARGIN : MARGIN);
    this.values = steps.to(goal, origin, margin, this.values instanceof Uint16Array ? this.values : undefined);
    this.isShared = steps.shares;
    this.serveEverywhere(costs, goal, time);
    if (steps.bound !== NO_WAY) this.bound = steps.bound;
    this.reachable = this.values[origin * 2] !== NO_WAY;
  }

  /**
   * The cost to the goal from `node`, facing `heading`, less `wait` for each quarter turn that fits into `spareSteps`.
   */
  costFrom(node: number, heading: number, spareSteps: number): number {
    const { values, costs } = this;
    const state = node * 2 + (heading & 1) - this.offset;
    const wait = costs.wait[node];
    const onAxis = values[state];
    const sideways = values[state ^ 1] + costs.turn[node] - (spareSteps > 0 ? wait : 0);
    const backward = onAxis + costs.reversal[node] - Math.min(spareSteps, 2) * wait;
    let least = Math.min(sideways, backward);
    const move = costs.move[node * 4 + heading];
    if (move > 0) {
      const ahead = values[state + (this.search.floor.neighbour[node * 4 + heading] - node) * 2];
      // States know only their axis, so a higher value ahead may be that of driving back here with the half turn unpaid.
      if (ahead <= onAxis && ahead + move < least) least = ahead + move;
    }
    return least;
  }

  /** Whether the node lies in the rows that it has kept. */
  keeps(node: number): boolean {
    const rim = this.window * this.search.floor.grid.width;
    return node >= this.firstUsable - rim && node <= this.lastUsable + rim;
  }

  /** A quick lower bound on `costFrom`. */
  leastCostFrom(node: number, heading: number): number {
    return this.keeps(node) ? this.values[node * 2 + (heading & 1) - this.offset] : UNREACHED;
  }

  /** Whether `moves` moves straight on begin a cheapest path, and stop short of the goal. */
  leadsStraight(node: number, heading: number, moves: number): boolean {
    const { values, goal } = this;
    const { move } = this.costs;
    const { neighbour } = this.search.floor;
    const offset = this.offset - (heading & 1);
    for (let left = moves, value = values[node * 2 - offset]; left > 0; left--) {
      const cost = move[node * 4 + heading];
      if (cost === 0) return false;
      node = neighbour[node * 4 + heading];
      value -= cost;
      if (values[node * 2 - offset] !== value || node === goal) return false;
    }
    return true;
  }

  /** The heading of the first move of a cheapest path; −1 on the goal, or where the table ends. */
  bestHeading(node: number, heading: number): number {
    if (node === this.goal || node < this.firstUsable || node > this.lastUsable || !this.reachable) return -1;
    const { values, costs, offset } = this;
    if (this.region && values[node * 2] === 0) return -1;
    const { neighbour } = this.search.floor;
    // Most of a route is straight on, which needs no look at the other ways.
    const straight = costs.move[node * 4 + heading];
    const axis = (heading & 1) - offset;
    if (straight > 0 && values[neighbour[node * 4 + heading] * 2 + axis] + straight === values[node * 2 + axis])
      return heading;
    let best = -1;
    let least = UNREACHED;
    for (let turns = 0; turns < 4; turns++) {
      const edge = node * 4 + ((heading + turns) & 3);
      if (costs.move[edge] === 0) continue;
      const ahead = values[neighbour[edge] * 2 + (edge & 1) - offset];
      if (ahead > values[node * 2 + (edge & 1) - offset]) continue;
      const cost = ahead + costs.move[edge] + (turns === 0 ? 0 : turns === 2 ? costs.reversal[node] : costs.turn[node]);
      if (cost < least) {
        least = cost;
        best = edge & 3;
      }
    }
    return best;
  }

  /** The most that the moves of one window can add to a robot's cost. */
  private detour(node: number): number {
    return 2 * this.window * this.costs.usualMove + this.costs.reversal[node];
  }
}

/** The fleet at one step of a plan. Arrays are by robot. */
export interface FleetState {
  readonly cells: Int32Array;
  readonly headings: Uint8Array;
  readonly tables: readonly DistanceTable[];
  /** Time on the way to the goal. */
  readonly ages: Int32Array;
}

import type { Floor } from "../site/floor.js";
import { type Costs, MAX_COST } from "./costs.js";

/** Its low 16 bits are all set, so it stays the largest value when a table is stored in 16 bits. */
export const UNREACHED = 0x3fffffff;
const BUCKETS = 2 ** Math.ceil(Math.log2(2 * MAX_COST + 1));
/** Where each fact about a state stands among its four. */
const AFTER = 0;
const BEFORE = 1;
const PLACE = 2;
const IS_WALLED = 3;

/**
 * Finds costs to a goal by a backward A* search toward one robot, and some way beyond it.
 *
 * A state is node × 2 + axis (0 east–west, 1 north–south). A shortest path never reverses except at its start, so the
 * axis is all that it needs of the heading, and there are half as many states.
 */
export class DistanceSearch {
  /** The nodes reached lie between these two. */
  firstNode = 0;
  lastNode = -1;
  /** If no move costs less than expected, a value is exact when it and its node's `estimate` add up to no more than this. */
  bound = 0;
  /** Whether a value that was reached may need more than 16 bits. */
  isWide = false;
  /** The work done: how often a state was queued. */
  effort = 0;
  /** Storage that its tables have given up, for the next that needs some. */
  readonly spare: (Uint16Array | Uint32Array)[] = [];
  readonly rowOf: Int16Array;
  readonly colOf: Int16Array;
  /** State × 4 → the four facts of `statesOf`. One array is quicker to read than four. */
  private readonly states: Int32Array;
  /** State → its cost to the goal. Once that is settled its bits are inverted, so that no other way looks cheaper. */
  private readonly values: Int32Array;
  /** Dial's queue: for each total, modulo BUCKETS, a linked list of entries. An entry is a state and the next entry. */
  private readonly bucketHead: Int32Array = new Int32Array(BUCKETS).fill(-1);
  private readonly entries: Int32Array;

  constructor(readonly floor: Floor) {
    const { width } = floor.grid;
    this.values = new Int32Array(floor.nodeCount * 2).fill(UNREACHED);
    this.rowOf = Int16Array.from(floor.cellOf, (cell) => Math.floor(cell / width));
    this.colOf = Int16Array.from(floor.cellOf, (cell) => cell % width);
    this.states = statesOf(floor, [this.colOf, this.rowOf]);
    // A state is queued at most once from each of its two neighbours and once by a turn.
    this.entries = new Int32Array(2 * (floor.nodeCount * 6 + 2));
  }

  /** The cost that is expected between two nodes. */
  estimate(costs: Costs, from: number, to: number): number {
    const { rowOf, colOf } = this;
    return (Math.abs(rowOf[from] - rowOf[to]) + Math.abs(colOf[from] - colOf[to])) * costs.expectedMove;
  }

  /** Settles every state that a path from `origin` is expected to pass at no more than `margin` above the least cost. */
  run(costs: Costs, goal: number, origin: number, margin: number): void {
    this.settle(costs, [goal], origin, margin, costs.expectedMove);
  }

  /** Settles the whole floor, for the nearest of `goals`. */
  runToAny(costs: Costs, goals: readonly number[]): void {
    this.settle(costs, goals, goals[0], UNREACHED, 0);
  }

  /** Hands over what the last search found: `table` becomes state − `offset` → cost. Call it once after each search. */
  moveInto(table: Uint16Array | Uint32Array, offset: number): void {
    const { values, entries } = this;
    table.fill(UNREACHED);
    for (let entry = 2 * this.effort - 2; entry >= 0; entry -= 2) {
      const state = entries[entry] & ~1;
      const along = values[state];
      const across = values[state + 1];
      if (along === UNREACHED && across === UNREACHED) continue;
      values[state] = values[state + 1] = UNREACHED;
      if (state < offset || state - offset >= table.length) continue;
      table[state - offset] = along ^ (along >> 31);
      table[state - offset + 1] = across ^ (across >> 31);
    }
  }

  /** Whether the last search has reached `node`. */
  reaches(node: number): boolean {
    return this.values[node * 2] !== UNREACHED;
  }

  /** `expected` is what a move toward `origin` is taken to cost. It must be 0 if there are several goals. */
  private settle(costs: Costs, goals: readonly number[], origin: number, margin: number, expected: number): void {
    const { values, bucketHead, entries, states } = this;
    const { move, turn } = costs;
    const originRow = this.rowOf[origin];
    const originCol = this.colOf[origin];
    let first = goals[0] * 2;
    let last = first;
    // The least total, of cost and estimate, that is queued. It falls when a move is cheaper than expected.
    let total = expected > 0 ? this.estimate(costs, goals[0], origin) : 0;
    let bound = UNREACHED;
    let highest = 0;
    const mask = (BUCKETS - 1) | 0;
    // The room in `entries` that has been filled, and that of the entries taken.
    let used = 0;
    let taken = 0;
    for (let i = 0; i < 2 * goals.length; i++, used += 2) {
      const state = goals[i >> 1] * 2 + (i & 1);
      values[state] = 0;
      entries[used] = state;
      entries[used + 1] = bucketHead[total & mask];
      bucketHead[total & mask] = used;
      first = Math.min(first, state);
      last = Math.max(last, state);
    }

    // The hottest loop of a run, so the three ways on from a state are written out.
    while (taken < used && total <= bound) {
      const entry = bucketHead[total & mask];
      if (entry < 0) {
        total++;
        continue;
      }
      bucketHead[total & mask] = entries[entry + 1];
      taken += 2;
      const state = entries[entry];
      const value = values[state];
      // The state was reached more cheaply after this entry was queued.
      if (value < 0) continue;
      values[state] = ~value;
      highest |= value;
      const ownTotal = total;
      if (state >> 1 === origin && bound === UNREACHED) bound = total + margin;
      const axis = state & 1;
      const beyondOrigin = states[(state << 2) | PLACE] - originCol - (-axis & (originRow - originCol));

      const after = states[(state << 2) | AFTER];
      const costFromAfter = move[((after << 1) - axis) | 2];
      if (value + costFromAfter < values[after] && costFromAfter > 0) {
        const queued = ownTotal + costFromAfter + Math.imul((beyondOrigin >> 31) | 1, expected);
        values[after] = value + costFromAfter;
        entries[used] = after;
        entries[used + 1] = bucketHead[queued & mask];
        bucketHead[queued & mask] = used;
        used += 2;
        if (queued < total) total = queued;
        if (after > last) last = after;
      }
      const before = states[(state << 2) | BEFORE];
      const costFromBefore = move[(before << 1) - axis];
      if (value + costFromBefore < values[before] && costFromBefore > 0) {
        const queued = ownTotal + costFromBefore + Math.imul(((0 - beyondOrigin) >> 31) | 1, expected);
        values[before] = value + costFromBefore;
        entries[used] = before;
        entries[used + 1] = bucketHead[queued & mask];
        bucketHead[queued & mask] = used;
        used += 2;
        if (queued < total) total = queued;
        if (before < first) first = before;
      }
      const costOfTurn = turn[state >> 1];
      if (value + costOfTurn >= values[state ^ 1]) continue;
      values[state ^ 1] = value + costOfTurn;
      // Turned across a corridor, a robot faces walls both ways, so that state need not be queued.
      if (states[(state << 2) | IS_WALLED] === 1) continue;
      entries[used] = state ^ 1;
      entries[used + 1] = bucketHead[(ownTotal + costOfTurn) & mask];
      bucketHead[(ownTotal + costOfTurn) & mask] = used;
      used += 2;
    }

    this.bound = taken < used ? bound : UNREACHED;
    for (; taken < used; total++) {
      for (let entry = bucketHead[total & mask]; entry >= 0; entry = entries[entry + 1]) taken += 2;
      bucketHead[total & mask] = -1;
    }
    this.isWide = highest >= 2 ** 15;
    this.effort = used / 2;
    this.firstNode = first >> 1;
    this.lastNode = last >> 1;
  }
}

/**
 * For each state: the next state along its axis and the one before, or itself where there is a wall; its column or row
 * on that axis, from `places`; and 1 if there are walls on both its sides.
 */
function statesOf({ neighbour, nodeCount }: Floor, places: readonly Int16Array[]): Int32Array {
  const states = new Int32Array(nodeCount * 8);
  for (let state = 0; state < nodeCount * 2; state++) {
    const axis = state & 1;
    const edge = (state >> 1) * 4 + axis;
    states[state * 4 + AFTER] = neighbour[edge] < 0 ? state : neighbour[edge] * 2 + axis;
    states[state * 4 + BEFORE] = neighbour[edge | 2] < 0 ? state : neighbour[edge | 2] * 2 + axis;
    states[state * 4 + PLACE] = places[axis][state >> 1];
    states[state * 4 + IS_WALLED] = neighbour[edge ^ 1] < 0 && neighbour[edge ^ 3] < 0 ? 1 : 0;
  }
  return states;
}

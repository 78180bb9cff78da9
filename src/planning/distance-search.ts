import type { Floor } from "../site/floor.js";
import { type Costs, MAX_COST } from "./costs.js";

/** Its low 16 bits are all set, so it stays the largest value when a table is stored in 16 bits. */
export const UNREACHED = 0x3fffffff;
const BUCKETS = 2 ** Math.ceil(Math.log2(2 * MAX_COST + 1));

/**
 * Finds costs to a goal by a backward A* search toward one robot, and some way beyond it.
 *
 * A state is node × 2 + axis (0 east–west, 1 north–south). A shortest path never reverses except at its start, so the
 * axis is all that it needs of the heading, and there are half as many states.
 */
export class DistanceSearch {
  /** State → cost to the goal, until the next search. */
  readonly values: Int32Array;
  /** The nodes reached lie between these two. */
  firstNode = 0;
  lastNode = -1;
  /** A value is exact if it and its node's `estimate` add up to no more than this. */
  bound = 0;
  /** Whether a value that was reached may need more than 16 bits. */
  isWide = false;
  /** The work done: how often a state was given a value. */
  effort = 0;
  /** Storage that its tables have given up, for the next that needs some. */
  readonly spare: (Uint16Array | Uint32Array)[] = [];
  readonly rowOf: Int16Array;
  readonly colOf: Int16Array;
  /** Dial's queue: for each total, modulo BUCKETS, a linked list of entries. */
  private readonly bucketHead: Int32Array = new Int32Array(BUCKETS).fill(-1);
  private readonly entryNext: Int32Array;
  private readonly entryState: Int32Array;

  constructor(readonly floor: Floor) {
    const { width } = floor.grid;
    this.values = new Int32Array(floor.nodeCount * 2).fill(UNREACHED);
    this.rowOf = Int16Array.from(floor.cellOf, (cell) => Math.floor(cell / width));
    this.colOf = Int16Array.from(floor.cellOf, (cell) => cell % width);
    // A state is queued at most once from each of its two neighbours and once by a turn.
    this.entryNext = new Int32Array(floor.nodeCount * 6 + 2);
    this.entryState = new Int32Array(floor.nodeCount * 6 + 2);
  }

  /** A lower bound on the cost between two nodes. */
  estimate(costs: Costs, from: number, to: number): number {
    const { rowOf, colOf } = this;
    return (Math.abs(rowOf[from] - rowOf[to]) + Math.abs(colOf[from] - colOf[to])) * costs.leastMove;
  }

  /** Settles every state that a path from `origin` can pass at no more than `margin` above the least cost. */
  run(costs: Costs, goal: number, origin: number, margin: number): void {
    this.settle(costs, [goal], origin, margin, costs.leastMove);
  }

  /** Settles the whole floor, for the nearest of `goals`. */
  runToAny(costs: Costs, goals: readonly number[]): void {
    this.settle(costs, goals, goals[0], UNREACHED, 0);
  }

  /** `leastMove` is what a move toward `origin` is taken to cost. It must be 0 if there are several goals. */
  private settle(costs: Costs, goals: readonly number[], origin: number, margin: number, leastMove: number): void {
    const { values, bucketHead, entryNext, entryState, rowOf, colOf } = this;
    const { neighbour } = this.floor;
    const { move, turn } = costs;
    const originRow = rowOf[origin];
    const originCol = colOf[origin];
    values.fill(UNREACHED, this.firstNode * 2, this.lastNode * 2 + 2);
    let firstNode = goals[0];
    let lastNode = goals[0];
    let total = (Math.abs(rowOf[goals[0]] - originRow) + Math.abs(colOf[goals[0]] - originCol)) * leastMove;
    let bound = UNREACHED;
    const mask = (BUCKETS - 1) | 0;
    let entries = 0;
    let taken = 0;
    let deadEnds = 0;
    for (; entries < 2 * goals.length; entries++) {
      const goal = goals[entries >> 1];
      values[goal * 2 + (entries & 1)] = 0;
      entryState[entries] = goal * 2 + (entries & 1);
      entryNext[entries] = bucketHead[total & mask];
      bucketHead[total & mask] = entries;
      firstNode = Math.min(firstNode, goal);
      lastNode = Math.max(lastNode, goal);
    }

    // The hottest loop of a run: the two directions are written out, and node × 4 is a shift, for speed.
    for (; taken < entries && total <= bound; total++) {
      for (let entry = bucketHead[total & mask]; entry >= 0; entry = bucketHead[total & mask]) {
        bucketHead[total & mask] = entryNext[entry];
        taken++;
        const state = entryState[entry];
        const node = state >> 1;
        const axis = state & 1;
        const value = values[state];
        const rows = rowOf[node] - originRow;
        const cols = colOf[node] - originCol;
        // The state was reached more cheaply after this entry was queued.
        if (value + Math.imul(Math.abs(rows) + Math.abs(cols), leastMove) !== total) continue;
        if (node === origin && bound === UNREACHED) bound = total + margin;

        const along = axis === 0 ? cols : rows;
        const edge = (node << 2) | axis;
        const after = neighbour[edge];
        const costFromAfter = after < 0 ? 0 : move[(after << 2) | axis | 2];
        if (costFromAfter > 0 && value + costFromAfter < values[(after << 1) | axis]) {
          values[(after << 1) | axis] = value + costFromAfter;
          const bucket = (total + costFromAfter + (along < 0 ? -leastMove : leastMove)) & mask;
          entryState[entries] = (after << 1) | axis;
          entryNext[entries] = bucketHead[bucket];
          bucketHead[bucket] = entries++;
          if (after > lastNode) lastNode = after;
        }
        const before = neighbour[edge | 2];
        const costFromBefore = before < 0 ? 0 : move[(before << 2) | axis];
        if (costFromBefore > 0 && value + costFromBefore < values[(before << 1) | axis]) {
          values[(before << 1) | axis] = value + costFromBefore;
          const bucket = (total + costFromBefore + (along > 0 ? -leastMove : leastMove)) & mask;
          entryState[entries] = (before << 1) | axis;
          entryNext[entries] = bucketHead[bucket];
          bucketHead[bucket] = entries++;
          if (before < firstNode) firstNode = before;
        }
        if (value + turn[node] >= values[state ^ 1]) continue;
        values[state ^ 1] = value + turn[node];
        // Turned across a corridor, a robot faces walls both ways, so that state need not be queued.
        if (neighbour[edge ^ 1] < 0 && neighbour[edge ^ 3] < 0) deadEnds++;
        else {
          const bucket = (total + turn[node]) & mask;
          entryState[entries] = state ^ 1;
          entryNext[entries] = bucketHead[bucket];
          bucketHead[bucket] = entries++;
        }
      }
    }

    this.bound = taken < entries ? bound : UNREACHED;
    for (; taken < entries; total++) {
      for (let entry = bucketHead[total & mask]; entry >= 0; entry = entryNext[entry]) taken++;
      bucketHead[total & mask] = -1;
    }
    this.isWide = total + MAX_COST >= 0xffff;
    this.effort = entries + deadEnds;
    this.firstNode = firstNode;
    this.lastNode = lastNode;
  }
}

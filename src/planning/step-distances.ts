import type { Floor } from "../site/floor.js";

/** The value of a state that cannot reach the goal. */
export const NO_WAY = 0xffff;
/** The most nodes of a floor on which searching all of it is quicker than a search toward one robot. */
export const WHOLE_FLOOR_NODES = 8192;
/** The most nodes of a floor whose robots share tables. With every node a goal, they then take 9 MB. */
const SHARED_NODES = 1500;

/** Distances where every move is one step, breadth first. States are those of `DistanceSearch`. */
export class StepDistances {
  /** State × 2 → the two states from which a move along its axis leads to it. Where there is none, it is the state itself. */
  private readonly along: Int32Array;
  private readonly queue: Int32Array;
  private readonly byGoal = new Map<number, Uint16Array>();
  /** Whether `to` hands out tables that others use too, and that must not be written to. */
  readonly shares: boolean;
  /** The values that `to` last gave are exact up to this; NO_WAY if all are. */
  bound = NO_WAY;

  /** `turn` is the steps that a quarter turn takes: 0 or 1. */
  constructor(
    { neighbour, exits, nodeCount }: Floor,
    private readonly turn: number,
  ) {
    this.along = neighbour.map((_, slot) => {
      const axis = (slot >> 1) & 1;
      const heading = axis + 2 * (slot & 1);
      const next = neighbour[(slot & ~3) + heading];
      return next < 0 || exits[next * 4 + (heading ^ 2)] < 0 ? slot >> 1 : next * 2 + axis;
    });
    this.queue = new Int32Array(nodeCount * 2);
    this.shares = nodeCount <= SHARED_NODES;
  }

  /**
   * State → steps to `goal`. `spare` is a table that may be filled again. A table that is not shared ends `margin` steps
   * beyond `origin`.
   */
  to(goal: number, origin: number, margin: number, spare?: Uint16Array): Uint16Array {
    const known = this.byGoal.get(goal);
    if (known) return known;
    const states = this.queue.length;
    const values = !this.shares && spare?.length === states ? spare : new Uint16Array(states);
    this.search(goal, origin, this.shares ? NO_WAY : margin, values);
    if (this.shares) this.byGoal.set(goal, values);
    return values;
  }

  private search(goal: number, origin: number, margin: number, values: Uint16Array): void {
    const { along, queue, turn } = this;
    values.fill(NO_WAY);
    let queued = 0;
    for (let state = goal * 2; state < goal * 2 + 2; state++) {
      values[state] = 0;
      queue[queued++] = state;
    }
    let bound = NO_WAY;
    this.bound = NO_WAY;
    for (let taken = 0; taken < queued; taken++) {
      const state = queue[taken];
      const steps = values[state] + 1;
      if (steps > bound) {
        this.bound = bound;
        return;
      }
      if (state === origin * 2) bound = steps + margin;
      const ahead = along[state << 1];
      const behind = along[(state << 1) | 1];
      if (values[ahead] === NO_WAY) {
        values[ahead] = steps;
        queue[queued++] = ahead;
      }
      if (values[behind] === NO_WAY) {
        values[behind] = steps;
        queue[queued++] = behind;
      }
      if (values[state ^ 1] < steps + turn) continue;
      values[state ^ 1] = steps + turn - 1;
      // A free turn goes to the front of the queue.
      queue[turn === 0 ? taken-- : queued++] = state ^ 1;
    }
  }
}

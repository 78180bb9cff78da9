import type { Floor } from "../site/floor.js";
import { reversed } from "../site/reach.js";
import { cheapest } from "../work/cheapest.js";
import type { Pace } from "./pace.js";

/** Cost units in a move at top speed. */
const MOVE = 4;
const NO_WAY = 0xffff;
/** Nodes that the tables of one class of robot may hold together, at two bytes each. */
const BUDGET = 12_000_000;
const FEWEST_TABLES = 8;

/**
 * The time from anywhere on a floor to a set of cells, with turns, stops, one-way moves and slow zones. Each set that is
 * asked for gets a table while the budget lasts. On a floor too large for that, a later cell borrows the table of the
 * nearest that has one, as a landmark, which errs by about the distance between the two.
 */
export class TripTables {
  private readonly tables: Uint16Array[] = [];
  /** The table for a node, or for a set of nodes by its list. */
  private readonly tableOf = new Map<number | string, Uint16Array>();
  private readonly entries: Int32Array;
  private readonly turn: number;

  constructor(
    private readonly floor: Floor,
    private readonly pace: Pace,
    private readonly slowMoves?: Float32Array,
  ) {
    this.entries = floor.grid.forbidden ? reversed(floor.exits) : floor.exits;
    this.turn = Math.round(((pace.turn + pace.stop) / pace.cell) * MOVE);
  }

  /** Returns the time from a cell to the nearest of `targets`, which are where the robot's top-left cell stands. */
  toward(targets: readonly number[]): (from: number) => number {
    const { floor, pace, turn } = this;
    const { width } = floor.grid;
    const nodes = targets.map((cell) => floor.nodeOf[cell]);
    if (nodes.length === 0) return () => Infinity;
    const table = this.tableFor(nodes);
    const offset = table[nodes[0]];
    const [row, col] = [Math.floor(targets[0] / width), targets[0] % width];
    return (from) => {
      let cost = table[floor.nodeOf[from]];
      if (cost === NO_WAY) return Infinity;
      if (offset > 0) {
        const [rows, cols] = [Math.abs(Math.floor(from / width) - row), Math.abs((from % width) - col)];
        cost = Math.max(cost - offset, (rows + cols) * MOVE + (rows > 0 && cols > 0 ? turn : 0));
      }
      return cost > 0 ? (cost * pace.cell) / MOVE + pace.stop : 0;
    };
  }

  private tableFor(nodes: readonly number[]): Uint16Array {
    const { tables, tableOf } = this;
    const [node] = nodes;
    const key = nodes.length === 1 ? node : nodes.join();
    let table = tableOf.get(key);
    if (!table && nodes.length === 1 && tables.length >= Math.max(FEWEST_TABLES, BUDGET / this.floor.nodeCount)) {
      [table] = cheapest(tables, 1, (own) => (own[node] === NO_WAY ? Infinity : own[node]));
    }
    if (!table) {
      table = this.search(nodes);
      if (nodes.length === 1) tables.push(table);
    }
    tableOf.set(key, table);
    return table;
  }

  /** Dijkstra's search backward from `nodes`, with a bucket for each cost. A state is node × 2 + the axis of its next move. */
  private search(nodes: readonly number[]): Uint16Array {
    const { entries, turn, slowMoves } = this;
    const costs = new Uint16Array(this.floor.nodeCount * 2).fill(NO_WAY);
    const buckets: (number[] | undefined)[] = [];
    const reach = (state: number, cost: number): void => {
      const kept = Math.min(cost, NO_WAY - 1);
      if (kept >= costs[state]) return;
      costs[state] = kept;
      while (buckets.length <= kept) buckets.push(undefined);
      buckets[kept] ??= [];
      buckets[kept].push(state);
    };
    for (const node of nodes) for (const axis of [0, 1]) reach(node * 2 + axis, 0);
    for (let cost = 0; cost < buckets.length; cost++) {
      for (const state of buckets[cost] ?? []) {
        if (costs[state] !== cost) continue;
        reach(state ^ 1, cost + turn);
        for (let back = state & 1; back < 4; back += 2) {
          const before = entries[(state >> 1) * 4 + back];
          if (before < 0) continue;
          const slow = slowMoves ? Math.round(slowMoves[before * 4 + (back ^ 2)] * MOVE) : 0;
          reach(before * 2 + (state & 1), cost + MOVE + slow);
        }
      }
      buckets[cost] = undefined;
    }
    const table = new Uint16Array(this.floor.nodeCount);
    for (let node = 0; node < table.length; node++) table[node] = Math.min(costs[node * 2], costs[node * 2 + 1]);
    return table;
  }
}

import type { Floor } from "../site/floor.js";
import type { Weights } from "./world.js";

/** The dearest move or turn. It bounds the number of buckets in a distance search. */
export const MAX_COST = 4000;

/** What each action costs on one floor, in whole units. A set of costs is never changed once it is in use. */
export interface Costs {
  /** Node × 4 + heading → the cost of leaving that way; 0 where there is no way. */
  readonly move: Uint16Array;
  /** Node → the cost of a quarter turn, of a half turn, and of a step's wait. */
  readonly turn: Uint16Array;
  readonly reversal: Uint16Array;
  readonly wait: Uint16Array;
  /**
   * What a search expects of each move that it has not yet looked at. If none costs less, it finds the cheapest ways. The
   * higher this is, the less it looks at, and the dearer the ways may be.
   */
  readonly expectedMove: number;
  /** What an ordinary move costs. */
  readonly usualMove: number;
}

export interface ActionCosts {
  move: number;
  turn: number;
  reversal: number;
  wait: number;
}

/** The same costs everywhere. */
export function uniformCosts(floor: Floor, { move, turn, reversal, wait }: ActionCosts): Costs {
  const everywhere = (cost: number): Uint16Array => new Uint16Array(floor.nodeCount).fill(Math.min(cost, MAX_COST));
  return {
    move: new Uint16Array(floor.exits.length).map((_, edge) => (floor.exits[edge] < 0 ? 0 : move)),
    turn: everywhere(turn),
    reversal: everywhere(reversal),
    wait: everywhere(wait),
    expectedMove: move,
    usualMove: move,
  };
}

/** The same costs with other moves. A spread would give V8 a second shape of object in the planner's hottest code. */
export function withMoves(costs: Costs, move: Uint16Array, expectedMove = costs.expectedMove): Costs {
  const { turn, reversal, wait, usualMove } = costs;
  return { move, turn, reversal, wait, expectedMove, usualMove };
}

/** A guidance file's weights, scaled so that the median move costs 20 units. */
export function weightedCosts(floor: Floor, weights: Weights, turnsCost: boolean): Costs {
  const usualMove = 20;
  const edgeWeights = Float64Array.from(floor.exits, (next, edge) =>
    next < 0 ? Infinity : weights.move[floor.cellOf[edge >> 2] * 4 + (edge & 3)],
  );
  const allowed = edgeWeights.filter((weight) => weight < Infinity).sort();
  const scale = usualMove / (allowed[allowed.length >> 1] || 1);
  const units = (weight: number): number => Math.max(1, Math.min(MAX_COST, Math.round(weight * scale)));
  const turn = Uint16Array.from(floor.cellOf, (cell) => (turnsCost ? units(weights.turn[cell]) : 0));
  return {
    move: Uint16Array.from(edgeWeights, (weight) => (weight === Infinity ? 0 : units(weight))),
    turn,
    reversal: turn.map((cost) => 2 * cost),
    wait: Uint16Array.from(floor.cellOf, (cell) => units(weights.wait[cell])),
    expectedMove: units(allowed[0] ?? 1),
    usualMove,
  };
}

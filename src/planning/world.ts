import type { Floor } from "../site/floor.js";
import type { Grid } from "../site/grid.js";
import type { Work } from "../work/work.js";

/** What a guidance file says of each cell. Only the ratios between weights matter. */
export interface Weights {
  /** Cell × 4 + heading → the weight of leaving the cell that way; Infinity forbids it. */
  readonly move: Float64Array;
  /** Cell → the weight of waiting on it for a step. */
  readonly wait: Float64Array;
  /** Cell → the weight of a quarter turn on it. */
  readonly turn: Float64Array;
}

/** Everything discrete about a run: the map, where robots start, and where they must go. Arrays are by robot. */
export interface World {
  readonly grid: Grid;
  /** Robots of one size share one floor. */
  readonly floors: readonly Floor[];
  readonly starts: Int32Array;
  readonly headings: Uint8Array;
  readonly work: Work;
  readonly weights?: Weights;
  /** For each floor with a slow zone: node × 4 + heading → what the zones add to that move, in moves at top speed. */
  readonly slowMoves?: ReadonlyMap<Floor, Float32Array>;
}

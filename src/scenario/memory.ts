import type { Grid } from "../site/grid.js";
import { InputError } from "../site/input-error.js";

/** Roughly what the floor, the planner and the metrics keep for each cell of a map. */
const BYTES_PER_CELL = 300;

/**
 * Refuses a map that the process has no room for. V8 aborts where memory runs out bit by bit, but one large request
 * fails with an error. Its pages are never touched, so a request that succeeds costs nothing.
 */
export function requireMemory({ name, height, width }: Grid): void {
  const bytes = height * width * BYTES_PER_CELL;
  try {
    new ArrayBuffer(bytes);
  } catch {
    const cause = `a map of ${height} × ${width} cells needs some ${(bytes / 1e9).toFixed(1)} GB of memory, which is not to be had`;
    throw new InputError(`${name}: ${cause}. Allow more, or use a map with fewer cells.`);
  }
}

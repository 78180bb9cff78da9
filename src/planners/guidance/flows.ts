import { cellStep } from "../../../adg/graph/lattice.js";
import type { Grid } from "../../site/grid.js";

/** How long moves are remembered, in cell times. Lanes must outlast the trips that were routed by them. */
const FLOW_MEMORY = 700;
/** The cell times that the first moves are averaged over, so that a few do not count as a stream. */
const FIRST_SPAN = 60;

/** A moving average of the robots that leave each cell each way. */
export class Flows {
  /** Cell × 4 + heading → the moves that are remembered. */
  readonly moves: Float32Array;
  /** The cell times in which they were made, and how many they are in all. */
  private span = FIRST_SPAN;
  private total = 0;

  constructor(private readonly grid: Grid) {
    this.moves = new Float32Array(grid.kinds.length * 4);
  }

  /** What turns `moves` into other robots in a cell time. One robot's worth is left out, as none meets itself. */
  get rate(): number {
    return this.total > this.span ? (1 - this.span / this.total) / this.span : 0;
  }

  /** Takes in a robot's way since it was last seen. One that went round a corner is left out, as its cells are not known. */
  add(from: number, to: number): void {
    const { width } = this.grid;
    const isAlongRow = to - (to % width) === from - (from % width);
    if (!isAlongRow && (to - from) % width !== 0) return;
    const heading = (isAlongRow ? 0 : 1) + (to < from ? 2 : 0);
    const step = cellStep(this.grid, heading);
    for (let cell = from; cell !== to; cell += step, this.total++) this.moves[cell * 4 + heading]++;
  }

  fade(cellTimes: number): void {
    const kept = keptAfter(cellTimes, FLOW_MEMORY);
    this.span = (this.span + cellTimes) * kept;
    this.total *= kept;
    scale(this.moves, kept);
  }
}

/** The share of a moving average that is left after `time`. Math.exp may round differently from one machine to the next. */
export function keptAfter(time: number, memory: number): number {
  return 1 / (1 + time / memory);
}

/** Tiny values become 0, because arithmetic on the tiniest is slow. */
export function scale(values: Float32Array, factor: number): void {
  for (let i = 0; i < values.length; i++) values[i] = values[i] < 1e-4 ? 0 : values[i] * factor;
}

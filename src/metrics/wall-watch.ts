import { BLOCKED, type Grid } from "../site/grid.js";

/** Metres of overlap that are put down to rounding. */
export const TOLERANCE = 1e-6;

/** Measures how near discs come to walls. */
export class WallWatch {
  /** @param leastGap The least seen, in metres. Wider gaps are not measured, so 0 looks for overlaps alone. */
  constructor(
    private readonly grid: Grid,
    private readonly cellSize: number,
    private readonly radii: Float64Array,
    public leastGap: number,
  ) {}

  overlaps(robot: number, x: number, y: number): boolean {
    return this.gap(robot, x, y) < -TOLERANCE;
  }

  /** The gap to the nearest wall; Infinity if it is clearly no overlap and no less than the least seen. */
  private gap(robot: number, x: number, y: number): number {
    const { width, height, kinds } = this.grid;
    const { cellSize } = this;
    const radius = this.radii[robot];
    const reach = radius + Math.max(0, this.leastGap) - TOLERANCE;
    const firstRow = Math.floor((y - reach) / cellSize + 0.5);
    const lastRow = Math.floor((y + reach) / cellSize + 0.5);
    const firstCol = Math.floor((x - reach) / cellSize + 0.5);
    const lastCol = Math.floor((x + reach) / cellSize + 0.5);
    let gap = Infinity;
    for (let row = firstRow; row <= lastRow; row++) {
      for (let col = firstCol; col <= lastCol; col++) {
        if (row >= 0 && row < height && col >= 0 && col < width && kinds[row * width + col] !== BLOCKED) continue;
        const across = Math.max(0, Math.abs(x - col * cellSize) - cellSize / 2);
        const down = Math.max(0, Math.abs(y - row * cellSize) - cellSize / 2);
        gap = Math.min(gap, Math.sqrt(across * across + down * down) - radius);
      }
    }
    if (gap < this.leastGap) this.leastGap = gap;
    return gap;
  }
}

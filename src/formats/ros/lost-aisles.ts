import { Floor } from "../../site/floor.js";
import { cellAt, cellName, type Grid } from "../../site/grid.js";

/** How a ROS map was cut into cells, and how to cut it at another offset. */
export interface Cutting {
  readonly cellSize: number;
  readonly resolution: number;
  readonly origin: readonly number[];
  /** What one cutting costs besides its cells, in steps. */
  readonly work: number;
  gridAt(offset: readonly number[]): Grid;
}

/** Offsets tried along each axis, at most, and the steps that all may take together. */
const MOST_OFFSETS = 20;
const BUDGET = 8_000_000;
/** Fewer cells are a niche, and no aisle. */
const LEAST_AISLE = 3;

/**
 * An aisle that is little wider than a cell survives only if the grid happens to line up with it. It shows as floor that
 * another offset connects, and that lies clear of all the floor that is connected now.
 */
export function lostAisleWarning(grid: Grid, cutting: Cutting): string | undefined {
  const { cellSize, resolution, origin, work, gridAt } = cutting;
  const pixels = Math.max(1, Math.round(cellSize / resolution));
  const affordable = Math.max(2, Math.floor(Math.sqrt(BUDGET / (work + 20 * grid.kinds.length))));
  const count = Math.min(pixels, MOST_OFFSETS, affordable);
  const offsets = Array.from({ length: count }, (_, i) => +(Math.round((i * pixels) / count) * resolution).toFixed(4));

  const { width, height, corner = { x: 0, y: 0 } } = grid;
  const { mainPart } = new Floor(grid, 1);
  // With a border of one cell, since another offset can reach that far.
  const near = new Uint8Array((width + 2) * (height + 2));
  for (const cell of mainPart) {
    const { row, col } = cellAt(grid, cell);
    for (let down = 0; down < 3; down++)
      near.fill(1, (row + down) * (width + 2) + col, (row + down) * (width + 2) + col + 3);
  }
  let best: { offset: number[]; connected: number; lost: { row: number; col: number }[] } | undefined;
  for (const offset of offsets.flatMap((x) => offsets.map((y) => [x, y]))) {
    const other = gridAt(offset);
    const connected = new Floor(other, 1).mainPart;
    if (connected.length <= (best?.connected ?? mainPart.length)) continue;
    const [east, north] = [corner.x, corner.y].map((at, axis) =>
      Math.round((origin[axis] + offset[axis] - at) / cellSize),
    );
    const lost = Array.from(connected, (cell) => cellAt(other, cell))
      .map(({ row, col }) => ({ row: row + height - other.height - north, col: col + east }))
      .filter(({ row, col }) => row >= 0 && row < height && col >= 0 && col < width)
      .filter(({ row, col }) => !near[(row + 1) * (width + 2) + col + 1]);
    if (lost.length >= LEAST_AISLE) best = { offset, connected: connected.length, lost };
  }
  if (!best) return undefined;
  return (
    `${grid.name}: cells of ${cellSize} m lose an aisle, and with it the floor at ${cellName(best.lost[best.lost.length >> 1])}. ` +
    `With gridOffset: [${best.offset.join(", ")}], ${best.connected} cells are connected, and not ${mainPart.length}.`
  );
}

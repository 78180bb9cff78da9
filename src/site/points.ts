import type { Cell, Grid } from "./grid.js";
import { locate } from "./places.js";

/** A point is a pair of coordinates in one number. Unlike a cell it needs no map, and may lie off one. */
export const FARTHEST_POINT = 16_383;
const ORIGIN = FARTHEST_POINT + 1;

/** Both coordinates are whole, and no farther from zero than `FARTHEST_POINT`. */
export function pointOf(first: number, second: number): number {
  return ((first + ORIGIN) << 15) | (second + ORIGIN);
}

export function firstOf(point: number): number {
  return (point >> 15) - ORIGIN;
}

export function secondOf(point: number): number {
  return (point & 0x7fff) - ORIGIN;
}

/** The cell at (row, col). Off the map it is a negative number, from which `whereIs` gets the two back. */
export function cellOrOffMap({ width, height }: Grid, row: number, col: number): number {
  return row >= 0 && row < height && col >= 0 && col < width ? row * width + col : ~pointOf(row, col);
}

export function whereIs(grid: Grid, cell: number): Cell {
  return cell < 0 ? { row: firstOf(~cell), col: secondOf(~cell) } : locate(grid, cell);
}

import type { Box } from "../../kinematics/engine.js";
import { BLOCKED, type Grid } from "../site/grid.js";

/** Boxes that cover the blocked cells and a border round the map, each cell once. Neighbours share a box. */
export function wallBoxes({ width, height, kinds }: Grid, cellSize: number): Box[] {
  const blocked = (row: number, col: number): boolean =>
    row < 0 || row >= height || col < 0 || col >= width || kinds[row * width + col] === BLOCKED;
  const edge = (index: number): number => (index - 0.5) * cellSize;
  const boxes: Box[] = [];
  /** The columns of a run of blocked cells in the last row → its box's place in `boxes`. */
  let above = new Map<string, number>();
  for (let row = -1; row <= height; row++) {
    const runs = new Map<string, number>();
    for (let col = -1; col <= width; col++) {
      if (!blocked(row, col)) continue;
      const first = col;
      while (col <= width && blocked(row, col)) col++;
      const run = `${first} ${col}`;
      const box = above.get(run) ?? boxes.length;
      boxes[box] = { minX: edge(first), minY: boxes[box]?.minY ?? edge(row), maxX: edge(col), maxY: edge(row + 1) };
      runs.set(run, box);
    }
    above = runs;
  }
  return boxes;
}

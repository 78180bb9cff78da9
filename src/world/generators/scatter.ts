import { BLOCKED, FREE } from "../grid.js";
import type { Random } from "../random.js";

/** The eight cells round a cell, in order round it. Even entries share a side with it. */
const AROUND_ROW = [0, 1, 1, 1, 0, -1, -1, -1];
const AROUND_COL = [1, 1, 0, -1, -1, -1, 0, 1];

/** Blocks `count` single cells at random, or as many as can be without cutting the map in two. */
export function scatterCells(width: number, height: number, count: number, random: Random): Uint8Array {
  const kinds = new Uint8Array(width * height).fill(FREE);
  const isFree = (row: number, col: number): boolean => col >= 0 && col < width && kinds[row * width + col] === FREE;
  // Its free neighbours still reach each other if they all lie on one arc of the ring round it.
  const canBlock = (cell: number): boolean => {
    const [row, col] = [Math.floor(cell / width), cell % width];
    const free = (i: number): boolean => isFree(row + AROUND_ROW[i & 7], col + AROUND_COL[i & 7]);
    let arcs = 0;
    for (let i = 0; i < 8; i += 2) if (free(i) && !(free(i + 1) && free(i + 2))) arcs++;
    return arcs <= 1;
  };
  const order = random.shuffle(Int32Array.from(kinds.keys()));
  for (let left = count, before = Infinity; left > 0 && left < before; ) {
    before = left;
    for (const cell of order) {
      if (left === 0 || kinds[cell] === BLOCKED || !canBlock(cell)) continue;
      kinds[cell] = BLOCKED;
      left--;
    }
  }
  return kinds;
}

/**
 * Blocks about `count` cells with square pillars, each at least `corridor` cells from the others and from the edge.
 * The pillars are the smallest with which so many fit. Undefined if none do.
 */
export function scatterPillars(
  width: number,
  height: number,
  corridor: number,
  count: number,
  random: Random,
): Uint8Array | undefined {
  const order = random.shuffle(Int32Array.from({ length: width * height }, (_, cell) => cell));
  const largest = Math.min(Math.min(width, height) - 2 * corridor, 8 * corridor);
  for (let side = 1; side <= Math.max(1, largest); side++) {
    const kinds = new Uint8Array(width * height).fill(FREE);
    // 1 where a pillar's top-left cell would be too near to another pillar.
    const tooNear = new Uint8Array(width * height);
    const reach = side + corridor - 1;
    let left = Math.max(Math.min(count, 1), Math.round(count / side ** 2));
    for (let i = 0; i < order.length && left > 0; i++) {
      const [top, first] = [Math.floor(order[i] / width), order[i] % width];
      if (tooNear[order[i]] || Math.min(top, first, height - side - top, width - side - first) < corridor) continue;
      for (let row = Math.max(0, top - reach); row <= Math.min(height - 1, top + reach); row++) {
        tooNear.fill(1, row * width + Math.max(0, first - reach), row * width + Math.min(width, first + reach + 1));
        if (row >= top && row < top + side) kinds.fill(BLOCKED, row * width + first, row * width + first + side);
      }
      left--;
    }
    if (left === 0) return kinds;
  }
  return undefined;
}

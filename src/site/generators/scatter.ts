import { BLOCKED, FREE } from "../grid.js";
import type { Random } from "../random.js";

/** The eight cells round a cell, in order round it. Even entries share a side with it. */
const AROUND_ROW = [0, 1, 1, 1, 0, -1, -1, -1];
const AROUND_COL = [1, 1, 0, -1, -1, -1, 0, 1];
const OPEN = -1;

/** Blocks `count` single cells at random, fewer than all, without cutting the map in two. */
export function scatterCells(width: number, height: number, count: number, random: Random): Uint8Array {
  const kinds = new Uint8Array(width * height).fill(FREE);
  const outside = kinds.length;
  // Blocked cells that touch, even at a corner, form one obstacle; so does all that is outside. A union-find forest.
  const joinedTo = Int32Array.from({ length: outside + 1 }, (_, cell) => cell);
  const obstacleOf = (cell: number): number => {
    let root = cell;
    while (joinedTo[root] !== root) {
      joinedTo[root] = joinedTo[joinedTo[root]];
      root = joinedTo[root];
    }
    return root;
  };
  const tryToBlock = (cell: number): boolean => {
    const around = AROUND_ROW.map((rows, i) => {
      const [row, col] = [Math.floor(cell / width) + rows, (cell % width) + AROUND_COL[i]];
      if (row < 0 || row >= height || col < 0 || col >= width) return obstacleOf(outside);
      return kinds[row * width + col] === FREE ? OPEN : obstacleOf(row * width + col);
    });
    // The obstacles that part its free neighbours. If one does so twice, blocking the cell would close a loop.
    const parting = [0, 2, 4, 6]
      .map((i) => (around[i] === OPEN ? Math.max(around[i + 1], around[(i + 2) & 7]) : OPEN))
      .filter((obstacle) => obstacle !== OPEN);
    if (new Set(parting).size < parting.length) return false;
    kinds[cell] = BLOCKED;
    for (const obstacle of around) if (obstacle !== OPEN) joinedTo[obstacleOf(obstacle)] = obstacleOf(cell);
    return true;
  };
  const order = random.shuffle(Int32Array.from(kinds.keys()));
  // A connected map always has a cell that it can do without, so every pass blocks some.
  for (let left = count; left > 0; ) {
    for (const cell of order) if (left > 0 && kinds[cell] === FREE && tryToBlock(cell)) left--;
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

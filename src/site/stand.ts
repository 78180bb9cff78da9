import type { Floor } from "./floor.js";

/** Where a robot that starts on `start` has its top-left cell when it covers `cell`; −1 if it cannot get there and back. */
export function standFor(floor: Floor, start: number, cell: number): number {
  for (const offset of floor.footprint.cells) {
    const stand = cell - offset;
    if (stand >= 0 && floor.connects(start, stand)) return stand;
  }
  return -1;
}

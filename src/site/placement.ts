import type { Floor } from "./floor.js";
import { InputError } from "./input-error.js";
import type { Random } from "./random.js";

/** Robots of one size that can all reach the same cells. */
export interface Neighbours {
  readonly floor: Floor;
  readonly cells: Int32Array;
  readonly robots: number[];
}

/** Groups robots by their size and the connected part that they start in; without `starts`, the largest part. */
export function groupByReach(floors: readonly Floor[], starts?: Int32Array): Neighbours[] {
  const groups = new Map<string, Neighbours>();
  floors.forEach((floor, robot) => {
    const part = starts && floor.partFrom(starts[robot]);
    const key = `${floor.size} ${part}`;
    const group = groups.get(key) ?? {
      floor,
      cells: part === undefined ? floor.mainPart : floor.cellsOfPart(part),
      robots: [],
    };
    groups.set(key, group);
    group.robots.push(robot);
  });
  return [...groups.values()];
}

/**
 * Random places with no two robots overlapping, that each can reach `from` its cell, or else in the largest connected
 * part. `floors` has an entry for each robot. A larger fleet keeps the places of a smaller one with the same stream.
 */
export function placeRobots(floors: readonly Floor[], random: Random, from?: Int32Array): Int32Array {
  const places = new Int32Array(floors.length);
  const taken = new Uint8Array(floors[0].grid.kinds.length);
  for (const { floor, cells, robots } of groupByReach(floors, from).sort((a, b) => b.floor.size - a.floor.size)) {
    let found = pickFree(floor, random.shuffle(cells.slice()), robots.length, taken);
    // Scattered squares leave gaps that no square fits. Packed in reading order, more may fit.
    if (found.length < robots.length) {
      const packed = random.shuffle(pickFree(floor, cells, Infinity, taken));
      if (packed.length < robots.length) throw doesNotFit(floor, robots.length, Math.max(found.length, packed.length));
      found = packed;
    }
    robots.forEach((robot, i) => {
      places[robot] = found[i];
      for (const offset of floor.footprint.cells) taken[found[i] + offset] = 1;
    });
  }
  return places;
}

function pickFree(floor: Floor, candidates: Int32Array, wanted: number, takenBefore: Uint8Array): number[] {
  const taken = takenBefore.slice();
  const found: number[] = [];
  for (const cell of candidates) {
    if (found.length === wanted) break;
    if (floor.footprint.cells.some((offset) => taken[cell + offset])) continue;
    for (const offset of floor.footprint.cells) taken[cell + offset] = 1;
    found.push(cell);
  }
  return found;
}

function doesNotFit({ grid, size }: Floor, wanted: number, room: number): InputError {
  const robots = `${wanted} robot${wanted === 1 ? "" : "s"}${size === 1 ? "" : ` of ${size} × ${size} cells`}`;
  return new InputError(
    `${grid.name}: ${robots} ${wanted === 1 ? "does" : "do"} not fit; the reachable cells leave room for ${room}. ` +
      `Use fewer${size === 1 ? "" : " or smaller"} robots, or a larger map.`,
  );
}

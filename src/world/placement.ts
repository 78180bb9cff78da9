import type { Floor } from "./floor.js";
import { InputError } from "./input-error.js";
import type { Random } from "./random.js";

/**
 * Random places in the largest connected part, with no two robots overlapping. `floors` has an entry for each robot.
 * A larger fleet keeps the places of a smaller one with the same stream.
 */
export function placeRobots(floors: readonly Floor[], random: Random): Int32Array {
  const { grid } = floors[0];
  const places = new Int32Array(floors.length);
  const taken = new Uint8Array(grid.kinds.length);
  for (const floor of [...new Set(floors)].sort((a, b) => b.size - a.size)) {
    const robots = floors.flatMap((other, robot) => (other === floor ? [robot] : []));
    const shuffled = random.shuffle(floor.mainPart.slice());
    let found = pickFree(floor, shuffled, robots.length, taken);
    // Scattered squares leave gaps that no square fits. Packed in reading order, more may fit.
    if (found.length < robots.length) found = pickFree(floor, floor.mainPart, robots.length, taken);
    if (found.length < robots.length) throw doesNotFit(floor, robots.length, found.length);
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
  const robots = size === 1 ? `${wanted} robots` : `${wanted} robots of ${size} × ${size} cells`;
  return new InputError(
    `${grid.name}: ${robots} do not fit; the reachable cells leave room for ${room}. ` +
      `Use fewer${size === 1 ? "" : " or smaller"} robots, or a larger map.`,
  );
}

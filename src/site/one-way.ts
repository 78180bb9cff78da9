import { forbids } from "../../adg/graph/lattice.js";
import { BLOCKED, type Grid, stepFrom } from "./grid.js";

/** How the edge from a cell along a heading may be driven. `none` is where there is no free cell on one side. */
export type Passage = "none" | "both" | "onward" | "back" | "neither";

export function passageFrom(grid: Grid, cell: number, heading: number): Passage {
  const next = stepFrom(grid, cell, heading);
  if (next < 0 || grid.kinds[cell] === BLOCKED || grid.kinds[next] === BLOCKED) return "none";
  const noReturn = forbids(grid, next, heading ^ 2);
  return forbids(grid, cell, heading) ? (noReturn ? "neither" : "back") : noReturn ? "onward" : "both";
}

/** Cell → a bit for each heading along which it is one-way: robots pass it that way, and neither enter nor leave against it. */
export function oneWayCells(grid: Grid): Uint8Array {
  const ways = new Uint8Array(grid.kinds.length);
  /** Whether it has the very bans of an arrow or a lane. */
  const isDrawn = (cell: number, heading: number): boolean => {
    if (cell < 0 || grid.kinds[cell] === BLOCKED || !forbids(grid, cell, heading ^ 2)) return false;
    const next = stepFrom(grid, cell, heading);
    return next < 0 || forbids(grid, next, heading ^ 2);
  };
  for (let cell = 0; grid.forbidden && cell < ways.length; cell++) {
    for (let heading = 0; heading < 4; heading++) {
      if (!forbids(grid, cell, heading ^ 2) && passageFrom(grid, cell, heading ^ 2) !== "none") continue;
      const [ahead, behind] = [passageFrom(grid, cell, heading), passageFrom(grid, cell, heading ^ 2)];
      if (ahead === "both" || ahead === "back" || (ahead !== "onward" && behind !== "back")) continue;
      // The cell between a lane's end and a wall only shares that lane's ban.
      const endsLane = [heading, heading ^ 2].some((way) => isDrawn(stepFrom(grid, cell, way), heading));
      if (isDrawn(cell, heading) || !endsLane) ways[cell] |= 1 << heading;
    }
  }
  return ways;
}

import type { Axes, WrittenPlan } from "../../formats/plans/written-plan.js";
import { BLOCKED, type Grid } from "../../site/grid.js";
import { InputError } from "../../site/input-error.js";
import type { ListedTrips } from "../../site/listed-trips.js";
import { cellOrOffMap, firstOf, secondOf } from "../../site/points.js";

const SHOWN: Readonly<Record<Axes, string>> = { "row-col": "(row,col)", "x-y": "(x,y)" };
/** A plan is read against its format's order only if the chance that it fits that way by luck is below this. */
const BY_LUCK = 0.05;

/** The order that `--axes` names, however it is punctuated; undefined for `auto`. */
export function axesCalled(given: string): Axes | undefined {
  const word = given.toLowerCase().replace(/[^a-z]/g, "");
  if (["rowcol", "rc", "yx"].includes(word)) return "row-col";
  if (["xy", "colrow", "cr"].includes(word)) return "x-y";
  if (word === "auto") return undefined;
  throw new InputError(`--axes: ${JSON.stringify(given)} does not fit. Give row-col, x-y or auto.`);
}

export function cellOfPoint(grid: Grid, point: number, axes: Axes): number {
  return axes === "row-col"
    ? cellOrOffMap(grid, firstOf(point), secondOf(point))
    : cellOrOffMap(grid, secondOf(point), firstOf(point));
}

/** The format's own order, unless only the other fits the trips, or fits the map beyond luck. `note` tells the user of any doubt. */
export function chooseAxes(
  name: string,
  plan: WrittenPlan,
  grid: Grid,
  trips?: ListedTrips,
): { axes: Axes; note?: string } {
  const own = plan.axes ?? "row-col";
  const other = own === "row-col" ? "x-y" : "row-col";
  const startsFit = (axes: Axes): boolean =>
    plan.points
      .subarray(0, plan.robots)
      .every((point, robot) => cellOfPoint(grid, point, axes) === trips?.starts[robot]);
  const transposed = (reason: string): { axes: Axes; note: string } => ({
    axes: other,
    note: `${name} ${reason} when transposed, so it is read as ${SHOWN[other]}. --axes ${own} overrides this.`,
  });

  const ownMisfits = countMisfits(plan, grid, own, Infinity);
  if (trips && startsFit(own)) return { axes: own };
  if (ownMisfits === 0 && plan.axes && !trips) return { axes: own };
  const otherMisfits = countMisfits(plan, grid, other, ownMisfits + 1);
  const onlyOtherFits = otherMisfits === 0 && ownMisfits > 0;
  if (onlyOtherFits && (!plan.axes || chanceOfFit(plan, grid, own) < BY_LUCK))
    return transposed(`fits ${grid.name} only`);
  if (trips && startsFit(other) && otherMisfits <= ownMisfits) return transposed("has the right starts only");
  if (otherMisfits < ownMisfits) {
    if (!plan.axes) return transposed(`fits ${grid.name} better`);
    const fit = onlyOtherFits
      ? `It meets no obstacle as ${SHOWN[other]}, but that may be luck`
      : `It meets fewer obstacles as ${SHOWN[other]}`;
    const note = `${name} is read as ${SHOWN[own]}. ${fit}. If it was written that way, give --axes ${other}.`;
    return { axes: own, note };
  }
  if (plan.axes || otherMisfits > ownMisfits) return { axes: own };
  const note = `${name} fits ${grid.name} as well either way round, and is read as ${SHOWN[own]}. --axes ${other} overrides this.`;
  return { axes: own, note };
}

/**
 * For a plan that fits only when transposed: about how likely that is if it was meant as `own`, and drives through walls.
 * A cell that is blocked one way round and free the other is then the toss of a coin, and a free cell has a free mirror
 * image as often as the map's do. A planner that overlooks a wall still knows the map's size, so leaving it is no luck.
 */
function chanceOfFit({ points }: WrittenPlan, grid: Grid, own: Axes): number {
  const { width, height, kinds } = grid;
  const visited = new Uint8Array(kinds.length);
  for (const point of points) {
    const cell = cellOfPoint(grid, point, own);
    if (cell < 0) return 0;
    visited[cell] = 1;
  }
  const side = Math.min(width, height);
  let [free, freeBothWays, visitedFree, visitedWalls] = [0, 0, 0, 0];
  for (let row = 0; row < side; row++) {
    for (let col = 0; col < side; col++) {
      const cell = row * width + col;
      if (kinds[cell] === BLOCKED) visitedWalls += visited[cell];
      else if (row !== col) {
        free++;
        visitedFree += visited[cell];
        if (kinds[col * width + row] !== BLOCKED) freeBothWays++;
      }
    }
  }
  return 0.5 ** visitedWalls * (freeBothWays / free) ** visitedFree;
}

/** How often a robot starts on, or moves to, a blocked cell or off the map. Counting stops at `enough`. */
function countMisfits({ points, robots }: WrittenPlan, grid: Grid, axes: Axes, enough: number): number {
  let count = 0;
  for (let slot = 0; slot < points.length && count < enough; slot++) {
    if (slot >= robots && points[slot] === points[slot - robots]) continue;
    const cell = cellOfPoint(grid, points[slot], axes);
    if (cell < 0 || grid.kinds[cell] === BLOCKED) count++;
  }
  return count;
}

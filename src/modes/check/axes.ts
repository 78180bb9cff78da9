import type { Axes, WrittenPlan } from "../../formats/plans/written-plan.js";
import { BLOCKED, type Grid } from "../../site/grid.js";
import { InputError } from "../../site/input-error.js";
import type { ListedTrips } from "../../site/listed-trips.js";
import { cellOrOffMap, firstOf, secondOf } from "../../site/points.js";

const SHOWN: Readonly<Record<Axes, string>> = { "row-col": "(row,col)", "x-y": "(x,y)" };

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

/** The format's own order, unless only the other fits the map or the trips. `note` tells the user of any doubt. */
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
  if (otherMisfits === 0 && ownMisfits > 0) return transposed(`fits ${grid.name} only`);
  if (trips && startsFit(other) && otherMisfits <= ownMisfits) return transposed("has the right starts only");
  if (otherMisfits < ownMisfits) {
    if (!plan.axes) return transposed(`fits ${grid.name} better`);
    const note = `${name} is read as ${SHOWN[own]}, but meets fewer obstacles as ${SHOWN[other]}. Try --axes ${other}.`;
    return { axes: own, note };
  }
  if (plan.axes || otherMisfits > ownMisfits) return { axes: own };
  const note = `${name} fits ${grid.name} as well either way round, and is read as ${SHOWN[own]}. --axes ${other} overrides this.`;
  return { axes: own, note };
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

import { cellName } from "../site/grid.js";
import type { HeldCell } from "./cell-time.js";
import type { Interval } from "./task-log.js";

/** The share of the best quarter below which the last has fallen, if that is also beyond chance. */
const FALLEN = 0.9;
/** Standard deviations that are put down to chance, were tasks a Poisson process. They are steadier than that. */
const CHANCE = 2;

/** Warns if the last quarter of a run is clearly below its best. `quarters` are its four intervals. */
export function trendWarnings(quarters: readonly Interval[], heldCells: readonly HeldCell[]): string[] {
  const tasks = quarters.map(({ start, end, throughput }) => throughput * (end - start));
  const [best, last] = [Math.max(...tasks), tasks[3]];
  if (last >= FALLEN * best || best - last <= CHANCE * Math.sqrt(best + last)) return [];
  const trend = last < tasks[2] ? "is still falling" : "has fallen";
  const where =
    heldCells.length > 0 ? ` Robots stand longest on ${heldCells.slice(0, 5).map(cellName).join(", ")}.` : "";
  return [
    `Throughput ${trend}: the last quarter of the run has ${Math.round((100 * last) / best)}% of the best quarter's, ` +
      `so a longer run may give less.${where}`,
  ];
}

import type { Executor } from "../../../adg/executor/executor.js";
import type { World } from "../../planning/world.js";
import { unreachableStations } from "../../site/checks.js";
import { floorWithout, isServed } from "./diversions.js";
import type { FaultSchedule } from "./schedule.js";

/**
 * The stations that faults without an end have closed or cut off, and likewise those of `goals`, in order. The cells
 * under a broken robot are left out, or its stopping on one of many stations would decide a verdict by chance.
 */
export function lostStations(
  { grid, floors }: World,
  { robots }: Executor,
  schedule: FaultSchedule,
  goals: ReadonlyMap<number, number>,
): number[] {
  const closed = schedule.closedForGood ?? new Uint8Array(grid.kinds.length);
  const shut = closed.slice();
  for (const { robot, end } of schedule.breakdowns) {
    const { cell, footprint } = robots[robot];
    if (end === null) for (const offset of footprint.cells) shut[cell + offset] = 1;
  }
  if (!shut.includes(1)) return [];
  const lost = new Set<number>();
  for (const floor of new Set(floors)) {
    const rest = floorWithout(floor, shut);
    const never = new Set(unreachableStations(floor));
    for (const cell of unreachableStations(rest, grid)) if (!never.has(cell)) lost.add(cell);
    for (const [cell, robot] of goals) if (floors[robot] === floor && !isServed(rest, cell)) lost.add(cell);
  }
  return [...lost].filter((cell) => closed[cell] || !shut[cell]).sort((a, b) => a - b);
}

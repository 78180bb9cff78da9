import { cheapest } from "../cheapest.js";
import type { FleetAtCut, Travel } from "../travel.js";
import type { Stop, Work } from "../work.js";

/** A robot's next stop, which may be on any of `cells`. */
export interface PooledStop {
  readonly robot: number;
  readonly cells: Int32Array;
  readonly stop: Stop;
  move(cell: number): void;
}

/**
 * Sends each robot that is bound for a pooled place to the cell that can serve it first. Robots choose in the order in
 * which they would arrive, and each then keeps its cell busy for those after it.
 */
export function shareOutPools(choices: readonly PooledStop[], cut: FleetAtCut, work: Work, travel: Travel): void {
  if (choices.length === 0) return;
  const { cells, goalIndex, readyIn } = cut;
  /** Where a robot stands → when it is free for the next. */
  const freeIn = new Map<number, number>();
  for (let robot = 0; readyIn && robot < cells.length; robot++) {
    if (work.stop(robot, goalIndex[robot] - 1)?.cell !== cells[robot]) continue;
    freeIn.set(cells[robot], readyIn[robot] + travel.turnaround(robot));
  }
  const arrival = (robot: number, cell: number): number =>
    (readyIn?.[robot] ?? 0) + travel.timeTo(robot, cells[robot], cell);
  const inOrder = choices
    .map((choice) => ({
      choice,
      first: (readyIn?.[choice.robot] ?? 0) + travel.time(choice.robot, cells[choice.robot], choice.cells),
    }))
    .sort((a, b) => a.first - b.first);
  for (const { choice } of inOrder) {
    const { robot, stop } = choice;
    const start = (cell: number): number =>
      Math.max(arrival(robot, cell), freeIn.get(travel.standOn(robot, cell)) ?? 0);
    const changing = (cell: number): number =>
      travel.standOn(robot, cell) === stop.cell ? 0 : travel.turnaround(robot);
    const [best] = cheapest([...choice.cells], 1, (cell) => start(cell) + changing(cell));
    if (best === undefined) continue;
    if (travel.standOn(robot, best) !== stop.cell) choice.move(best);
    freeIn.set(travel.standOn(robot, best), start(best) + (stop.service ?? 0) + travel.turnaround(robot));
  }
}

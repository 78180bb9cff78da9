import type { Forecast } from "../../planning/forecast.js";
import type { PlanRequest } from "../../planning/planner.js";
import type { SafeIntervals } from "../../planning/safe-intervals.js";
import { clearingTime, crossingTime, turnTime } from "../../planning/travel-times.js";
import type { World } from "../../planning/world.js";
import type { Legs } from "./legs.js";

/** Finds who is in the way of the route that a robot would take if it were alone. */
export class Blockers {
  constructor(
    private readonly world: World,
    private readonly intervals: SafeIntervals,
    private readonly legs: Legs,
    private readonly slowCells: Float64Array,
  ) {}

  /** Up to `most` robots that can move, in the order in which it would meet them before `horizon`. */
  of(robot: number, request: PlanRequest, forecast: Forecast, horizon: number, most: number): number[] {
    const { intervals, slowCells } = this;
    const { nodeOf, cellOf, exits, footprint } = this.world.floors[robot];
    const blockers: number[] = [];
    let node = nodeOf[request.cells[robot]];
    let heading = request.headings[robot];
    let onward = forecast.onward[robot];
    let ready = forecast.ready[robot];
    let claim = onward;
    for (let number = 0; onward < horizon && blockers.length < most; ) {
      const { table, pace, dwell } = this.legs.of(robot, number);
      if (!table) break;
      if (table.goal === node) {
        onward = ready += dwell;
        number++;
        continue;
      }
      const next = table.bestHeading(node, heading);
      if (next < 0) break;
      const leaves = next === heading ? onward : ready + turnTime(pace, heading, next);
      const cleared = leaves + clearingTime(pace, slowCells[cellOf[node]]);
      for (let i = 0; i < footprint.cells.length; i++) {
        const cell = cellOf[node] + footprint.cells[i];
        for (let held = Math.max(0, intervals.gapAt(cell, claim) - 1); intervals.gapEnd(cell, held) < cleared; held++) {
          const other = intervals.robot(cell, held);
          if (other === robot || intervals.gapStart(cell, held + 1) <= claim || request.frozen?.[other]) continue;
          if (!blockers.includes(other)) blockers.push(other);
        }
      }
      node = exits[node * 4 + next];
      heading = next;
      claim = leaves;
      onward = claim + crossingTime(pace, slowCells[cellOf[node]]);
      ready = onward + pace.stop;
    }
    return blockers.slice(0, most);
  }
}

import type { Start } from "../../adg/start.js";
import { Timetable } from "../../adg/timetable.js";
import { NO_HEADING } from "../formats/plans/written-plan.js";
import { Footprint } from "../world/footprint.js";
import type { CheckSetup } from "./setup.js";

/** A valid plan with its waits taken out: where each robot starts, and the moves that it makes. */
export class Routes {
  readonly starts: readonly Start[];
  readonly timetable: Timetable;

  constructor({ grid, plan, fleet, headings }: CheckSetup) {
    const bySize = new Map<number, Footprint>();
    const footprints = fleet.map(({ size }) => {
      const footprint = bySize.get(size) ?? new Footprint(grid, size);
      bySize.set(size, footprint);
      return footprint;
    });
    this.timetable = new Timetable(grid, plan, footprints);
    this.starts = footprints.map((footprint, robot) => ({
      cell: plan.cells[robot],
      heading: headings[robot] !== NO_HEADING ? headings[robot] : this.movesOf(robot) > 0 ? this.heading(robot, 0) : 0,
      footprint,
    }));
  }

  /** The heading of a robot's move, counting from 0. */
  heading(robot: number, move: number): number {
    return this.timetable.headingOf(this.timetable.firstMove[robot] + move);
  }

  movesOf(robot: number): number {
    return this.timetable.firstMove[robot + 1] - this.timetable.firstMove[robot];
  }

  /** The step at which a robot's last move ends. */
  lastStep(robot: number): number {
    const { timetable } = this;
    return this.movesOf(robot) === 0 ? 0 : timetable.stepOf(timetable.firstMove[robot + 1] - 1) + 1;
  }

  get moves(): number {
    return this.timetable.moveCount;
  }
}

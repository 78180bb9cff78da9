import type { Start } from "../../adg/executor.js";
import { NO_HEADING } from "../formats/plans/written-plan.js";
import { Footprint } from "../world/footprint.js";
import { headingBetween } from "../world/grid.js";
import type { CheckSetup } from "./setup.js";

/** A valid plan with its waits taken out: where each robot starts, and the heading of each of its moves. */
export class Routes {
  readonly starts: readonly Start[];
  /** Robot → the step at which its last move ends. */
  readonly lastStep: Int32Array;
  /** The headings of all moves, robot after robot, and robot → where its own begin. */
  private readonly headings: Uint8Array;
  private readonly first: Int32Array;

  constructor({ grid, plan, fleet, headings: given }: CheckSetup) {
    const { robots, steps, cells } = plan;
    const eachMove = (visit: (robot: number, slot: number, step: number) => void): void => {
      for (let step = 1, slot = robots; step <= steps; step++) {
        for (let robot = 0; robot < robots; robot++, slot++)
          if (cells[slot] !== cells[slot - robots]) visit(robot, slot, step);
      }
    };
    const first = new Int32Array(robots + 1);
    this.lastStep = new Int32Array(robots);
    eachMove((robot, _, step) => {
      first[robot + 1]++;
      this.lastStep[robot] = step;
    });
    for (let robot = 0; robot < robots; robot++) first[robot + 1] += first[robot];
    this.first = first;
    this.headings = new Uint8Array(first[robots]);
    const next = first.slice();
    eachMove((robot, slot) => {
      this.headings[next[robot]++] = headingBetween(grid, cells[slot - robots], cells[slot]);
    });

    const footprints = new Map<number, Footprint>();
    this.starts = fleet.map(({ size }, robot) => {
      const footprint = footprints.get(size) ?? new Footprint(grid, size);
      footprints.set(size, footprint);
      const heading = given[robot] === NO_HEADING ? (this.of(robot)[0] ?? 0) : given[robot];
      return { cell: cells[robot], heading, footprint };
    });
  }

  /** The headings of a robot's moves. */
  of(robot: number): Uint8Array {
    return this.headings.subarray(this.first[robot], this.first[robot + 1]);
  }

  movesOf(robot: number): number {
    return this.first[robot + 1] - this.first[robot];
  }

  get moves(): number {
    return this.headings.length;
  }
}

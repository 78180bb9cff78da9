import type { PlanRequest } from "../../planner/planner.js";
import type { RollingPlanner } from "../../planner/rolling-planner.js";
import type { Plan } from "../../world/plan.js";
import type { Tasks } from "../../world/tasks.js";
import type { World } from "../../world/world.js";
import { Draft } from "./draft.js";

/**
 * PIBT that follows guide paths (Chen et al. 2024): a robot makes for the nearest cell of its guide, and then along it.
 * Past the guide's end, or without one, it makes for its goal.
 */
export class GuidedPibt {
  /** Robot → the cell that PIBT takes for its goal in the present step. */
  private readonly waypoints: Int32Array;
  private readonly pibt: RollingPlanner;

  constructor(
    private readonly world: World,
    createPibt: (tasks: Tasks) => RollingPlanner,
  ) {
    this.waypoints = new Int32Array(world.starts.length);
    this.pibt = createPibt({ goal: (robot) => this.waypoints[robot], endsTask: () => true, forget: () => {} });
  }

  plan(request: PlanRequest, paths: readonly number[][]): Plan {
    const draft = new Draft(this.world, request);
    const robots = paths.length;
    const guides = paths.map((path) => path.filter((cell, step) => cell !== path[step - 1]));
    for (let { cells, headings } = request; !draft.finished; ) {
      for (let robot = 0; robot < robots; robot++) {
        this.waypoints[robot] = this.follow(guides[robot], cells[robot]) ?? draft.goal(robot);
      }
      const step = this.pibt.plan({ ...request, cells, headings, steps: 1, continues: false });
      cells = step.cells.subarray(robots);
      headings = step.headings.subarray(robots);
      draft.add(cells);
    }
    return draft.plan;
  }

  /** Drops the part of the guide that lies behind a robot on `cell`, and returns where it should go next. */
  private follow(guide: number[], cell: number): number | undefined {
    const { width } = this.world.grid;
    const apart = (other: number): number =>
      Math.abs(Math.floor(other / width) - Math.floor(cell / width)) + Math.abs((other % width) - (cell % width));
    // A guide may come back to a cell after a goal, so the first visit counts.
    guide.splice(0, guide.indexOf(cell) + 1);
    let nearest = 0;
    for (let i = 1; i < guide.length; i++) if (apart(guide[i]) < apart(guide[nearest])) nearest = i;
    return guide.length > 0 && apart(guide[0]) <= 1 ? guide[0] : guide[nearest];
  }
}

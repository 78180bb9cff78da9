import type { Plan } from "../../../adg/graph/plan.js";
import type { PlanRequest } from "../../planning/planner.js";
import type { World } from "../../planning/world.js";
import { Work } from "../../work/work.js";
import type { RollingPlanner } from "../md-pibt/rolling-planner.js";
import { Draft } from "./draft.js";

/**
 * PIBT that follows guide paths (Chen et al. 2024): a robot makes for the nearest cell of its guide, and then along it.
 * Past the guide's end, or without one, it makes for its goal.
 */
export class GuidedPibt {
  /** The cell that PIBT takes for each robot's goal in the present step. */
  private readonly waypoints: Work;
  private readonly pibt: RollingPlanner;

  constructor(
    private readonly world: World,
    createPibt: (work: Work) => RollingPlanner,
  ) {
    this.waypoints = new Work(world.starts.length);
    this.pibt = createPibt(this.waypoints);
  }

  plan(request: PlanRequest, paths: readonly number[][]): Plan {
    const draft = new Draft(this.world, request);
    const robots = paths.length;
    const guides = paths.map((path) => path.filter((cell, step) => cell !== path[step - 1]));
    for (let { cells, headings } = request; !draft.finished; ) {
      for (let robot = 0; robot < robots; robot++) {
        const cell = this.follow(guides[robot], cells[robot]) ?? draft.open.cell[robot];
        this.waypoints.forget(robot, Infinity);
        this.waypoints.replace(robot, request.goalIndex[robot], cell < 0 ? [] : [{ cell, endsTask: true }]);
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

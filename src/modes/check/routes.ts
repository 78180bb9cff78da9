import { Footprint } from "../../../adg/graph/footprint.js";
import type { Start } from "../../../adg/graph/graph.js";
import { TemporalPlanGraph } from "../../../adg/graph/temporal-plan-graph.js";
import { NO_HEADING } from "../../formats/plans/written-plan.js";
import type { CheckSetup } from "./setup.js";

/** A valid plan with its waits taken out: where each robot starts, and the moves that it makes. */
export class Routes {
  readonly starts: readonly Start[];
  readonly planGraph: TemporalPlanGraph;

  constructor({ grid, plan, fleet, headings }: CheckSetup) {
    const bySize = new Map<number, Footprint>();
    const footprints = fleet.map(({ size }) => {
      const footprint = bySize.get(size) ?? new Footprint(grid, size);
      bySize.set(size, footprint);
      return footprint;
    });
    this.planGraph = new TemporalPlanGraph(grid, plan, footprints);
    this.starts = footprints.map((footprint, robot) => ({
      cell: plan.cells[robot],
      heading: headings[robot] !== NO_HEADING ? headings[robot] : this.movesOf(robot) > 0 ? this.heading(robot, 0) : 0,
      footprint,
    }));
  }

  /** The heading of a robot's move, counting from 0. */
  heading(robot: number, move: number): number {
    return this.planGraph.headingOf(this.planGraph.firstMove[robot] + move);
  }

  movesOf(robot: number): number {
    return this.planGraph.firstMove[robot + 1] - this.planGraph.firstMove[robot];
  }

  /** The step at which a robot's last move ends. */
  lastStep(robot: number): number {
    const { planGraph } = this;
    return this.movesOf(robot) === 0 ? 0 : planGraph.stepOf(planGraph.firstMove[robot + 1] - 1) + 1;
  }

  get moves(): number {
    return this.planGraph.moveCount;
  }
}

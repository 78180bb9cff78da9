import type { Plan } from "../../../adg/graph/plan.js";
import type { PlanRequest } from "../../planning/planner.js";
import type { World } from "../../planning/world.js";
import { OpenGoals } from "../../work/open-goals.js";

/** A plan that is written a step at a time, and marks the goals that its robots meet. */
export class Draft {
  readonly open: OpenGoals;
  private readonly cells: Int32Array;
  private readonly goals: Uint8Array;
  private steps = 0;

  constructor(
    { work }: World,
    private readonly request: PlanRequest,
  ) {
    this.open = new OpenGoals(work, request.cells.length).begin(request);
    this.cells = new Int32Array((request.steps + 1) * request.cells.length);
    this.goals = new Uint8Array(this.cells.length);
    this.cells.set(request.cells);
  }

  get finished(): boolean {
    return this.steps >= this.request.steps;
  }

  get plan(): Plan {
    return { robots: this.request.cells.length, steps: this.steps, cells: this.cells, goals: this.goals };
  }

  add(cells: Int32Array): void {
    const start = ++this.steps * cells.length;
    this.cells.set(cells, start);
    cells.forEach((cell, robot) => {
      if (this.open.meets(robot, cell)) this.goals[start + robot] = 1;
    });
  }
}

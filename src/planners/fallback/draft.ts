import type { Plan } from "../../../adg/graph/plan.js";
import type { PlanRequest } from "../../planning/planner.js";
import type { World } from "../../planning/world.js";
import { OpenGoals } from "../../work/open-goals.js";

/** A plan that is written a step at a time, and marks the goals that its robots meet. */
export class Draft {
  readonly open: OpenGoals;
  readonly plan: Plan & { goals: Uint8Array };
  private steps = 0;

  constructor({ work }: World, request: PlanRequest) {
    const [robots, steps] = [request.cells.length, request.steps];
    this.open = new OpenGoals(work, robots).begin(request);
    const slots = (steps + 1) * robots;
    this.plan = { robots, steps, cells: new Int32Array(slots), goals: new Uint8Array(slots) };
    this.plan.cells.set(request.cells);
  }

  get finished(): boolean {
    return this.steps >= this.plan.steps;
  }

  add(cells: Int32Array): void {
    const start = ++this.steps * cells.length;
    this.plan.cells.set(cells, start);
    cells.forEach((cell, robot) => {
      if (this.open.meets(robot, cell)) this.plan.goals[start + robot] = 1;
    });
  }
}

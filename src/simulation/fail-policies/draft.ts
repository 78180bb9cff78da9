import type { PlanRequest } from "../../planner/planner.js";
import type { Plan } from "../../world/plan.js";
import type { World } from "../../world/world.js";

/** A plan that is written a step at a time, and marks the goals that its robots meet. */
export class Draft {
  /** Robot → the number of its first goal that the plan has not met. */
  private readonly goalIndex: Int32Array;
  private readonly cells: Int32Array;
  private readonly goals: Uint8Array;
  private steps = 0;

  constructor(
    private readonly world: World,
    private readonly request: PlanRequest,
  ) {
    this.goalIndex = request.goalIndex.slice();
    this.cells = new Int32Array((request.steps + 1) * request.cells.length);
    this.goals = new Uint8Array(this.cells.length);
    this.cells.set(request.cells);
  }

  get finished(): boolean {
    return this.steps >= this.request.steps;
  }

  get plan(): Plan {
    return { robots: this.goalIndex.length, steps: this.steps, cells: this.cells, goals: this.goals };
  }

  /** The cell of the robot's open goal, or −1 if it has none. */
  goal(robot: number): number {
    return this.world.tasks.goal(robot, this.goalIndex[robot]);
  }

  add(cells: Int32Array): void {
    const start = ++this.steps * cells.length;
    this.cells.set(cells, start);
    cells.forEach((cell, robot) => {
      if (cell !== this.goal(robot) || this.request.frozen?.[robot]) return;
      this.goals[start + robot] = 1;
      this.goalIndex[robot]++;
    });
  }
}

import type { Plan } from "../../adg/graph/plan.js";
import type { Work } from "./work.js";
/** Follows each robot's first open goal along a plan. This is the one place that says when a goal is met. */
export class OpenGoals {
  /** Robot → the number of its first open stop, and that stop's cell or −1. */
  readonly index: Int32Array;
  readonly cell: Int32Array;
  private frozen: Uint8Array | undefined = undefined;

  constructor(
    private readonly work: Work,
    robots: number,
  ) {
    this.index = new Int32Array(robots);
    this.cell = new Int32Array(robots);
  }

  /** Starts a plan. A frozen robot meets no goal. */
  begin({ goalIndex, frozen }: { goalIndex: Int32Array; frozen?: Uint8Array }): this {
    this.index.set(goalIndex);
    this.frozen = frozen;
    for (let robot = 0; robot < goalIndex.length; robot++) this.cell[robot] = this.work.goal(robot, goalIndex[robot]);
    return this;
  }

  /** Takes in that the robot ends a step on `cell`, and returns whether it thereby meets a goal: one at most. */
  meets(robot: number, cell: number): boolean {
    if (cell !== this.cell[robot] || this.frozen?.[robot]) return false;
    this.cell[robot] = this.work.goal(robot, ++this.index[robot]);
    return true;
  }

  /** The `goals` of a whole plan. */
  mark({ robots, cells }: Plan): Uint8Array {
    const goals = new Uint8Array(cells.length);
    for (let slot = robots; slot < cells.length; slot++) if (this.meets(slot % robots, cells[slot])) goals[slot] = 1;
    return goals;
  }
}

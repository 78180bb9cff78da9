import type { Plan } from "../../../adg/graph/plan.js";
import type { World } from "../../planning/world.js";
import { OpenGoals } from "../../work/open-goals.js";

/** Is told of each goal that a robot meets in a lifelong run. */
export type GoalListener = (robot: number, step: number) => void;

/** Where the fleet is and what it has done. Goals are judged by cells alone, whatever the planner says. */
export class Progress {
  step = 0;
  readonly cells: Int32Array;
  readonly headings: Uint8Array;
  readonly goalIndex: Int32Array;
  /** Robot → the tasks that it has completed; in one-shot, 1 while it is on its goal. */
  readonly completedBy: Int32Array;
  /** In one-shot, robot → the step since which it has been on its goal, or −1. */
  readonly arrivals: Int32Array;
  /** Robot → the last step at which it met a goal or had none. */
  readonly seekingSince: Int32Array;
  /** The last steps at which any robot changed cells, and met a goal. */
  lastMove = 0;
  lastGoal = 0;
  private readonly open: OpenGoals;

  constructor(
    private readonly world: World,
    private readonly oneShot: boolean,
  ) {
    this.cells = world.starts.slice();
    this.headings = world.headings.slice();
    this.seekingSince = new Int32Array(this.cells.length);
    this.open = new OpenGoals(world.work, this.cells.length);
    this.goalIndex = this.open.index;
    this.open.begin(this);
    this.arrivals = this.cells.map((cell, robot) => (oneShot && cell === this.open.cell[robot] ? 0 : -1));
    this.completedBy = this.arrivals.map((step) => (step < 0 ? 0 : 1));
  }

  get solved(): boolean {
    return this.oneShot && !this.arrivals.includes(-1);
  }

  /** Takes step number `step` of a plan. */
  take(plan: Plan, step: number, onGoal?: GoalListener): void {
    const { cells, open, arrivals, completedBy } = this;
    const slot = step * plan.robots;
    this.step++;
    if (plan.headings) this.headings.set(plan.headings.subarray(slot, slot + plan.robots));
    for (let robot = 0; robot < cells.length; robot++) {
      const cell = plan.cells[slot + robot];
      if (cell !== cells[robot]) this.lastMove = this.step;
      cells[robot] = cell;
      if (this.oneShot) {
        if (cell !== open.cell[robot]) arrivals[robot] = -1;
        else if (arrivals[robot] < 0) arrivals[robot] = this.step;
        completedBy[robot] = arrivals[robot] < 0 ? 0 : 1;
      } else if (open.cell[robot] < 0) this.seekingSince[robot] = this.step;
      else this.meet(robot, onGoal);
    }
  }

  /** Has the robot meet its open goal if it is on it, and returns whether it was. */
  meet(robot: number, onGoal?: GoalListener): boolean {
    const { work } = this.world;
    if (!this.open.meets(robot, this.cells[robot])) return false;
    this.lastGoal = this.seekingSince[robot] = this.step;
    onGoal?.(robot, this.step);
    if (work.stop(robot, this.goalIndex[robot] - 1)?.endsTask) this.completedBy[robot]++;
    work.forget(robot, this.goalIndex[robot]);
    return true;
  }

  /** Takes in that robots' open stops have changed. */
  reopen(): void {
    this.open.begin(this);
  }
}

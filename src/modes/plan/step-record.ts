import type { Plan } from "../../../adg/graph/plan.js";
import type { PlannedTask } from "../../formats/plans/plan-writers.js";
import { InputError } from "../../site/input-error.js";
import type { DiscreteRun, StepObserver } from "./discrete-run.js";
import type { Progress } from "./progress.js";

/** The most cells, over all robots and steps, that are kept for an export. */
const MOST_CELLS = 2 ** 28;

/** Keeps every step and task of a discrete run, to export them. */
export class StepRecord implements StepObserver {
  private cells = new Int32Array(0);
  private headings: Uint8Array | undefined;
  private readonly assigned: PlannedTask[] = [];
  /** Robot → the task that it is on. */
  private readonly open: (PlannedTask | undefined)[];

  constructor(private readonly run: DiscreteRun) {
    const { scenario, progress } = run;
    // How long the last delivery takes is not known in advance.
    this.makeRoom(scenario.untilDelivered ? 0 : scenario.steps);
    this.open = Array.from(progress.cells, (_, robot) => this.assign(robot, 0, 0));
  }

  stepped({ step, cells, headings }: Progress): void {
    if (step * cells.length >= this.cells.length)
      this.makeRoom(Math.max(step, Math.min(2 * step, MOST_CELLS / cells.length - 1) | 0));
    this.cells.set(cells, step * cells.length);
    this.headings?.set(headings, step * cells.length);
  }

  met(robot: number, step: number): void {
    const task = this.open[robot];
    if (!task || task.metAt.push(step) < task.goals.length) return;
    this.open[robot] = this.assign(robot, this.run.progress.goalIndex[robot], step);
  }

  plan(): Plan {
    const steps = this.run.progress.step;
    const robots = this.open.length;
    const end = (steps + 1) * robots;
    return { robots, steps, cells: this.cells.subarray(0, end), headings: this.headings?.subarray(0, end) };
  }

  /** In the order of their assignment. A one-shot goal is met when its robot arrives for good. */
  tasks(): PlannedTask[] {
    const { arrivals } = this.run.progress;
    const delivered = this.run.orders?.delivered.map(({ robot, cell, assigned, completed, order }): PlannedTask => {
      const picked = order?.picked ?? completed;
      return {
        robot,
        assigned,
        goals: [this.cells[picked * arrivals.length + robot], cell],
        metAt: [picked, completed],
      };
    });
    if (delivered) return delivered.sort((a, b) => a.assigned - b.assigned);
    return this.assigned.map((task) => (arrivals[task.robot] < 0 ? task : { ...task, metAt: [arrivals[task.robot]] }));
  }

  private makeRoom(steps: number): void {
    const { cells, headings } = this;
    const robots = this.run.progress.cells.length;
    const length = (steps + 1) * robots;
    if (length > MOST_CELLS) {
      const most = Math.floor(MOST_CELLS / robots) - 1;
      throw new InputError(`steps: ${steps} steps of ${robots} robots are too many to export. Use ${most} or fewer.`);
    }
    this.cells = new Int32Array(length);
    this.cells.set(cells);
    this.headings = this.run.scenario.model === "rotation" ? new Uint8Array(length) : undefined;
    this.headings?.set(headings ?? []);
  }

  private assign(robot: number, firstGoal: number, step: number): PlannedTask | undefined {
    const { work } = this.run.setup.world;
    const goals = [work.goal(robot, firstGoal)];
    if (goals[0] < 0) return undefined;
    for (let index = firstGoal; !work.stop(robot, index)?.endsTask; ) goals.push(work.goal(robot, ++index));
    const task = { robot, assigned: step, goals, metAt: [] };
    this.assigned.push(task);
    return task;
  }
}

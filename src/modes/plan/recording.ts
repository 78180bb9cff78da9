import type { Plan } from "../../../adg/graph/plan.js";
import type { PlannedTask } from "../../formats/plans/plan-writers.js";
import { InputError } from "../../site/input-error.js";
import type { DiscreteRun, StepObserver } from "./discrete-run.js";
import type { Progress } from "./progress.js";

/** The most cells, over all robots and steps, that are kept for an export. */
const MOST_CELLS = 2 ** 28;

/** Keeps every step and task of a discrete run, to export them. */
export class Recording implements StepObserver {
  private readonly cells: Int32Array;
  private readonly headings: Uint8Array | undefined;
  private readonly assigned: PlannedTask[] = [];
  /** Robot → the task that it is on. */
  private readonly open: (PlannedTask | undefined)[];

  constructor(private readonly run: DiscreteRun) {
    const { scenario, progress } = run;
    const robots = progress.cells.length;
    const length = (scenario.steps + 1) * robots;
    if (length > MOST_CELLS) {
      const most = Math.floor(MOST_CELLS / robots) - 1;
      throw new InputError(
        `steps: ${scenario.steps} steps of ${robots} robots are too many to export. Use ${most} or fewer.`,
      );
    }
    this.cells = new Int32Array(length);
    this.headings = scenario.model === "rotation" ? new Uint8Array(length) : undefined;
    this.open = Array.from(progress.cells, (_, robot) => this.assign(robot, 0, 0));
  }

  stepped({ step, cells, headings }: Progress): void {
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
    return this.assigned.map((task) => (arrivals[task.robot] < 0 ? task : { ...task, metAt: [arrivals[task.robot]] }));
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

import type { Executor } from "../../adg/executor.js";
import type { Move } from "../../adg/robot.js";
import type { Planner, PlanRequest } from "../planner/planner.js";
import type { Setup } from "../scenario/setup.js";
import type { Execution } from "./execution.js";

/** Keeps robots supplied with moves: each period it makes the commit cut and has the planner go on from there. */
export class Replanner {
  /** Wall seconds spent in the planner. */
  planSeconds = 0;
  private cycles = 0;
  private readonly steps: number;
  private readonly lookahead: Int32Array;

  constructor(
    private readonly setup: Setup,
    private readonly execution: Execution,
    private readonly planner: Planner,
  ) {
    const { cellSize, replanPeriod } = setup.settings;
    const topSpeed = setup.fleet.reduce((most, { limits }) => Math.max(most, limits.drive.maxSpeed), 0);
    this.steps = Math.ceil((topSpeed * replanPeriod) / cellSize) + 1;
    this.lookahead = new Int32Array(setup.fleet.length);
  }

  /** Plans, and lets robots drive until the next plan is due or until `end`. */
  async cycle(end: number): Promise<void> {
    const { executor } = this.execution;
    executor.commit(this.lookahead);
    const started = performance.now();
    const plan = await this.planner.plan(requestFrom(executor, this.steps));
    this.planSeconds += (performance.now() - started) / 1000;
    executor.extend(plan);
    this.execution.advance(Math.min(end, ++this.cycles * this.setup.settings.replanPeriod));
  }
}

/** Asks for a plan from the ends of the robots' routes. A goal whose visit was dropped is open again. */
export function requestFrom({ robots, time }: Executor, steps: number): PlanRequest {
  const cells = new Int32Array(robots.length);
  const positions = new Int32Array(robots.length);
  const goalIndex = new Int32Array(robots.length);
  const headings = new Uint8Array(robots.length);
  for (const { id, at, last, heading, goalsServed } of robots) {
    cells[id] = last.cell;
    positions[id] = at.cell;
    headings[id] = last === at ? heading : last.heading;
    goalIndex[id] = goalsServed;
    for (let move: Move | undefined = at; move; move = move.next) goalIndex[id] += move.goals;
  }
  return { time, steps, cells, headings, goalIndex, positions, continues: false };
}

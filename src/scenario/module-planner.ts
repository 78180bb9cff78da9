import type { Plan } from "../../adg/graph/plan.js";
import { type Reject, readPaths } from "../planners/external/own-paths.js";
import type { CreatePlanner, OwnPlanner, PlannerRequest, PlannerWorld } from "../planners/external/own-planner.js";
import { InvalidPlan } from "../planning/invalid-plan.js";
import type { Planner, PlanRequest } from "../planning/planner.js";
import { type Cell, cellAt, gridRows, HEADING_NAMES } from "../site/grid.js";
import { OpenGoals } from "../work/open-goals.js";
import { type PlannerUse, withPlannerDefaults } from "./planner-setup.js";
import type { Setup } from "./setup.js";

/** A user's planner behind the seam. It is handed copies, and nothing that it returns is used before it is checked. */
export class ModulePlanner implements Planner {
  private readonly rules: PlannerWorld;
  private own: OwnPlanner | undefined;

  constructor(
    private readonly setup: Setup,
    private readonly use: PlannerUse,
    private readonly create: CreatePlanner,
  ) {
    const { model, rings, seed } = withPlannerDefaults(setup, use.oneShot);
    this.rules = {
      map: gridRows(setup.world.grid),
      sizes: setup.fleet.map(({ size }) => size),
      turnsTakeSteps: !use.continuous && model === "rotation",
      ringsAllowed: rings === "auto" ? use.ringsPass : rings === "allow",
      oneShot: use.oneShot,
      seed,
    };
  }

  async plan(request: PlanRequest): Promise<Plan> {
    const { world, settings } = this.setup;
    const reject: Reject = (cause, ...robots) => {
      const when = this.use.continuous ? `${Number(request.time.toFixed(3))} s` : `step ${request.time}`;
      const cells = robots.map((robot) => cellAt(world.grid, request.cells[robot]));
      throw new InvalidPlan(`${settings.planner} gave no valid plan at ${when}. ${cause}.`, robots, cells);
    };
    let paths: unknown;
    try {
      this.own ??= await this.create(structuredClone(this.rules));
      if (typeof this.own?.plan === "function") paths = await this.own.plan(this.describe(request));
    } catch (error) {
      const place = error instanceof Error ? /^\s+(at .+)$/m.exec(error.stack ?? "")?.[1] : undefined;
      reject(`It threw "${error instanceof Error ? error.message : String(error)}"${place ? ` ${place}` : ""}`);
    }
    if (typeof this.own?.plan !== "function") reject("Its default export must return an object with a plan method");
    const plan = readPaths(paths, request, world, this.rules, reject);
    return {
      ...plan,
      goals: this.use.continuous ? new OpenGoals(world.work, plan.robots).begin(request).mark(plan) : undefined,
    };
  }

  private describe({ time, steps, cells, headings, goalIndex, frozen, closed }: PlanRequest): PlannerRequest {
    const { grid, work } = this.setup.world;
    const robots = Array.from(cells, (cell, robot) => {
      const start = cellAt(grid, cell);
      const goals: Cell[] = [];
      for (let leastSteps = 0; leastSteps <= steps; ) {
        const next = work.goal(robot, goalIndex[robot] + goals.length);
        if (next < 0) break;
        const [from, to] = [goals.at(-1) ?? start, cellAt(grid, next)];
        leastSteps += Math.max(1, Math.abs(from.row - to.row) + Math.abs(from.col - to.col));
        goals.push(to);
      }
      return { ...start, heading: HEADING_NAMES[headings[robot]], goals, frozen: frozen?.[robot] === 1 };
    });
    const closedCells: Cell[] = [];
    for (let cell = closed?.indexOf(1) ?? -1; closed && cell >= 0; cell = closed.indexOf(1, cell + 1)) {
      closedCells.push(cellAt(grid, cell));
    }
    return { time, steps, robots, closed: closedCells };
  }
}

import type { Planner, PlanRequest } from "../planner/planner.js";
import { type PlannerUse, withPlannerDefaults } from "../scenario/planner-setup.js";
import type { Setup } from "../scenario/setup.js";
import { type Cell, cellAt, gridRows, HEADING_NAMES } from "../world/grid.js";
import type { Plan } from "../world/plan.js";
import { InvalidPlan } from "./invalid-plan.js";
import { type Reject, readPaths } from "./own-paths.js";
import type { CreatePlanner, OwnPlanner, PlannerRequest, PlannerWorld } from "./own-planner.js";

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
    return { ...plan, goals: this.use.continuous ? this.goalsMet(plan, request) : undefined };
  }

  private describe({ time, steps, cells, headings, goalIndex, frozen, closed }: PlanRequest): PlannerRequest {
    const { grid, tasks } = this.setup.world;
    const robots = Array.from(cells, (cell, robot) => {
      const start = cellAt(grid, cell);
      const goals: Cell[] = [];
      for (let leastSteps = 0; leastSteps <= steps; ) {
        const next = tasks.goal(robot, goalIndex[robot] + goals.length);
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

  private goalsMet({ robots, cells }: Plan, { goalIndex, frozen }: PlanRequest): Uint8Array {
    const { tasks } = this.setup.world;
    const met = new Uint8Array(cells.length);
    for (let robot = 0; robot < robots; robot++) {
      if (frozen?.[robot]) continue;
      for (let slot = robots + robot, index = goalIndex[robot]; slot < cells.length; slot += robots) {
        if (cells[slot] !== tasks.goal(robot, index)) continue;
        met[slot] = 1;
        index++;
      }
    }
    return met;
  }
}

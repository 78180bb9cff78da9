import type { Costs } from "../../planning/costs.js";
import type { PlanRequest } from "../../planning/planner.js";
import type { World } from "../../planning/world.js";
import type { Floor } from "../../site/floor.js";
import { type Cell, cellAt, HEADING_NAMES } from "../../site/grid.js";
import type { Guidance } from "../guidance/guidance.js";
import type { PlannerCosts, PlannerGoal, PlannerRequest, PlannerRobot } from "./own-planner.js";

/** The longest window of a built-in planner. Goals are listed at least as far as that looks, and then one more. */
const LONGEST_WINDOW = 6;

/** Tells a user's planner what a built-in one would know at each call, in plain data of its own. */
export class Briefing {
  /** One robot of each size. */
  private readonly examples: number[];
  private sentCosts: Costs[] = [];

  constructor(
    private readonly world: World,
    private readonly guidance?: Guidance,
  ) {
    this.examples = [...new Set(world.floors)].map((floor) => world.floors.indexOf(floor));
  }

  describe(request: PlanRequest): PlannerRequest {
    const { grid } = this.world;
    const { time, steps, cells, headings, frozen, readyIn } = request;
    const robots: PlannerRobot[] = [];
    for (let robot = 0; robot < cells.length; robot++) {
      const start = cellAt(grid, cells[robot]);
      robots.push({
        row: start.row,
        col: start.col,
        heading: HEADING_NAMES[headings[robot]],
        goals: this.goalsOf(robot, start, request),
        frozen: frozen?.[robot] === 1,
        readyIn: readyIn ? Math.round(readyIn[robot] * 100) / 100 : 0,
      });
    }
    const closed: Cell[] = [];
    request.closed?.forEach((is, cell) => void (is && closed.push(cellAt(grid, cell))));
    const costs = this.changedCosts(request);
    return { time, steps, robots, closed, ...(costs && { costs }) };
  }

  private goalsOf(robot: number, start: Cell, { goalIndex, steps }: PlanRequest): PlannerGoal[] {
    const { grid, work } = this.world;
    const goals: PlannerGoal[] = [];
    for (let leastSteps = 0, from = start; leastSteps <= steps + LONGEST_WINDOW; ) {
      const index = goalIndex[robot] + goals.length;
      const next = work.goal(robot, index);
      if (next < 0) break;
      const to = cellAt(grid, next);
      leastSteps += Math.max(1, Math.abs(from.row - to.row) + Math.abs(from.col - to.col));
      const service = work.stop(robot, index)?.service;
      goals.push(service === undefined ? to : { ...to, service });
      from = to;
    }
    return goals;
  }

  private changedCosts(request: PlanRequest): PlannerRequest["costs"] {
    const { guidance, examples } = this;
    if (!guidance) return undefined;
    guidance.update(request);
    const costs = examples.map((robot) => guidance.of(robot).costs);
    if (costs.every((own, index) => own === this.sentCosts[index])) return undefined;
    this.sentCosts = costs;
    const floors = examples.map((robot) => this.world.floors[robot]);
    return Object.fromEntries(floors.map((floor, index) => [floor.size, costsByCell(floor, costs[index])]));
  }
}

/** Row → column → the first letters of the headings along which a robot may leave that cell. */
export function movesByCell({ grid, nodeOf, exits }: Floor): string[][] {
  const letters = (node: number): string =>
    node < 0 ? "" : HEADING_NAMES.reduce((all, name, way) => (exits[node * 4 + way] < 0 ? all : all + name[0]), "");
  return Array.from({ length: grid.height }, (_, row) =>
    Array.from(nodeOf.subarray(row * grid.width, (row + 1) * grid.width), letters),
  );
}

function costsByCell({ cellOf, nodeOf }: Floor, { move, turn, reversal, wait }: Costs): PlannerCosts {
  const byCell = (byNode: Uint16Array, each: number): number[] => {
    const values = new Array<number>(nodeOf.length * each).fill(0);
    for (let node = 0; node < cellOf.length; node++) {
      for (let part = 0; part < each; part++) values[cellOf[node] * each + part] = byNode[node * each + part];
    }
    return values;
  };
  return { move: byCell(move, 4), turn: byCell(turn, 1), reversal: byCell(reversal, 1), wait: byCell(wait, 1) };
}

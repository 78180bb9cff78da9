import type { Costs } from "../../planning/costs.js";
import type { PlanRequest } from "../../planning/planner.js";
import type { World } from "../../planning/world.js";
import type { Floor } from "../../site/floor.js";
import { type Cell, cellAt, HEADING_NAMES } from "../../site/grid.js";
import type { Guidance } from "../guidance/guidance.js";
import type { PlannerCosts, PlannerGoal, PlannerRequest, PlannerRobot, PlannerWorld } from "./own-planner.js";

/** The longest window of a built-in planner. Goals are listed at least as far as that looks. */
const LONGEST_WINDOW = 6;

/** Tells a user's planner what a built-in one would know at each call, in plain data of its own. */
export class Briefing {
  /** One robot of each size → the costs of its moves, as the planner knows them. */
  private readonly known = new Map<number, Uint16Array>();

  constructor(
    private readonly world: World,
    private readonly guidance?: Guidance,
  ) {}

  /** The costs that later requests amend; nothing without guidance. */
  firstCosts(): PlannerWorld["costs"] {
    const { world, guidance } = this;
    if (!guidance) return undefined;
    return Object.fromEntries(
      [...new Set(world.floors)].map((floor) => {
        const robot = world.floors.indexOf(floor);
        const { costs } = guidance.of(robot);
        this.known.set(robot, costs.move);
        return [floor.size, costsByCell(floor, costs)];
      }),
    );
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
    const costChanges = this.costChanges(request);
    return { time, steps, robots, closed, ...(costChanges && { costChanges }) };
  }

  private goalsOf(robot: number, start: Cell, { goalIndex, steps }: PlanRequest): PlannerGoal[] {
    const { grid, work } = this.world;
    const goals: PlannerGoal[] = [];
    for (let leastSteps = 0, from = start; leastSteps <= steps + LONGEST_WINDOW || goals.length < 2; ) {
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

  /** Only the costs of moves ever change, and few of those at a time. */
  private costChanges(request: PlanRequest): PlannerRequest["costChanges"] {
    const { guidance, known } = this;
    if (!guidance) return undefined;
    guidance.update(request);
    const bySize = [...known].flatMap(([robot, before]) => {
      const { move } = guidance.of(robot).costs;
      if (move === before) return [];
      known.set(robot, move);
      const { size, cellOf } = this.world.floors[robot];
      const changes: [number, number][] = [];
      for (let edge = 0; edge < move.length; edge++) {
        if (move[edge] !== before[edge]) changes.push([cellOf[edge >> 2] * 4 + (edge & 3), move[edge]]);
      }
      return changes.length > 0 ? [[size, changes]] : [];
    });
    return bySize.length > 0 ? Object.fromEntries(bySize) : undefined;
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

import { headingBetween } from "../../../adg/graph/lattice.js";
import type { Plan } from "../../../adg/graph/plan.js";
import { stepPaces } from "../../planning/pace.js";
import type { PlanRequest } from "../../planning/planner.js";
import type { World } from "../../planning/world.js";
import { Random } from "../../site/random.js";
import { Guidance } from "../guidance/guidance.js";
import { GoalDistances } from "../md-pibt/goal-distances.js";
import { Draft } from "./draft.js";

/**
 * LRA (Li et al. 2021): robots keep to their paths, and wait wherever the next cell is taken. One without a path takes
 * a shortest way to its goal. Nobody gives way, so robots that meet head-on stand until a later plan parts them.
 */
export class LocalRepair {
  private readonly guidance: Guidance;
  private readonly distances: GoalDistances;
  private readonly random: Random;

  constructor(
    private readonly world: World,
    seed: number,
  ) {
    this.guidance = new Guidance(world, { parts: new Set(), paces: stepPaces(world, false), turnsTakeSteps: false });
    this.distances = new GoalDistances(world, this.guidance, 1);
    this.random = new Random(seed, "local repair");
  }

  plan(request: PlanRequest, paths: readonly number[][]): Plan {
    const { floors, grid } = this.world;
    this.guidance.update(request);
    this.distances.begin(request.time, request.goalIndex);
    const draft = new Draft(this.world, request);
    const cells = request.cells.slice();
    const taken = new Uint8Array(grid.kinds.length);
    cells.forEach((cell, robot) => {
      for (const offset of floors[robot].footprint.cells) taken[cell + offset] = 1;
    });
    const progress = new Int32Array(cells.length);
    const movable = [...cells.keys()].filter((robot) => !request.frozen?.[robot]);

    while (!draft.finished) {
      const wanted = cells.map((cell, robot) =>
        paths[robot].length > 0
          ? (paths[robot][progress[robot] + 1] ?? cell)
          : this.towardGoal(robot, request.goalIndex[robot], draft.open.cell[robot], cell),
      );
      // A robot goes only once its way is clear, so a chain moves up together, and no swap or ring can form.
      let waiting = this.random.shuffle(movable);
      for (let before = Infinity; waiting.length < before; ) {
        before = waiting.length;
        waiting = waiting.filter((robot) => {
          if (!this.tryMove(robot, cells[robot], wanted[robot], taken)) return true;
          cells[robot] = wanted[robot];
          progress[robot]++;
          return false;
        });
      }
      draft.add(cells);
    }
    return draft.plan;
  }

  private tryMove(robot: number, from: number, to: number, taken: Uint8Array): boolean {
    if (from === to) return true;
    const { footprint, nodeOf, grid } = this.world.floors[robot];
    const { shut } = this.guidance.of(robot);
    if (shut && shut[nodeOf[to]] > shut[nodeOf[from]]) return false;
    const heading = headingBetween(grid, from, to);
    if (footprint.leading[heading].some((offset) => taken[from + offset])) return false;
    for (const offset of footprint.trailing[heading]) taken[from + offset] = 0;
    for (const offset of footprint.leading[heading]) taken[from + offset] = 1;
    return true;
  }

  /** The next cell of a shortest way. */
  private towardGoal(robot: number, goalIndex: number, goal: number, cell: number): number {
    if (goal < 0 || goal === cell) return cell;
    const { exits, nodeOf, cellOf } = this.world.floors[robot];
    const table = this.distances.aim(robot, goalIndex, goal, cell);
    let best = { cell, cost: Infinity };
    for (let heading = 0; heading < 4 && table.reachable; heading++) {
      const edge = nodeOf[cell] * 4 + heading;
      if (exits[edge] < 0) continue;
      const cost = table.costs.move[edge] + table.costFrom(exits[edge], heading, 0);
      if (cost < best.cost) best = { cell: cellOf[exits[edge]], cost };
    }
    return best.cell;
  }
}

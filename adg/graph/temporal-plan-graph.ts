import type { Footprint } from "./footprint.js";
import type { DependencyGraph } from "./graph.js";
import { headingBetween, type Lattice } from "./lattice.js";
import type { Plan } from "./plan.js";
import type { Robot } from "./robot.js";
import type { ExecutionRules } from "./rules.js";

/**
 * A whole plan without goals, as moves and visits in flat arrays: 8 bytes a move, a quarter of what the dependency graph
 * takes. Moves are numbered robot after robot.
 */
export class TemporalPlanGraph {
  /** Robot → the number of its first move. One more entry ends the last robot's. */
  readonly firstMove: Int32Array;
  /** Move → the step at which it starts × 4 + its heading. Side by side, they cost one trip to memory and not two. */
  private readonly moves: Int32Array;
  /** The moves that enter each cell in planned order, cell after cell, and cell → where its own begin. */
  readonly visits: Int32Array;
  readonly firstVisit: Int32Array;

  /** The plan must be free of conflicts. `footprints` is by robot. */
  constructor(
    readonly grid: Lattice,
    readonly plan: Plan,
    footprints: readonly Footprint[],
  ) {
    const { robots, cells } = plan;
    const firstMove = new Int32Array(robots + 1);
    const firstVisit = new Int32Array(grid.width * grid.height + 1);
    const eachMove = (visit: (robot: number, step: number, from: number, heading: number) => void): void => {
      for (let step = 0, slot = 0; step < plan.steps; step++) {
        for (let robot = 0; robot < robots; robot++, slot++) {
          const from = cells[slot];
          if (from !== cells[slot + robots]) visit(robot, step, from, headingBetween(grid, from, cells[slot + robots]));
        }
      }
    };
    eachMove((robot, _, from, heading) => {
      firstMove[robot + 1]++;
      const leading = footprints[robot].leading[heading];
      for (let i = 0; i < leading.length; i++) firstVisit[from + leading[i] + 1]++;
    });
    for (const counts of [firstMove, firstVisit]) for (let i = 1; i < counts.length; i++) counts[i] += counts[i - 1];
    this.firstMove = firstMove.slice();
    this.firstVisit = firstVisit.slice();
    this.moves = new Int32Array(firstMove[robots]);
    this.visits = new Int32Array(firstVisit[grid.width * grid.height]);
    eachMove((robot, step, from, heading) => {
      const move = firstMove[robot]++;
      this.moves[move] = step * 4 + heading;
      const leading = footprints[robot].leading[heading];
      for (let i = 0; i < leading.length; i++) this.visits[firstVisit[from + leading[i]]++] = move;
    });
  }

  get moveCount(): number {
    return this.moves.length;
  }

  headingOf(move: number): number {
    return this.moves[move] & 3;
  }

  stepOf(move: number): number {
    return this.moves[move] >> 2;
  }

  /** How many moves in a row a robot makes along `heading`, once it has made `made`. */
  runFrom(robot: number, made: number, heading: number): number {
    const first = this.firstMove[robot] + made;
    let move = first;
    while (move < this.firstMove[robot + 1] && this.headingOf(move) === heading) move++;
    return move - first;
  }

  robotOf(move: number): number {
    let low = 0;
    for (let high = this.plan.robots; high - low > 1; ) {
      const middle = (low + high) >> 1;
      if (this.firstMove[middle] <= move) low = middle;
      else high = middle;
    }
    return low;
  }
}

/**
 * Hands a temporal plan graph to the dependency graph a few moves ahead of each robot. The gates see just what they would if it had all
 * been handed over at once: before a move joins a route, every earlier visit to the cells that it enters joins their
 * queues, even if the robot that makes it is still far away.
 */
export class PlanFeed {
  /** Cell → its first visit that is not yet in its queue. */
  private readonly nextVisit: Int32Array;

  constructor(
    private readonly planGraph: TemporalPlanGraph,
    private readonly graph: DependencyGraph,
    private readonly rules: ExecutionRules,
  ) {
    this.nextVisit = planGraph.firstVisit.slice();
  }

  /** Lengthens a robot's route to beyond the farthest authority that it could be granted before its next move ends. */
  topUp(robot: Robot): void {
    const { planGraph } = this;
    const { firstMove } = planGraph;
    const reach = robot.at + this.rules.maxAuthority[robot.id] / this.rules.cellSize + 2;
    while (robot.last < reach) {
      const number = firstMove[robot.id] + robot.last;
      if (number === firstMove[robot.id + 1]) return;
      this.graph.append(robot, planGraph.headingOf(number), planGraph.stepOf(number), this);
    }
  }

  /** Queues the cell's visits as far as that of the robot's move, unless a later visitor has had that done. */
  append(cell: number, robot: number, move: number): void {
    const { planGraph, nextVisit } = this;
    const { visits, firstMove } = planGraph;
    const queues = this.graph.visits;
    if (queues.find(cell, robot, move)) return;
    const own = firstMove[robot] + move - 1;
    for (let number = visits[nextVisit[cell]++]; number !== own; number = visits[nextVisit[cell]++]) {
      const visitor = planGraph.robotOf(number);
      queues.append(cell, visitor, number - firstMove[visitor] + 1);
    }
    queues.append(cell, robot, move);
  }
}

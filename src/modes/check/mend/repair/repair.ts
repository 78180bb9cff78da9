import { cellStep, headingBetween } from "../../../../../adg/graph/lattice.js";
import type { Plan } from "../../../../../adg/graph/plan.js";
import type { TemporalPlanGraph } from "../../../../../adg/graph/temporal-plan-graph.js";
import { type Conflict, findConflicts } from "../../../../planning/conflicts.js";
import { GroupSearch, USUAL_EFFORT } from "../../../../planning/group/group-search.js";
import { Pauses, type RunControl } from "../../../../simulation/run-loop.js";
import { Floor } from "../../../../site/floor.js";
import { cellAt } from "../../../../site/grid.js";
import type { Routes } from "../../routes.js";
import type { CheckSetup } from "../../setup.js";
import { PlanBuilder, type RobotMove } from "../plan-builder.js";
import { CellHolders, NOBODY } from "./cell-holders.js";
import { StepAside } from "./step-aside.js";
import { VisitOrder } from "./visit-order.js";

/** The effort allowed to the search for one ring. Each search that runs out halves it, so that many cannot take hours. */
const SEARCH_EFFORT = { first: 50 * USUAL_EFFORT, least: USUAL_EFFORT };

/** A ring that stays in the plan. Its step is that of the plan given. */
export interface ClosedRing extends Conflict {
  /** Whether the search proved that there is no way, or gave up. */
  readonly outcome: "impossible" | "unknown";
}

/**
 * A plan without the rings of a valid one, in which each robot still drives every cell of its route in order. A ring is
 * opened in the first of three ways that works: by a change of order, by stepping aside, or by a search.
 */
export async function repair(
  setup: CheckSetup,
  { planGraph, starts }: Routes,
  control: RunControl,
): Promise<{ plan: Plan; closed: ClosedRing[] }> {
  const { grid, plan, fleet } = setup;
  const pauses = new Pauses();
  const pause = async (share: number): Promise<void> => {
    control.onProgress?.(share);
    await pauses.take();
    control.signal?.throwIfAborted();
  };
  const order = new VisitOrder(
    planGraph,
    starts.map(({ footprint }) => footprint),
  );
  const sizes = fleet.map(({ size }) => size);
  for (const { robots, step } of findConflicts(grid, plan, sizes)) {
    order.openRing(robots, step);
    if (pauses.isDue) await pause(step / plan.steps / 2);
  }

  const floors = new Map([...new Set(sizes)].map((size) => [size, new Floor(grid, size)]));
  const occupancy = new CellHolders(
    sizes.flatMap((size) => floors.get(size) ?? []),
    plan.cells.slice(0, plan.robots),
  );
  const walk = new PlanWalk(planGraph, order, occupancy);
  for (let rank = 0; rank < plan.steps; rank++) {
    walk.begin(rank);
    do if (pauses.isDue) await pause((1 + rank / plan.steps) / 2);
    while (walk.passRing());
  }
  return { plan: walk.builder.plan(), closed: walk.closed };
}

/** Makes a plan's moves one at a time, rank by rank. What cannot be made that way is a ring. */
class PlanWalk {
  readonly builder: PlanBuilder;
  readonly closed: ClosedRing[] = [];
  /** Robot → its next move. Cell → the place in the queues of its next visit. */
  private readonly next: Int32Array;
  private readonly due: Int32Array;
  private rank = 0;
  /** The robots that have had a move of this rank to make. */
  private movers: number[] = [];
  private readonly search: GroupSearch;
  private effort = SEARCH_EFFORT.first;

  constructor(
    private readonly graph: TemporalPlanGraph,
    private readonly order: VisitOrder,
    private readonly occupancy: CellHolders,
  ) {
    const footprints = occupancy.floors.map(({ footprint }) => footprint);
    this.builder = new PlanBuilder(graph.grid, footprints, graph.plan);
    this.search = new GroupSearch(occupancy.floors);
    this.next = graph.firstMove.slice(0, -1);
    this.due = graph.firstVisit.slice();
  }

  /** Makes every move of this rank that no ring holds up. */
  begin(rank: number): void {
    this.rank = rank;
    this.movers = [...this.next.keys()].filter((robot) => this.hasMove(robot));
    this.makeMoves([...this.movers]);
  }

  /** Gets one ring's robots to their next cells, and makes the moves that waited for that. False if there is no ring. */
  passRing(): boolean {
    const { graph, occupancy, builder, next, movers } = this;
    while (movers.length > 0 && !this.hasMove(movers[movers.length - 1])) movers.pop();
    if (movers.length === 0) return false;
    const robots = this.ringBefore(movers[movers.length - 1]);
    const ring = robots.map((robot) => ({ robot, heading: graph.headingOf(next[robot]) }));
    const step = graph.stepOf(next[robots[0]]);
    const moves = this.open(ring);
    if (typeof moves === "string") {
      this.closed.push({
        kind: "ring",
        robots,
        step,
        ...cellAt(graph.grid, occupancy.cellOf[robots[0]]),
        outcome: moves,
      });
      occupancy.move(ring);
      builder.moveTogether(ring, step);
    } else for (const move of moves) this.make(move, step);
    for (const robot of robots) this.takeTurn(robot);
    this.makeMoves(robots.flatMap((robot) => [robot, ...this.followersOf(robot)]));
    return true;
  }

  /** Moves to be made one after another, in place of the ring's. */
  private open(ring: readonly RobotMove[]): RobotMove[] | ClosedRing["outcome"] {
    const { floors, cellOf: cells } = this.occupancy;
    const { grid } = floors[0];
    const small = ring.every(({ robot }) => floors[robot].size === 1);
    const aside = small ? new StepAside(this.occupancy, ring).find() : undefined;
    // Laps round one-way blocks are long, so a brief search for something shorter pays there.
    if (aside && !grid.forbidden) return aside;
    const targets = new Map(ring.map(({ robot, heading }) => [robot, cells[robot] + cellStep(grid, heading)]));
    const effort = aside ? USUAL_EFFORT / 4 : this.effort;
    const { outcome, moves } = this.search.solve({ cells, targets, returns: () => true, effort });
    if (aside && (outcome !== "solved" || aside.length <= moves.length)) return aside;
    if (outcome === "solved")
      return moves.map(({ robot, from, to }) => ({ robot, heading: headingBetween(grid, from, to) }));
    if (outcome === "unknown") this.effort = Math.max(SEARCH_EFFORT.least, this.effort / 2);
    return outcome;
  }

  private hasMove(robot: number): boolean {
    return this.next[robot] < this.graph.firstMove[robot + 1] && this.order.rank[this.next[robot]] <= this.rank;
  }

  private makeMoves(ready: number[]): void {
    const { graph, next } = this;
    for (let robot = ready.pop(); robot !== undefined; robot = ready.pop()) {
      while (this.hasMove(robot) && this.blockersOf(robot).length === 0) {
        this.make({ robot, heading: graph.headingOf(next[robot]) }, graph.stepOf(next[robot]));
        this.takeTurn(robot);
        ready.push(...this.followersOf(robot));
      }
    }
  }

  private make(move: RobotMove, notBefore: number): void {
    this.occupancy.move([move]);
    this.builder.move(move.robot, move.heading, notBefore);
  }

  /** Counts the robot's next move as made. */
  private takeTurn(robot: number): void {
    const move = this.next[robot]++;
    const { leading } = this.occupancy.floors[robot].footprint;
    for (const offset of leading[this.graph.headingOf(move)]) this.due[this.order.origin[move] + offset]++;
  }

  /** The robots that come next into the cells which this one has just left. */
  private followersOf(robot: number): number[] {
    const { graph, order, due } = this;
    const move = this.next[robot] - 1;
    const followers: number[] = [];
    for (const offset of this.occupancy.floors[robot].footprint.trailing[graph.headingOf(move)]) {
      const cell = order.origin[move] + offset;
      if (due[cell] < graph.firstVisit[cell + 1]) followers.push(order.robotOf[order.queues[due[cell]]]);
    }
    return followers;
  }

  /** The robots that stand on the cells of this one's next move, or that come first there. */
  private blockersOf(robot: number): number[] {
    const { order, occupancy } = this;
    const move = this.next[robot];
    const blockers: number[] = [];
    for (const offset of occupancy.floors[robot].footprint.leading[this.graph.headingOf(move)]) {
      const cell = order.origin[move] + offset;
      const first =
        occupancy.robotOn[cell] === NOBODY ? order.robotOf[order.queues[this.due[cell]]] : occupancy.robotOn[cell];
      if (first !== robot) blockers.push(first);
    }
    return blockers;
  }

  /** Robots that wait for each other and for no one else, and that hold this one up. The lowest comes first. */
  private ringBefore(robot: number): number[] {
    const awaitedBy = (first: number): number[] => {
      const awaited = new Set([first]);
      for (const other of awaited) for (const blocker of this.blockersOf(other)) awaited.add(blocker);
      return [...awaited];
    };
    // A robot in such a ring waits for fewer than any that is only held up by it.
    const fewest = awaitedBy(robot)
      .map(awaitedBy)
      .reduce((a, b) => (b.length < a.length ? b : a));
    return awaitedBy(fewest.reduce((a, b) => Math.min(a, b)));
  }
}

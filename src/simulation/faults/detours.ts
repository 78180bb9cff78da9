import type { Executor } from "../../../adg/executor/executor.js";
import type { ExecutionObserver } from "../../../adg/executor/observer.js";
import type { Robot } from "../../../adg/graph/robot.js";
import type { PlanRequest } from "../../planning/planner.js";
import type { World } from "../../planning/world.js";
import type { Setup } from "../../scenario/setup.js";
import type { Cell } from "../../site/grid.js";
import { cellName } from "../../site/grid.js";
import { locate } from "../../site/places.js";
import { RandomGoals } from "../../work/sources.js";
import type { Execution } from "../execution.js";
import { Diversions } from "./diversions.js";
import { lostStations } from "./lost-stations.js";
import type { Breakdown } from "./schedule.js";
import { FaultSchedule } from "./schedule.js";

const CELLS_NAMED = 5;

export interface FaultsResult {
  breakdowns: Breakdown[];
  /** Goals that were served elsewhere, their own cells being cut off. */
  goalsMoved: number;
  /** The stations and listed goals that faults have put out of reach for good. */
  cutOff: Cell[];
}

/** Says how faults changed the work, which can have made it easier. */
export function changedWorkWarnings({ goalsMoved, cutOff }: FaultsResult): string[] {
  const moved = `Faults moved ${goalsMoved} of the goals to other cells, which may be easier to serve.`;
  return [...cutOffWarnings(cutOff), ...(goalsMoved > 0 ? [moved] : [])];
}

function cutOffWarnings(cutOff: readonly Cell[]): string[] {
  if (cutOff.length === 0) return [];
  const more = cutOff.length > CELLS_NAMED ? ` and ${cutOff.length - CELLS_NAMED} more` : "";
  const cells = `${cutOff.slice(0, CELLS_NAMED).map(cellName).join(", ")}${more}`;
  return [`${cells} ${cutOff.length === 1 ? "is" : "are"} cut off for good, so the figures leave out the work there.`];
}

/** Has the planner route round a run's breakdowns and closures. */
export class Detours implements ExecutionObserver {
  readonly schedule: FaultSchedule;
  /** Goals that were served somewhere else than they were set. */
  private goalsMoved = 0;
  /** The cell of each such goal that the user had listed → a robot that had it. */
  private readonly listedMoved = new Map<number, number>();
  private readonly world: World;
  private readonly executor: Executor;
  private readonly diversions: Diversions;
  private frozen: Uint8Array | undefined;
  private closed: Uint8Array | undefined;
  /** What `closed` was made of. */
  private scheduled: Uint8Array | undefined;
  private strandedCells = "";

  constructor(setup: Setup, execution: Execution) {
    this.world = setup.world;
    this.executor = execution.executor;
    this.schedule = new FaultSchedule(setup, this.executor);
    this.diversions = new Diversions(setup.world, setup.settings.seed);
    // An order has no other place to go to, so it waits.
    if (!setup.orders) setup.world.work.divert = (robot, index, cell) => this.diversions.cellFor(robot, index, cell);
    this.executor.observe(this);
  }

  served({ id, cell: here }: Robot, goal: number): void {
    const { work } = this.world;
    const cell = work.stop(id, goal)?.cell ?? here;
    if (cell === here) return;
    this.goalsMoved++;
    if (!(work.source instanceof RandomGoals)) this.listedMoved.set(cell, id);
  }

  /** Whether the robot can only wait, until a fault ends that has an end. */
  excuses(robot: number, goal: number): boolean {
    return this.schedule.passing && (this.frozen?.[robot] === 1 || this.diversions.keepFrom(robot, goal));
  }

  result(): FaultsResult {
    const { world, schedule, goalsMoved } = this;
    const cutOff = lostStations(world, this.executor, schedule, this.listedMoved).map((cell) =>
      locate(world.grid, cell),
    );
    return { breakdowns: schedule.breakdowns, goalsMoved, cutOff };
  }

  /**
   * Follows each commit cut. A robot that cannot be freed from behind a broken one is frozen like it, and the cells
   * that it holds or is bound for are closed, so that no other robot comes to wait on it.
   */
  withdraw(): void {
    const { executor, schedule } = this;
    const stranded = schedule.active ? executor.withdraw(schedule.closed) : undefined;
    this.frozen = stranded && Uint8Array.from(stranded, (index) => (index < Infinity ? 1 : 0));
    const cells: number[] = [];
    stranded?.forEach((index, id) => {
      const robot = executor.robots[id];
      for (let move = Math.max(robot.at, index - 1); move <= robot.last; move++) {
        for (const offset of robot.footprint.cells) cells.push(robot.cellAfter(move) + offset);
      }
    });
    if (schedule.closed === this.scheduled && cells.join() === this.strandedCells) return;
    this.scheduled = schedule.closed;
    this.strandedCells = cells.join();
    const closed = schedule.closed?.slice() ?? new Uint8Array(this.world.grid.kinds.length);
    for (const cell of cells) closed[cell] = 1;
    this.closed = closed.includes(1) ? closed : undefined;
    this.diversions.setShut(this.closed);
  }

  /** The request, with what `withdraw` found. */
  inform(request: PlanRequest): PlanRequest {
    this.diversions.cells = request.cells;
    // A spread that adds fields leaves a new hidden class behind each time, which piles up over a long run.
    return Object.assign({}, request, { frozen: this.frozen, closed: this.closed });
  }
}

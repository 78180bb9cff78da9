import { type Costs, MAX_COST, withMoves } from "../../planning/costs.js";
import type { DistanceTable } from "../../planning/distance-table.js";
import type { PlanRequest } from "../../planning/planner.js";
import { Cuts } from "../../site/cuts.js";
import type { Floor, FloorShape } from "../../site/floor.js";
import type { Congestion } from "./congestion.js";
import type { CorridorReservation } from "./corridor-reservation.js";
import type { Highways } from "./highways.js";
import { openFloor } from "./open-floor.js";

// In cell times.
/** The least time between two sets of costs, and between two searches for one robot. */
const COSTS_INTERVAL = 12;
const SEARCH_INTERVAL = 30;
/** Nodes of new costs, and states of new searches, that each robot may use up in a cell time. Large maps refresh slowly. */
const COSTS_BUDGET = 1;
const SEARCH_BUDGET = 10;
/** States that a whole fleet may use up in a cell time, so that a step of 10,000 robots stays short. */
const FLEET_SEARCH_BUDGET = 125_000;
/** A robot is overdue this long after twice the time that it expected, and then keeps each route this long. */
const PATIENCE = 200;

/** The costs that steer the robots of one size, as they stand. */
export class FloorGuidance {
  /** `fixed`, with congestion and closures. */
  costs: Costs;
  /** Node → 1 where the robot would cover a closed cell or a frozen robot; undefined if there is no such place. */
  shut: Uint8Array | undefined = undefined;
  /** The floor without those nodes. */
  shape: FloorShape;
  reservation: CorridorReservation | undefined;
  private knownCuts: Cuts | undefined = undefined;
  private costsAt = 0;
  private searchBudget = SEARCH_BUDGET;
  private shutAt = -Infinity;

  /** `cellTime` is the time for one cell. `reserve` lays out signals. */
  constructor(
    readonly floor: Floor,
    public fixed: Costs,
    readonly cellTime: number,
    private readonly congestion: Congestion | undefined,
    private readonly highways?: Highways,
    private readonly reserve?: (shape: FloorShape, cuts: Cuts) => CorridorReservation,
  ) {
    this.costs = fixed;
    this.shape = floor;
    this.reservation = reserve?.(floor, this.cuts);
  }

  get cuts(): Cuts {
    this.knownCuts ??= new Cuts(this.shape);
    return this.knownCuts;
  }

  /** Whether a robot's table should be filled again with the present costs. */
  outdates(robot: number, table: DistanceTable, time: number): boolean {
    if (table.costs === this.costs) return false;
    if (table.filledAt < this.shutAt) return true;
    // A robot that is long overdue keeps its route longer, or it could go back and forth between two jams for ever.
    const isOverdue = time - table.startedAt > (PATIENCE + 2 * table.expectedMoves) * this.cellTime;
    if (isOverdue && time - table.filledAt < PATIENCE * this.cellTime) return false;
    const interval = Math.max(SEARCH_INTERVAL, table.effort / this.searchBudget) * this.cellTime;
    // Robots take turns, or they would all flee a jam at once and make the next.
    const phase = (robot * 0.618) % 1;
    return Math.floor(time / interval + phase) > table.filledAt / interval + phase;
  }

  /** Follows the highways, and the congestion if new costs are due. */
  refresh(request: PlanRequest): void {
    const { time } = request;
    const fleetSize = request.cells.length;
    if (this.highways?.follow(request)) {
      this.fixed = this.highways.costs;
      this.renew(time);
    }
    this.searchBudget = Math.min(SEARCH_BUDGET, FLEET_SEARCH_BUDGET / fleetSize);
    const interval = Math.max(COSTS_INTERVAL, this.floor.nodeCount / fleetSize / COSTS_BUDGET) * this.cellTime;
    if (this.congestion && time - this.costsAt >= interval) this.renew(time);
  }

  /** `cells` has a 1 for each cell that no robot may enter from now on. */
  shutCells(time: number, cells: Uint8Array): void {
    const { cellOf, footprint } = this.floor;
    const covers = (cell: number): number => (footprint.cells.some((offset) => cells[cell + offset]) ? 1 : 0);
    this.shut = cells.includes(1) ? Uint8Array.from(cellOf, covers) : undefined;
    this.shutAt = time;
    this.shape = this.shut ? openFloor(this.floor, cells) : this.floor;
    this.knownCuts = undefined;
    this.reservation = this.reserve?.(this.shape, this.cuts);
    this.renew(time);
  }

  private renew(time: number): void {
    const { floor, shut, fixed } = this;
    this.costs = this.congestion?.addTo(fixed, floor, this.highways?.against) ?? withMoves(fixed, fixed.move.slice());
    const { move } = this.costs;
    for (let edge = 0; shut && edge < move.length; edge++) {
      // Dear, not forbidden: a robot whose goal is cut off still drives up to the closure.
      if (move[edge] > 0 && shut[floor.neighbour[edge]] === 1) move[edge] = MAX_COST;
    }
    this.costsAt = time;
  }
}

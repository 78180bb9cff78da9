import { type ActionCosts, uniformCosts, weightedCosts } from "../../planning/costs.js";
import type { FleetState } from "../../planning/distance-table.js";
import type { Impasse } from "../../planning/impasse.js";
import type { Pace } from "../../planning/pace.js";
import type { PlanRequest } from "../../planning/planner.js";
import { withSlowMoves } from "../../planning/slow-moves.js";
import type { World } from "../../planning/world.js";
import type { Cuts } from "../../site/cuts.js";
import type { Floor, FloorShape } from "../../site/floor.js";
import { Congestion } from "./congestion.js";
import { CorridorReservation } from "./corridor-reservation.js";
import { FloorGuidance } from "./floor-guidance.js";
import type { GuidancePart } from "./guidance-parts.js";
import { STEERING_PARTS } from "./guidance-parts.js";
import { Highways } from "./highways.js";
import { Manoeuvres } from "./manoeuvres.js";
import { Metering } from "./metering.js";
import { Passing } from "./passing.js";
import { StuckGroups } from "./stuck-groups.js";
import { Trips } from "./trips.js";
import type { WaitingPlace } from "./waiting-places.js";
import { WaitingPlaces } from "./waiting-places.js";

/** Cost units in a move, under `auto`. */
const MOVE = 4;
/** Moves by which waiting in place must beat the alternatives. */
const WAIT_PENALTY = 15;
/** Moves that a robot may lose by giving way, before a search looks for a way that spares it. */
const SLIGHT_COST = 12;
/** Moves that a robot counts as nearer its goal for each cell time of its age, and again for each once it is overdue. */
const AGEING = 0.6;
const OVERDUE = 800;
/** Moves that a robot counts as farther for each cell time until it is ready, so that those who can drive choose first. */
const LATENESS = 6;
/** The share of its own time that a turn costs on top, as those behind a robot that turns must stop too. */
const TURN_SURCHARGE = 0.5;

export interface GuidanceOptions {
  /** The parts of `auto` that are on. With none, costs are steps, or the world's weights if it has them. */
  readonly parts: ReadonlySet<GuidancePart>;
  /** By robot. */
  readonly paces: readonly Pace[];
  /** Whether a turn takes the planner a step. */
  readonly turnsTakeSteps: boolean;
  /** The share that is charged of the costs that keep robots from meeting: highways, oncoming traffic and the weight of turns. */
  readonly caution?: number;
  /** Whether the planner's paths stop after one move. It would rather stand in a jam than pay a surcharge to turn out of it. */
  readonly makesSingleMoves?: boolean;
  /** Whether the planner gets most robots past each other by itself, so that a manoeuvre should come late. */
  readonly isPatient?: boolean;
  /** Whether robots stay on their first goal. */
  readonly oneShot?: boolean;
  /** How long a robot will keep others off the cell of its stop of that number. */
  serviceOf?(robot: number, stop: number): number;
}

/** All that steers robots beyond the paper's planner: what their actions cost, who goes first, and who should wait. */
export class Guidance {
  readonly busy: Uint8Array;
  /** Robot → a number; those with a higher one are planned first. */
  readonly precedence: Int8Array;
  readonly waitPenalty: number | undefined;
  /** The most that a path may lose against a robot's best, for it to be tried first; Infinity without courtesy. */
  readonly slightCost: number;
  /** Whether any part is on that changes costs or priorities. */
  readonly isAuto: boolean;
  readonly manoeuvres: Manoeuvres;
  private readonly passing: Passing | undefined;
  private readonly metering: Metering | undefined;
  private readonly trips: Trips;
  private readonly waiting: WaitingPlaces;
  private readonly floors: FloorGuidance[];
  private readonly byRobot: FloorGuidance[];
  private readonly congestion: Congestion | undefined;
  private closed: Uint8Array | undefined;
  private frozenCells = "";
  private readyIn: Float64Array | undefined;

  constructor(
    private readonly world: World,
    private readonly options: GuidanceOptions,
  ) {
    const { floors } = world;
    const { parts, paces } = options;
    this.isAuto = STEERING_PARTS.some((part) => parts.has(part));
    this.busy = new Uint8Array(floors.length);
    this.precedence = new Int8Array(floors.length);
    // Robots that would rather wait than back off can wall a large one in for good.
    const allSmall = world.floors.every(({ size }) => size === 1);
    this.waitPenalty = parts.has("timing") && allSmall ? WAIT_PENALTY * MOVE : undefined;
    this.slightCost = parts.has("courtesy") ? SLIGHT_COST * MOVE : Infinity;
    // In steps a stop costs a robot nothing more, so a meeting is not worth a detour.
    const caution = paces.some(({ stop }) => stop > 0) ? options.caution : 0;
    this.congestion = parts.has("stalls") && floors.length > 1 ? new Congestion(world, paces, caution) : undefined;
    const distinct = [...new Set(floors)];
    this.floors = distinct.map((floor) => this.guide(floor));
    this.byRobot = floors.map((floor) => this.floors[distinct.indexOf(floor)]);
    this.manoeuvres = new Manoeuvres(world, options.turnsTakeSteps);
    this.trips = new Trips(paces);
    this.waiting = new WaitingPlaces(this.byRobot, this.trips);
    const { oneShot = false, serviceOf = () => 0 } = options;
    if (parts.has("passing")) {
      const stuck = new StuckGroups(
        this.byRobot,
        this.trips,
        this.manoeuvres,
        this.waiting,
        oneShot,
        options.isPatient,
      );
      this.passing = new Passing(this.byRobot, this.trips, stuck, this.manoeuvres, oneShot);
    }
    if (parts.has("metering"))
      this.metering = new Metering(world, this.trips, this.waiting, this.congestion, paces[0].cell, serviceOf);
  }

  get impasses(): Impasse[] {
    return this.passing?.impasses ?? [];
  }

  of(robot: number): FloorGuidance {
    return this.byRobot[robot];
  }

  holdOn(robot: number): WaitingPlace | undefined {
    return this.waiting.of(robot);
  }

  /** Takes in the state of the fleet before a plan is made. */
  update(request: PlanRequest): void {
    const { busy } = request;
    if (busy && this.options.parts.has("timing")) this.busy.set(busy);
    this.readyIn = request.readyIn;
    this.congestion?.observe(request);
    this.updateShut(request);
    this.manoeuvres.begin(request);
    for (const floor of this.floors) floor.refresh(request);
  }

  /**
   * Says who waits and who is led past others in a plan, once robots have their tables and each one's `distance` to its goal.
   * Returns whether a manoeuvre has begun, which the safe paths of earlier plans may run into.
   */
  direct(request: PlanRequest, fleet: FleetState, distance: Int32Array): boolean {
    if (!this.isAuto && !this.metering && !this.passing) return false;
    this.trips.update(request, fleet, distance);
    this.metering?.update(request, fleet);
    const mustWait = new Set(this.metering?.held);
    for (const { reservation } of this.floors) {
      reservation?.update(request.time, fleet, mustWait);
      for (const robot of reservation?.stopped ?? []) mustWait.add(robot);
    }
    this.waiting.update(request.time, mustWait, fleet);
    return this.passing?.update(request, fleet, distance, this.metering?.held) ?? false;
  }

  /** Sets `precedence` for a step, and takes each robot's age off its `distance`, so that none starves. */
  prioritise({ cells, tables, ages }: FleetState, distance: Int32Array): void {
    const ageing = this.options.parts.has("ageing");
    if (!ageing && !this.floors[0].reservation && !this.metering) return;
    for (let robot = 0; robot < cells.length; robot++) {
      const { reservation, floor, cellTime } = this.byRobot[robot];
      if (this.waiting.has(robot)) this.precedence[robot] = -1;
      else
        this.precedence[robot] = reservation?.precedenceOf(robot, floor.nodeOf[cells[robot]], tables[robot].goal) ?? 0;
      if (!ageing || distance[robot] === 0) continue;
      const age = ages[robot] / cellTime;
      const late = (this.readyIn?.[robot] ?? 0) / cellTime;
      const moves = AGEING * (age + Math.max(0, age - OVERDUE)) - LATENESS * late;
      // 0 is kept for a robot on its goal.
      distance[robot] = distance[robot] - Math.floor(MOVE * moves) || -1;
    }
  }

  private guide(floor: Floor): FloorGuidance {
    const { floors, weights } = this.world;
    const { parts, paces, turnsTakeSteps, caution = 1 } = this.options;
    const robots = floors.flatMap((other, robot) => (other === floor ? [robot] : []));
    const { cell: cellTime, ...pace } = paces[robots[0]];
    const { congestion } = this;
    const slow = this.world.slowMoves?.get(floor);
    if (weights) {
      const weighted = withSlowMoves(weightedCosts(floor, weights, turnsTakeSteps), slow);
      return new FloorGuidance(floor, weighted, cellTime, congestion);
    }

    const move = this.isAuto || slow ? MOVE : 1;
    const surcharge = this.options.makesSingleMoves ? 0 : caution * TURN_SURCHARGE;
    const real = (time: number): number =>
      Math.round(Math.min(100, (time + pace.stop) / cellTime) * move * (1 + surcharge));
    const step = turnsTakeSteps ? move : 0;
    const turns: Pick<ActionCosts, "turn" | "reversal"> = parts.has("turns")
      ? { turn: Math.max(step, real(pace.turn)), reversal: Math.max(2 * step, real(pace.reversal)) }
      : { turn: step, reversal: 2 * step };
    const plain = withSlowMoves(uniformCosts(floor, { ...turns, move, wait: move }), slow);

    const highways = parts.has("lanes") ? new Highways(floor, this.world, plain, cellTime, caution) : undefined;
    const fixed = highways?.costs ?? plain;
    const reserve = (shape: FloorShape, cuts: Cuts): CorridorReservation =>
      new CorridorReservation(shape, cuts, robots, floors.length, cellTime);
    return new FloorGuidance(
      floor,
      fixed,
      cellTime,
      this.congestion,
      highways,
      parts.has("signals") ? reserve : undefined,
    );
  }

  private updateShut({ closed, frozen, cells, time }: PlanRequest): void {
    const frozenCells: number[] = [];
    frozen?.forEach((is, robot) => {
      if (is) for (const offset of this.world.floors[robot].footprint.cells) frozenCells.push(cells[robot] + offset);
    });
    if (closed === this.closed && frozenCells.join() === this.frozenCells) return;
    this.closed = closed;
    this.frozenCells = frozenCells.join();
    const shut = closed?.slice() ?? new Uint8Array(this.world.grid.kinds.length);
    for (const cell of frozenCells) shut[cell] = 1;
    for (const floor of this.floors) floor.shutCells(time, shut);
  }
}

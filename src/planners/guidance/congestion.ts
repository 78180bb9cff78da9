import { type Costs, MAX_COST, withMoves } from "../../planning/costs.js";
import type { Pace } from "../../planning/pace.js";
import type { PlanRequest } from "../../planning/planner.js";
import type { World } from "../../planning/world.js";
import type { Floor } from "../../site/floor.js";
import { Flows, keptAfter, scale } from "./flows.js";

/** How long standing is remembered, in cell times. */
const MEMORY = 200;
/** Moves that it costs to enter a cell on which a robot always stands. */
const STANDING_COST = 10;
/** Moves that it costs to drive against a highway in the midst of a jam. This keeps a way out open. */
const JAMMED_HIGHWAY_COST = 15;
/** The share of standing robots from which a place is close to gridlock, and the moves that a full one costs to enter. */
const GRIDLOCK = 0.45;
const GRIDLOCK_COST = 150;
/** Moves that it costs to enter a cell which one robot leaves in each cell time: toward oneself, and across one's way. */
const ONCOMING_COST = 55;
const CROSSING_COST = 14;
/** The share of the mean extra cost of the moves driven that searches expect of every move. It keeps them narrow. */
const EXPECTED_SHARE = 0.8;
/** Passes of smoothing that turn congestion into jams. */
const JAM_SPREAD = 4;

/**
 * For each cell, a moving average of the share of time that a robot stood on it without finishing a move, and of the robots
 * that drove through it. To shun oncoming traffic is to follow others, so lanes form wherever they are needed.
 */
export class Congestion {
  private readonly share: Float32Array;
  /** Cell → a moving average of its toll, in moves. */
  private readonly tolls: Float32Array;
  private readonly flows: Flows;
  private readonly cells: Int32Array;
  /** Robot → when it should have left its cell. */
  private readonly due: Float64Array;
  private observedAt = 0;
  private fadedAt = 0;

  constructor(
    private readonly world: World,
    private readonly paces: readonly Pace[],
    /** The share of the cost of meetings that is charged. */
    private readonly caution = 1,
  ) {
    const { floors } = world;
    this.share = new Float32Array(floors[0].grid.kinds.length);
    this.tolls = new Float32Array(this.share.length);
    this.flows = new Flows(world.grid);
    this.cells = new Int32Array(floors.length).fill(-1);
    this.due = new Float64Array(floors.length);
  }

  observe({ time, positions, goalIndex }: PlanRequest): void {
    const { share, cells, due, observedAt } = this;
    const memory = MEMORY * this.paces[0].cell;
    for (let robot = 0; robot < positions.length; robot++) {
      if (positions[robot] !== cells[robot]) {
        if (cells[robot] >= 0) this.flows.add(cells[robot], positions[robot]);
        cells[robot] = positions[robot];
        due[robot] = observedAt + this.paces[robot].cell * (1 + this.slowness(robot, cells[robot]));
      } else if (time > due[robot]) {
        // An idle robot that need not turn or speed up is out of the way as soon as it is asked.
        const { stop, turn } = this.paces[robot];
        if (stop + turn === 0 && !this.world.work.stop(robot, goalIndex[robot])) continue;
        const covered = this.world.floors[robot].footprint.cells;
        const stood = (time - Math.max(observedAt, due[robot])) / memory;
        for (let i = 0; i < covered.length; i++) share[cells[robot] + covered[i]] += stood;
      }
    }
    this.observedAt = time;
  }

  /** Takes in a toll on a cell, as moves × the time for which it has applied. */
  charge(cell: number, toll: number): void {
    this.tolls[cell] += toll / (MEMORY * this.paces[0].cell);
  }

  /** `fixed`, with the cost of the congestion added to each move. `against` marks the moves that go against a highway. */
  addTo(fixed: Costs, floor: Floor, against: Uint8Array | undefined): Costs {
    this.fade();
    const { cellOf, neighbour, nodeCount, footprint, roomy } = floor;
    const congestion = new Float32Array(nodeCount);
    for (let node = 0; node < nodeCount; node++) {
      for (let i = 0; i < footprint.cells.length; i++) {
        congestion[node] += this.share[cellOf[node] + footprint.cells[i]] / floor.size;
      }
    }
    const jams = spread(floor, congestion);
    const { moves, rate } = this.flows;
    const move = fixed.move.slice();
    let driven = 0;
    let spent = 0;
    for (let node = 0; node < nodeCount; node++) {
      const cell = cellOf[node];
      // In a corridor, so steep a cost would only send robots against the highways.
      const gridlock = jams[node] > GRIDLOCK && roomy[node] === 1 ? GRIDLOCK_COST * (jams[node] - GRIDLOCK) : 0;
      const entering = STANDING_COST * congestion[node] + gridlock + this.tolls[cell];
      for (let back = 0; back < 4; back++) {
        const from = neighbour[node * 4 + back];
        const edge = from * 4 + (back ^ 2);
        if (from < 0 || move[edge] === 0) continue;
        const jammed = against?.[edge] ? JAMMED_HIGHWAY_COST * jams[node] : 0;
        const crossing = moves[cell * 4 + (back ^ 1)] + moves[cell * 4 + (back ^ 3)];
        const meetings = this.caution * rate * (ONCOMING_COST * moves[cell * 4 + back] + CROSSING_COST * crossing);
        move[edge] = Math.min(MAX_COST, move[edge] + (entering + jammed + meetings) * fixed.usualMove + 0.5);
        const times = moves[cellOf[from] * 4 + (back ^ 2)];
        driven += times;
        spent += times * move[edge];
      }
    }
    const mean = driven > 0 ? spent / driven : 0;
    return withMoves(
      fixed,
      move,
      fixed.expectedMove + Math.round(EXPECTED_SHARE * Math.max(0, mean - fixed.expectedMove)),
    );
  }

  /** Cell times that a slow zone can add to a move from `cell`. A robot that crawls through one is not standing. */
  private slowness(robot: number, cell: number): number {
    const floor = this.world.floors[robot];
    const slow = floor.grid.speedLimit && this.world.slowMoves?.get(floor);
    const edge = floor.nodeOf[cell] * 4;
    return slow ? Math.max(slow[edge], slow[edge + 1], slow[edge + 2], slow[edge + 3]) : 0;
  }

  private fade(): void {
    const cellTimes = (this.observedAt - this.fadedAt) / this.paces[0].cell;
    for (const values of [this.share, this.tolls]) scale(values, keptAfter(cellTimes, MEMORY));
    this.flows.fade(cellTimes);
    this.fadedAt = this.observedAt;
  }
}

/** Averages each node with its neighbours, several times over. */
function spread({ neighbour, nodeCount }: Floor, values: Float32Array): Float32Array {
  let [from, to] = [values.slice(), new Float32Array(nodeCount)];
  for (let pass = 0; pass < JAM_SPREAD; pass++) {
    for (let node = 0; node < nodeCount; node++) {
      let sum = from[node];
      for (let edge = node * 4; edge < node * 4 + 4; edge++) sum += from[neighbour[edge] < 0 ? node : neighbour[edge]];
      to[node] = sum / 5;
    }
    [from, to] = [to, from];
  }
  return from;
}

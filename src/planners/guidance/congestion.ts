import { type Costs, MAX_COST } from "../../planning/costs.js";
import type { Pace } from "../../planning/pace.js";
import type { PlanRequest } from "../../planning/planner.js";
import type { World } from "../../planning/world.js";
import type { Floor } from "../../site/floor.js";

/** How long standing is remembered, in cell times. */
const MEMORY = 120;
/** Moves that it costs to enter a cell on which a robot always stands. */
const STANDING_COST = 8;
/** Moves that it costs to drive against a highway in the midst of a jam. This keeps a way out open. */
const JAMMED_HIGHWAY_COST = 20;
/** The share of standing robots from which a place is close to gridlock, and the moves that a full one costs to enter. */
const GRIDLOCK = 0.45;
const GRIDLOCK_COST = 150;
/** Passes of smoothing that turn congestion into jams. */
const JAM_SPREAD = 4;

/** For each cell, a moving average of the share of time that a robot stood on it without finishing a move. */
export class Congestion {
  private readonly share: Float32Array;
  /** Cell → a moving average of its toll, in moves. */
  private readonly tolls: Float32Array;
  private readonly cells: Int32Array;
  /** Robot → when it should have left its cell. */
  private readonly due: Float64Array;
  private observedAt = 0;
  private fadedAt = 0;

  constructor(
    private readonly world: World,
    private readonly paces: readonly Pace[],
  ) {
    const { floors } = world;
    this.share = new Float32Array(floors[0].grid.kinds.length);
    this.tolls = new Float32Array(this.share.length);
    this.cells = new Int32Array(floors.length).fill(-1);
    this.due = new Float64Array(floors.length);
  }

  observe({ time, positions, goalIndex }: PlanRequest): void {
    const { share, cells, due, observedAt } = this;
    const memory = MEMORY * this.paces[0].cell;
    for (let robot = 0; robot < positions.length; robot++) {
      if (positions[robot] !== cells[robot]) {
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
  addTo(fixed: Costs, floor: Floor, against: Uint8Array | undefined): Uint16Array {
    this.fade();
    const { cellOf, neighbour, nodeCount, footprint } = floor;
    const congestion = new Float32Array(nodeCount);
    for (let node = 0; node < nodeCount; node++) {
      for (let i = 0; i < footprint.cells.length; i++) {
        congestion[node] += this.share[cellOf[node] + footprint.cells[i]] / floor.size;
      }
    }
    const jams = spread(floor, congestion);
    const move = fixed.move.slice();
    for (let edge = 0; edge < move.length; edge++) {
      if (move[edge] === 0) continue;
      const node = neighbour[edge];
      const jammed = against?.[edge] ? JAMMED_HIGHWAY_COST * jams[node] : 0;
      // In a corridor, so steep a cost would only send robots against the highways.
      const gridlock = jams[node] > GRIDLOCK && floor.roomy[node] === 1 ? GRIDLOCK_COST * (jams[node] - GRIDLOCK) : 0;
      const extra = STANDING_COST * congestion[node] + jammed + gridlock + this.tolls[cellOf[node]];
      move[edge] = Math.min(MAX_COST, move[edge] + extra * fixed.usualMove + 0.5);
    }
    return move;
  }

  /** Cell times that a slow zone can add to a move from `cell`. A robot that crawls through one is not standing. */
  private slowness(robot: number, cell: number): number {
    const floor = this.world.floors[robot];
    const slow = floor.grid.speedLimit && this.world.slowMoves?.get(floor);
    const edge = floor.nodeOf[cell] * 4;
    return slow ? Math.max(slow[edge], slow[edge + 1], slow[edge + 2], slow[edge + 3]) : 0;
  }

  private fade(): void {
    // Math.exp may round differently from one machine to the next.
    const kept = 1 / (1 + (this.observedAt - this.fadedAt) / (MEMORY * this.paces[0].cell));
    for (const values of [this.share, this.tolls]) {
      for (let cell = 0; cell < values.length; cell++) values[cell] = values[cell] < 1e-4 ? 0 : values[cell] * kept;
    }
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

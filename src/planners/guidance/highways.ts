import { cellStep } from "../../../adg/graph/lattice.js";
import type { Costs } from "../../planning/costs.js";
import { withMoves } from "../../planning/costs.js";
import type { PlanRequest } from "../../planning/planner.js";
import type { World } from "../../planning/world.js";
import type { Floor } from "../../site/floor.js";

/** Cells across which two parallel highways still count as neighbours. */
const SIGHT = 16;
/** A run with this many cells between two walls is an aisle, where one robot going the wrong way stops a whole convoy. */
const AISLE_CELLS = 8;
/** How many times worse that is than going against a highway where there is room to pass. */
const AISLE_WEIGHT = 8;

/** Moves that it costs to drive against a highway, and the share of cells with a robot from which that applies in full. */
const HIGHWAY_COST = 2.25;
const FULL_HIGHWAYS = 0.08;
/** Cell times over which the number of robots under way is averaged. */
const MEMORY = 120;

/** Highways are a detour for nothing where robots seldom meet, so their cost follows the robots that have a goal. */
export class Highways {
  readonly against: Uint8Array;
  costs: Costs;
  private cost = 0;
  /** The cells that the others under way cover, as one robot finds them: a moving average, and its time. */
  private covered: number;
  private coveredAt = 0;

  constructor(
    private readonly floor: Floor,
    private readonly world: World,
    private readonly plain: Costs,
    private readonly cellTime: number,
    private readonly share: number,
  ) {
    this.against = againstHighways(floor);
    this.costs = plain;
    this.covered = this.coveredBy((robot) => world.work.stop(robot, 0) !== undefined);
    this.reprice();
  }

  /** Returns whether `costs` has changed. */
  follow({ time, goalIndex }: PlanRequest): boolean {
    const weight = Math.min(1, (time - this.coveredAt) / (MEMORY * this.cellTime));
    if (weight < 0.1) return false;
    const now = this.coveredBy((robot) => this.world.work.stop(robot, goalIndex[robot]) !== undefined);
    this.covered += weight * (now - this.covered);
    this.coveredAt = time;
    return this.reprice();
  }

  private coveredBy(isUnderWay: (robot: number) => boolean): number {
    const others = this.world.floors.filter((_, robot) => isUnderWay(robot)).slice(1);
    return others.reduce((cells, { size }) => cells + size * size, 0);
  }

  private reprice(): boolean {
    const { plain, against } = this;
    const crowding = this.covered / this.floor.mainPart.length;
    const cost = Math.round(this.share * HIGHWAY_COST * plain.usualMove * Math.min(1, crowding / FULL_HIGHWAYS));
    if (cost === this.cost) return false;
    this.cost = cost;
    this.costs = withMoves(
      plain,
      plain.move.map((move, edge) => (move > 0 ? move + against[edge] * cost : 0)),
    );
    return true;
  }
}

/**
 * Gives every straight run of the floor a direction. Longer runs choose first, and each runs against the nearest runs
 * beside it, so that a way back is always near. Returns node × 4 + heading → 0 for a move along its highway, and for one
 * against it, how bad that is.
 */
export function againstHighways(floor: Floor): Uint8Array {
  const against = new Uint8Array(floor.nodeCount * 4);
  for (const heading of [0, 1]) {
    /** Cell → 1 if its highway runs along `heading`, −1 if against, 0 if it has none. */
    const direction = new Int8Array(floor.grid.kinds.length);
    for (const run of straightRuns(floor, heading).sort((a, b) => b.length - a.length)) {
      const beside = run.reduce((sum, node) => sum + pull(floor, direction, floor.cellOf[node], heading), 0);
      const walled = (node: number): boolean =>
        floor.neighbour[node * 4 + 1 - heading] < 0 && floor.neighbour[node * 4 + 3 - heading] < 0;
      const isAisle = run.filter(walled).length >= AISLE_CELLS;
      for (const node of run) {
        direction[floor.cellOf[node]] = beside > 0 ? -1 : 1;
        against[node * 4 + (beside > 0 ? heading : heading + 2)] = isAisle && walled(node) ? AISLE_WEIGHT : 1;
      }
    }
  }
  return against;
}

function straightRuns({ nodeCount, neighbour }: Floor, heading: number): number[][] {
  const runs: number[][] = [];
  for (let first = 0; first < nodeCount; first++) {
    if (neighbour[first * 4 + heading + 2] >= 0 || neighbour[first * 4 + heading] < 0) continue;
    const run: number[] = [];
    for (let node = first; node >= 0; node = neighbour[node * 4 + heading]) run.push(node);
    runs.push(run);
  }
  return runs;
}

/** The directions of the nearest highway on each side of a cell, the nearer counting for more. */
function pull({ grid }: Floor, direction: Int8Array, cell: number, heading: number): number {
  const stride = cellStep(grid, 1 - heading);
  const across = heading === 0 ? Math.floor(cell / grid.width) : cell % grid.width;
  const room = [across, (heading === 0 ? grid.height : grid.width) - 1 - across];
  let sum = 0;
  for (const side of [0, 1]) {
    for (let away = 1; away <= Math.min(SIGHT, room[side]); away++) {
      const other = direction[cell + (side === 0 ? -away : away) * stride];
      sum += other / away;
      if (other !== 0) break;
    }
  }
  return sum;
}

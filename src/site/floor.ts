import { Footprint } from "../../adg/graph/footprint.js";
import { COL_STEP, ROW_STEP } from "../../adg/graph/lattice.js";
import { BLOCKED, type Grid } from "./grid.js";
import { findParts, flood, reversed } from "./reach.js";

/** How a floor's nodes are joined, whichever way robots may drive. */
export type FloorShape = Pick<Floor, "grid" | "nodeCount" | "nodeOf" | "cellOf" | "neighbour" | "roomy" | "mainPart">;

/** The map as a robot of one size finds it: a graph whose nodes are the places where its top-left cell can stand. */
export class Floor {
  readonly footprint: Footprint;
  readonly nodeCount: number;
  /** Cell → node, or −1 where the robot does not fit. */
  readonly nodeOf: Int32Array;
  /** Node → cell. */
  readonly cellOf: Int32Array;
  /** Node × 4 + heading → the node one move on, or −1. It leaves out forbidden moves, and those with no way back. */
  readonly exits: Int32Array;
  /** The floor's shape: as `exits`, with each of its moves in both directions. */
  readonly neighbour: Int32Array;
  /** Node → the number of its part. Within a part, a robot can drive anywhere and back. */
  readonly partOf: Int32Array;
  /** The cells of the largest part, in order. */
  readonly mainPart: Int32Array;
  /** Node → 1 if it is part of a free 2 × 2 block, where one robot can stand aside for another. */
  readonly roomy: Uint8Array;
  /** The number of the largest part. */
  private readonly main: number;
  /** The nodes of one-way lanes that lead into the largest part from nowhere. A robot may start there, and drive out. */
  private readonly leadIn = new Set<number>();

  constructor(
    readonly grid: Grid,
    readonly size: number,
  ) {
    this.footprint = new Footprint(grid, size);
    this.cellOf = fittingCells(grid, size);
    this.nodeCount = this.cellOf.length;
    this.nodeOf = new Int32Array(grid.kinds.length).fill(-1);
    for (let node = 0; node < this.nodeCount; node++) this.nodeOf[this.cellOf[node]] = node;
    this.exits = this.neighbour = this.allowedMoves();
    const { partOf, sizes } = findParts(this.exits, !grid.forbidden);
    this.partOf = partOf;
    this.main = sizes.reduce((largest, nodes, part) => (nodes > sizes[largest] ? part : largest), 0);
    this.mainPart = sizes.length > 1 ? this.cellsOfPart(this.main) : this.cellOf;
    if (grid.forbidden) {
      this.dropMovesOfNoReturn(sizes);
      this.neighbour = reversed(this.exits).map((before, edge) => Math.max(before, this.exits[edge]));
    }
    this.roomy = roomyNodes(this.neighbour);
  }

  /** The part that a robot works in if it starts on `cell`. */
  partFrom(cell: number): number {
    const node = this.nodeOf[cell];
    return this.leadIn.has(node) ? this.main : this.partOf[node];
  }

  /** In order. */
  cellsOfPart(part: number): Int32Array {
    if (part === this.main && this.mainPart) return this.mainPart;
    const { partOf, cellOf } = this;
    const cells = new Int32Array(partOf.reduce((count, own) => (own === part ? count + 1 : count), 0));
    for (let node = 0, count = 0; count < cells.length; node++)
      if (partOf[node] === part) cells[count++] = cellOf[node];
    return cells;
  }

  /** Whether a robot that starts on `from` can drive to `to`, and come to it again from anywhere that it may go. */
  connects(from: number, to: number): boolean {
    return this.nodeOf[from] >= 0 && this.nodeOf[to] >= 0 && this.partFrom(from) === this.partOf[this.nodeOf[to]];
  }

  /** Node → the fewest moves from `cell`, or −1. */
  movesFrom(cell: number): Int32Array {
    const moves = new Int32Array(this.nodeCount).fill(-1);
    flood(this.exits, this.nodeOf[cell], moves);
    return moves;
  }

  /** The moves of a long trip in the part of `cell`: at least half those of the longest, and on most floors all. */
  movesAcross(cell: number): number {
    const queue = new Int32Array(this.nodeCount);
    const distance = new Int32Array(this.nodeCount);
    const farthest = (moves: Int32Array, node: number): number =>
      flood(moves, node, distance.fill(-1), queue).at(-1) ?? node;
    const end = farthest(this.exits, this.nodeOf[cell]);
    const from = distance[farthest(this.exits, end)];
    return this.grid.forbidden ? Math.max(from, distance[farthest(reversed(this.exits), end)]) : from;
  }

  private allowedMoves(): Int32Array {
    const { grid, cellOf, nodeOf, footprint } = this;
    const moves = new Int32Array(this.nodeCount * 4);
    for (let edge = 0; edge < moves.length; edge++) {
      const [cell, heading] = [cellOf[edge >> 2], edge & 3];
      const row = Math.floor(cell / grid.width) + ROW_STEP[heading];
      const col = (cell % grid.width) + COL_STEP[heading];
      const offMap = row < 0 || row >= grid.height || col < 0 || col >= grid.width;
      moves[edge] = offMap || footprint.isForbidden(cell, heading) ? -1 : nodeOf[row * grid.width + col];
    }
    return moves;
  }

  /** A robot that left its part, if only to give way, would never get back to its goals. */
  private dropMovesOfNoReturn(partSizes: readonly number[]): void {
    const { exits, partOf, leadIn } = this;
    const back = reversed(exits);
    const addLanesInto = (node: number): void => {
      for (let edge = node * 4; edge < node * 4 + 4; edge++) {
        if (back[edge] >= 0 && partSizes[partOf[back[edge]]] === 1) leadIn.add(back[edge]);
      }
    };
    if (this.mainPart.length > 1) for (const cell of this.mainPart) addLanesInto(this.nodeOf[cell]);
    for (const node of leadIn) addLanesInto(node);
    exits.forEach((next, edge) => {
      if (next >= 0 && this.partFrom(this.cellOf[edge >> 2]) !== this.partFrom(this.cellOf[next])) exits[edge] = -1;
    });
  }
}

function roomyNodes(neighbour: Int32Array): Uint8Array {
  const roomy = new Uint8Array(neighbour.length / 4);
  for (let node = 0; node < roomy.length; node++) {
    const [east, south] = [neighbour[node * 4], neighbour[node * 4 + 1]];
    if (east < 0 || south < 0 || neighbour[east * 4 + 1] < 0 || neighbour[south * 4] < 0) continue;
    roomy[node] = roomy[east] = roomy[south] = roomy[neighbour[east * 4 + 1]] = 1;
  }
  return roomy;
}

function fittingCells({ width, height, kinds }: Grid, size: number): Int32Array {
  // The side of the largest free square that has each cell as its top-left, capped at `size`.
  const square = new Uint8Array(kinds.length);
  let count = 0;
  for (let cell = kinds.length - 1; cell >= 0; cell--) {
    if (kinds[cell] === BLOCKED) continue;
    const atEdge = cell % width === width - 1 || cell >= (height - 1) * width;
    const around = atEdge ? 0 : Math.min(square[cell + 1], square[cell + width], square[cell + width + 1]);
    square[cell] = Math.min(size, around + 1);
    if (square[cell] === size) count++;
  }
  const cells = new Int32Array(count);
  for (let cell = 0, node = 0; node < count; cell++) if (square[cell] === size) cells[node++] = cell;
  return cells;
}

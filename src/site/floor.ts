import { Footprint } from "../../adg/graph/footprint.js";
import { COL_STEP, ROW_STEP } from "../../adg/graph/lattice.js";
import { BLOCKED, forbids, type Grid } from "./grid.js";

/** The map as a robot of one size finds it: a graph whose nodes are the places where its top-left cell can stand. */
export class Floor {
  readonly footprint: Footprint;
  readonly nodeCount: number;
  /** Cell → node, or −1 where the robot does not fit. */
  readonly nodeOf: Int32Array;
  /** Node → cell. */
  readonly cellOf: Int32Array;
  /** Node × 4 + heading → the node beside it, or −1. This is the floor's shape: `exits` says where robots may drive. */
  readonly neighbour: Int32Array;
  /** Node × 4 + heading → the node one allowed move on, or −1. */
  readonly exits: Int32Array;
  /** Node → the number of its connected part. */
  readonly partOf: Int32Array;
  /** The cells of the largest connected part, in order. */
  readonly mainPart: Int32Array;
  /** Node → 1 if it is part of a free 2 × 2 block, where one robot can stand aside for another. */
  readonly roomy: Uint8Array;

  constructor(
    readonly grid: Grid,
    readonly size: number,
  ) {
    this.footprint = new Footprint(grid, size);
    this.cellOf = fittingCells(grid, size);
    this.nodeCount = this.cellOf.length;
    this.nodeOf = new Int32Array(grid.kinds.length).fill(-1);
    this.cellOf.forEach((cell, node) => {
      this.nodeOf[cell] = node;
    });
    this.neighbour = new Int32Array(this.nodeCount * 4).map((_, edge) => {
      const cell = this.cellOf[edge >> 2];
      const row = Math.floor(cell / grid.width) + ROW_STEP[edge & 3];
      const col = (cell % grid.width) + COL_STEP[edge & 3];
      return row < 0 || row >= grid.height || col < 0 || col >= grid.width ? -1 : this.nodeOf[row * grid.width + col];
    });

    this.exits = grid.forbidden
      ? this.neighbour.map((next, edge) =>
          this.footprint.cells.some((offset) => forbids(grid, this.cellOf[edge >> 2] + offset, edge & 3)) ? -1 : next,
        )
      : this.neighbour;
    this.partOf = new Int32Array(this.nodeCount).fill(-1);
    const moves = new Int32Array(this.nodeCount).fill(-1);
    let main = { part: -1, nodes: 0 };
    for (let node = 0, part = 0; node < this.nodeCount; node++) {
      if (this.partOf[node] >= 0) continue;
      const reached = this.flood(node, moves);
      for (const member of reached) this.partOf[member] = part;
      if (reached.length > main.nodes) main = { part, nodes: reached.length };
      part++;
    }
    this.mainPart = this.cellOf.filter((_, node) => this.partOf[node] === main.part);
    this.roomy = roomyNodes(this.neighbour);
  }

  /** Whether the robot fits on both cells and can drive from one to the other. */
  connects(from: number, to: number): boolean {
    const [start, end] = [this.nodeOf[from], this.nodeOf[to]];
    return start >= 0 && end >= 0 && this.partOf[start] === this.partOf[end];
  }

  /** Node → the fewest moves from `cell`, or −1. */
  movesFrom(cell: number): Int32Array {
    const moves = new Int32Array(this.nodeCount).fill(-1);
    this.flood(this.nodeOf[cell], moves);
    return moves;
  }

  /** Breadth-first search over the nodes whose entry in `moves` is −1. Returns them, nearest first. */
  private flood(start: number, moves: Int32Array): number[] {
    const reached = [start];
    moves[start] = 0;
    for (const node of reached) {
      for (let heading = 0; heading < 4; heading++) {
        const next = this.neighbour[node * 4 + heading];
        if (next < 0 || moves[next] >= 0) continue;
        moves[next] = moves[node] + 1;
        reached.push(next);
      }
    }
    return reached;
  }
}

function roomyNodes(neighbour: Int32Array): Uint8Array {
  const roomy = new Uint8Array(neighbour.length / 4);
  for (let node = 0; node < roomy.length; node++) {
    const [east, south] = [neighbour[node * 4], neighbour[node * 4 + 1]];
    if (east < 0 || south < 0 || neighbour[east * 4 + 1] < 0) continue;
    roomy[node] = roomy[east] = roomy[south] = roomy[neighbour[east * 4 + 1]] = 1;
  }
  return roomy;
}

function fittingCells({ width, height, kinds }: Grid, size: number): Int32Array {
  // The side of the largest free square that has each cell as its top-left, capped at `size`.
  const square = new Uint8Array(kinds.length);
  const cells: number[] = [];
  for (let cell = kinds.length - 1; cell >= 0; cell--) {
    if (kinds[cell] === BLOCKED) continue;
    const atEdge = cell % width === width - 1 || cell >= (height - 1) * width;
    const around = atEdge ? 0 : Math.min(square[cell + 1], square[cell + width], square[cell + width + 1]);
    square[cell] = Math.min(size, around + 1);
    if (square[cell] === size) cells.push(cell);
  }
  return Int32Array.from(cells).reverse();
}

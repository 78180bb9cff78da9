import type { Floor } from "../site/floor.js";
import type { Costs } from "./costs.js";
import type { DistanceSearch } from "./distance-search.js";
import { DistanceTable } from "./distance-table.js";

/** Bytes that whole tables for a floor may take. If its robots' own would take more, they share. */
const WHOLE_TABLES_BUDGET = 2 ** 28;
/** The cells of one square for each robot, added up. It bounds the searches of the robots that are near their goals. */
const FLEET_CELLS = 7e6;
/** The shortest side of a square, in cells. It is more than any window, so that a far robot cannot reach its region in one. */
const LEAST_SIDE = 16;

interface Region {
  readonly nodes: readonly number[];
  readonly table: DistanceTable;
}

/**
 * Tables that robots share while they are far from their goals. The map is cut into squares, and a region is the nodes of a
 * square that are joined without a long way round. Until a robot is in a square beside its goal's, it makes for that region.
 *
 *     ┌───┬───┬───┬───┬───┐
 *     │ a │   │ · │ · │ · │     a follows the table of G's region.
 *     ├───┼───┼───┼───┼───┤     b is near, and has a table of its own, from a short search.
 *     │   │   │ b │ G │ · │
 *     └───┴───┴───┴───┴───┘
 */
export class Regions {
  readonly all: Region[] = [];
  private readonly floor: Floor;
  private readonly side: number;
  /** How many robots are bound for one square at a time, on average. */
  private readonly robotsASquare: number;
  /** Node → its place in `all`; −1 until a goal has been in its region. */
  private readonly regionOf: Int32Array;

  constructor(
    private readonly search: DistanceSearch,
    robots: number,
  ) {
    this.floor = search.floor;
    const { grid, nodeCount } = this.floor;
    const cells = Math.max(
      FLEET_CELLS / robots,
      (grid.kinds.length * wholeTableBytes(this.floor)) / WHOLE_TABLES_BUDGET,
    );
    this.side = Math.max(LEAST_SIDE, Math.ceil(Math.sqrt(cells)));
    this.robotsASquare = (robots * this.side * this.side) / grid.kinds.length;
    this.regionOf = new Int32Array(nodeCount).fill(-1);
  }

  /** A table of its own steers a robot better, so sharing is for a fleet that cannot afford them. */
  static areNeeded(floor: Floor, robots: number): boolean {
    return robots * wholeTableBytes(floor) > WHOLE_TABLES_BUDGET;
  }

  isFar(node: number, goal: number): boolean {
    return this.cellsOutside(node, goal) > this.side;
  }

  /** The table of the goal's region. It is filled with `costs` if it is new or has expired. */
  tableFor(goal: number, costs: Costs, time: number): DistanceTable {
    if (this.regionOf[goal] < 0) {
      const nodes = this.nodesAround(goal);
      for (const node of nodes) this.regionOf[node] = this.all.length;
      this.all.push({ nodes, table: new DistanceTable(this.search, costs, 0, this.floor.nodeCount) });
    }
    const { nodes, table } = this.all[this.regionOf[goal]];
    if (!table.serves(goal)) table.fillToAny(costs, nodes, time, this.robotsASquare);
    return table;
  }

  /** The nodes of the goal's square that are in no region yet, and are joined to it within half a side of that square. */
  private nodesAround(goal: number): number[] {
    const { neighbour } = this.floor;
    const reached = new Set([goal]);
    for (const node of reached) {
      for (let edge = node * 4; edge < node * 4 + 4; edge++) {
        if (neighbour[edge] >= 0 && 2 * this.cellsOutside(neighbour[edge], goal) <= this.side)
          reached.add(neighbour[edge]);
      }
    }
    return [...reached].filter((node) => this.regionOf[node] < 0 && this.cellsOutside(node, goal) === 0);
  }

  /** The rows or the columns, whichever are more, between `node` and the square of `goal`. */
  private cellsOutside(node: number, goal: number): number {
    const { rowOf, colOf } = this.search;
    const { side } = this;
    const rows = rowOf[node] - rowOf[goal] + (rowOf[goal] % side);
    const cols = colOf[node] - colOf[goal] + (colOf[goal] % side);
    return Math.max(0, -rows, -cols, rows - side + 1, cols - side + 1);
  }
}

function wholeTableBytes({ nodeCount }: Floor): number {
  return 2 * nodeCount * Uint16Array.BYTES_PER_ELEMENT;
}

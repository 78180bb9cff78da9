import { cellStep, forbids, type Lattice } from "./lattice.js";

/** The cells of a robot `size` cells wide, as offsets from its top-left cell. */
export class Footprint {
  readonly cells: Int32Array;
  /** For each heading, the cells that a move enters, as offsets from the top-left cell before the move. */
  readonly leading: Int32Array[];
  /** For each heading, the cells that a move leaves, likewise. */
  readonly trailing: Int32Array[];

  constructor(
    private readonly grid: Lattice,
    readonly size: number,
  ) {
    const { width } = grid;
    this.cells = Int32Array.from({ length: size * size }, (_, i) => Math.floor(i / size) * width + (i % size));
    const column = (col: number): Int32Array => Int32Array.from({ length: size }, (_, row) => row * width + col);
    const row = (index: number): Int32Array => Int32Array.from({ length: size }, (_, col) => index * width + col);
    const fronts = [column(size - 1), row(size - 1), column(0), row(0)];
    this.leading = fronts.map((front, heading) => front.map((offset) => offset + cellStep(grid, heading)));
    this.trailing = fronts.map((_, heading) => fronts[heading ^ 2]);
  }

  /** Whether the site forbids the move from `corner`. A large robot makes it from each cell that it covers. */
  isForbidden(corner: number, heading: number): boolean {
    const { grid } = this;
    return grid.forbidden !== undefined && this.cells.some((offset) => forbids(grid, corner + offset, heading));
  }

  /** Whether a robot whose top-left cell is `corner` covers `cell`. */
  covers(corner: number, cell: number): boolean {
    if (this.size === 1) return corner === cell;
    const { width } = this.grid;
    const rows = Math.floor(cell / width) - Math.floor(corner / width);
    const cols = (cell % width) - (corner % width);
    return rows >= 0 && rows < this.size && cols >= 0 && cols < this.size;
  }
}

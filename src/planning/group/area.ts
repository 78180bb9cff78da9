import { COL_STEP, ROW_STEP } from "../../../adg/graph/lattice.js";
import { BLOCKED, type Grid } from "../../site/grid.js";

/** The cells around some seeds, to which a search keeps. They are numbered from 0, and those numbers are called slots. */
export class Area {
  /** Slot → cell. */
  readonly cells: number[] = [];
  /** Cell → slot, or −1. */
  readonly slotOf: Int32Array;
  /** Slot × 4 + heading → the slot on that side, or −1. */
  beside = new Int32Array(0);
  /** Whether it holds every cell that is joined to the seeds. */
  isWhole = false;

  constructor(private readonly grid: Grid) {
    this.slotOf = new Int32Array(grid.kinds.length).fill(-1);
  }

  /** Takes in the seeds and then the nearest cells that are not `closed`, until it has `size`. */
  cover(seeds: Iterable<number>, size: number, closed: Uint8Array | undefined): void {
    const { cells, slotOf } = this;
    for (const cell of cells) slotOf[cell] = -1;
    cells.length = 0;
    for (const cell of seeds) if (slotOf[cell] < 0) slotOf[cell] = cells.push(cell) - 1;
    let next = 0;
    for (; next < cells.length && cells.length < size; next++) {
      for (let heading = 0; heading < 4; heading++) {
        const cell = this.cellBeside(cells[next], heading);
        if (cell >= 0 && slotOf[cell] < 0 && !closed?.[cell]) slotOf[cell] = cells.push(cell) - 1;
      }
    }
    this.isWhole = next === cells.length;
    this.beside = new Int32Array(cells.length * 4);
    for (let edge = 0; edge < this.beside.length; edge++) {
      const cell = this.cellBeside(cells[edge >> 2], edge & 3);
      this.beside[edge] = cell < 0 ? -1 : slotOf[cell];
    }
  }

  private cellBeside(cell: number, heading: number): number {
    const { width, height, kinds } = this.grid;
    const row = Math.floor(cell / width) + ROW_STEP[heading];
    const col = (cell % width) + COL_STEP[heading];
    const isFloor = row >= 0 && row < height && col >= 0 && col < width && kinds[row * width + col] !== BLOCKED;
    return isFloor ? row * width + col : -1;
  }
}

import { COL_STEP, ROW_STEP } from "../../../adg/graph/lattice.js";
import { BLOCKED, FREE } from "../grid.js";
import type { Random } from "../random.js";

/** The share of the walls between rooms that get a door, beyond those that connect the map. */
const SPARE_DOORS = 0.6;

/** The cells from `start` up to, but not including, `end`. */
interface Band {
  readonly start: number;
  readonly end: number;
}

/** A perfect maze whose passages are at least `corridor` cells wide. */
export function maze(width: number, height: number, corridor: number, random: Random): Uint8Array {
  const chambers = new Chambers(width, height, corridor);
  chambers.connect(Infinity, 0, random);
  return chambers.kinds;
}

/** Rooms of at least `side` cells each way, joined by doors that are `corridor` cells wide. */
export function rooms(width: number, height: number, corridor: number, side: number, random: Random): Uint8Array {
  const chambers = new Chambers(width, height, side);
  chambers.connect(corridor, SPARE_DOORS, random);
  return chambers.kinds;
}

/** A lattice of chambers with walls one cell thick between them. A chamber is row × columns + col. */
class Chambers {
  readonly kinds: Uint8Array;
  private readonly rows: Band[];
  private readonly cols: Band[];

  constructor(
    private readonly width: number,
    height: number,
    side: number,
  ) {
    this.kinds = new Uint8Array(width * height).fill(BLOCKED);
    this.rows = bands(height, side);
    this.cols = bands(width, side);
    for (const row of this.rows) for (const col of this.cols) this.clear(row, col);
  }

  /** Opens doors along a random depth-first walk of all chambers, and then in a share of the other walls. */
  connect(door: number, spare: number, random: Random): void {
    const count = this.rows.length * this.cols.length;
    const seen = new Uint8Array(count);
    // Chamber × 2 + heading (east or south) → 1 if that wall has a door.
    const opened = new Uint8Array(count * 2);
    const trail = [random.below(count)];
    seen[trail[0]] = 1;
    while (trail.length > 0) {
      const chamber = trail[trail.length - 1];
      const ways = [0, 1, 2, 3].filter((heading) => seen[this.beside(chamber, heading)] === 0);
      if (ways.length === 0) {
        trail.pop();
        continue;
      }
      const heading = ways[random.below(ways.length)];
      const next = this.beside(chamber, heading);
      opened[Math.min(chamber, next) * 2 + (heading & 1)] = seen[next] = 1;
      trail.push(next);
    }
    opened.forEach((isOpen, wall) => {
      const [chamber, heading] = [wall >> 1, wall & 1];
      if (this.beside(chamber, heading) < 0 || !(isOpen || random.fraction() < spare)) return;
      const row = this.rows[Math.floor(chamber / this.cols.length)];
      const col = this.cols[chamber % this.cols.length];
      const gap = ({ start, end }: Band): Band => {
        if (door >= end - start) return { start, end };
        const first = start + random.below(end - start - door + 1);
        return { start: first, end: first + door };
      };
      if (heading === 0) this.clear(gap(row), { start: col.end, end: col.end + 1 });
      else this.clear({ start: row.end, end: row.end + 1 }, gap(col));
    });
  }

  /** The next chamber along `heading`, or −1. */
  private beside(chamber: number, heading: number): number {
    const row = Math.floor(chamber / this.cols.length) + ROW_STEP[heading];
    const col = (chamber % this.cols.length) + COL_STEP[heading];
    return this.rows[row] && this.cols[col] ? row * this.cols.length + col : -1;
  }

  private clear(rows: Band, cols: Band): void {
    for (let row = rows.start; row < rows.end; row++) {
      this.kinds.fill(FREE, row * this.width + cols.start, row * this.width + cols.end);
    }
  }
}

/** Splits a length into as many bands of at least `least` cells as fit, with one cell between them. */
function bands(length: number, least: number): Band[] {
  const count = Math.max(1, Math.floor((length + 1) / (least + 1)));
  const edge = (index: number): number => Math.floor((index * (length + 1)) / count);
  return Array.from({ length: count }, (_, index) => ({ start: edge(index), end: edge(index + 1) - 1 }));
}

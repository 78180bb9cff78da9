/** A rectangle of cells. A cell is the number row × width + col. */
export interface Lattice {
  readonly width: number;
  readonly height: number;
  /** Cell → the most metres per second for a robot whose centre is on it; Infinity where there is no limit. */
  readonly speedLimit?: Float64Array;
  /** Cell → a bit for each heading along which no robot may leave it. Without it, every move is allowed. */
  readonly forbidden?: Uint8Array;
}

/** Headings are 0 east (+x), 1 south (+y), 2 west and 3 north: quarter turns from +x toward +y. */
export const ROW_STEP: readonly number[] = [0, 1, 0, -1];
export const COL_STEP: readonly number[] = [1, 0, -1, 0];

/** What to add to a cell to get its neighbour along `heading`. */
export function cellStep(grid: Lattice, heading: number): number {
  return ROW_STEP[heading] * grid.width + COL_STEP[heading];
}

/** The heading of a move between two neighbouring cells. */
export function headingBetween(grid: Lattice, from: number, to: number): number {
  if (to - from === grid.width) return 1;
  if (from - to === grid.width) return 3;
  return to > from ? 0 : 2;
}

/** Quarter turns from one heading to another: 0, 1 or 2. */
export function turnsBetween(from: number, to: number): number {
  const difference = (to - from) & 3;
  return difference === 3 ? 1 : difference;
}

/** Whether the site forbids leaving `cell` along `heading`. */
export function forbids({ forbidden }: Lattice, cell: number, heading: number): boolean {
  return forbidden !== undefined && ((forbidden[cell] >> heading) & 1) === 1;
}

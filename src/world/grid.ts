export const BLOCKED = 0;
export const FREE = 1;
export const WORKSTATION = 2;
export const ENDPOINT = 3;

/** Headings are 0 east (+x), 1 south (+y), 2 west and 3 north: quarter turns from +x toward +y. */
export const HEADING_NAMES = ["east", "south", "west", "north"] as const;
export const ROW_STEP: readonly number[] = [0, 1, 0, -1];
export const COL_STEP: readonly number[] = [1, 0, -1, 0];

export interface Cell {
  row: number;
  col: number;
}

/** A map. A cell is the number row × width + col. */
export interface Grid {
  readonly name: string;
  readonly width: number;
  readonly height: number;
  /** For each cell: BLOCKED, FREE, WORKSTATION or ENDPOINT. */
  readonly kinds: Uint8Array;
}

export function cellAt(grid: Grid, cell: number): Cell {
  return { row: Math.floor(cell / grid.width), col: cell % grid.width };
}

/** `(row,col)`, as cells are written in every message. */
export function cellName({ row, col }: Cell): string {
  return `(${row},${col})`;
}

/** What to add to a cell to get its neighbour along `heading`. */
export function cellStep(grid: Grid, heading: number): number {
  return ROW_STEP[heading] * grid.width + COL_STEP[heading];
}

/** The heading of a move between two neighbouring cells. */
export function headingBetween(grid: Grid, from: number, to: number): number {
  if (to - from === grid.width) return 1;
  if (from - to === grid.width) return 3;
  return to > from ? 0 : 2;
}

/** Quarter turns from one heading to another: 0, 1 or 2. */
export function turnsBetween(from: number, to: number): number {
  const difference = (to - from) & 3;
  return difference === 3 ? 1 : difference;
}

/** The map as text: `@` blocked, `.` free, `w` workstation, `e` endpoint. */
export function gridRows(grid: Grid): string[] {
  return Array.from({ length: grid.height }, (_, row) =>
    Array.from(grid.kinds.subarray(row * grid.width, (row + 1) * grid.width), (kind) => "@.we"[kind]).join(""),
  );
}

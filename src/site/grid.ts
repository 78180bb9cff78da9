import type { Lattice } from "../../adg/graph/lattice.js";
import type { Trips } from "./listed-trips.js";
export const BLOCKED = 0;
export const FREE = 1;
export const WORKSTATION = 2;
export const ENDPOINT = 3;

/** By heading. */
export const HEADING_NAMES = ["east", "south", "west", "north"] as const;

export interface Cell {
  row: number;
  col: number;
}

/** A map. */
export interface Grid extends Lattice {
  readonly name: string;
  /** For each cell: BLOCKED, FREE, WORKSTATION or ENDPOINT. */
  readonly kinds: Uint8Array;
  /** Cell → a bit for each heading along which no robot may leave it. Without it, every move is allowed. */
  readonly forbidden?: Uint8Array;
  /** The robots that the map's file lists. */
  readonly trips?: Trips;
  /** Whether random goals are drawn from its endpoints alone, although it has no workstations. */
  readonly endpointsOnly?: boolean;
}

export function cellAt(grid: Lattice, cell: number): Cell {
  return { row: Math.floor(cell / grid.width), col: cell % grid.width };
}

/** `(row,col)`, as cells are written in every message. */
export function cellName({ row, col }: Cell): string {
  return `(${row},${col})`;
}

/** The map as text: `@` blocked, `.` free, `w` workstation, `e` endpoint. */
export function gridRows(grid: Grid): string[] {
  return Array.from({ length: grid.height }, (_, row) =>
    Array.from(grid.kinds.subarray(row * grid.width, (row + 1) * grid.width), (kind) => "@.we"[kind]).join(""),
  );
}

/** Whether the site forbids leaving `cell` along `heading`. */
export function forbids({ forbidden }: Grid, cell: number, heading: number): boolean {
  return forbidden !== undefined && ((forbidden[cell] >> heading) & 1) === 1;
}

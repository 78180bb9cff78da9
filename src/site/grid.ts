import { COL_STEP, type Lattice, ROW_STEP } from "../../adg/graph/lattice.js";
import type { ListedTrips } from "./listed-trips.js";
export const BLOCKED = 0;
export const FREE = 1;
export const WORKSTATION = 2;
export const ENDPOINT = 3;

/** By heading. */
export const HEADING_NAMES = ["east", "south", "west", "north"] as const;

export interface Cell {
  row: number;
  col: number;
  /** In a result, the name of the place that the cell is part of, if any. */
  place?: string;
}

/** A named set of cells, with what holds on them. */
export interface Place {
  readonly name: string;
  /** In order. */
  readonly cells: Int32Array;
  /** The name with a `*` that its label matched. */
  readonly pattern?: string;
  readonly blocked?: boolean;
  /** A heading. No move that starts or ends on its cells goes the opposite way. */
  readonly oneWay?: number;
  readonly maxSpeed?: number;
  /** The dwell at a goal here: seconds, and the share of them by which it varies either way. */
  readonly service?: { readonly mean: number; readonly spread: number };
  readonly pooled?: boolean;
  readonly parking?: boolean;
  readonly charger?: boolean;
}

/** A map. */
export interface Grid extends Lattice {
  readonly name: string;
  /** For each cell: BLOCKED, FREE, WORKSTATION or ENDPOINT. */
  readonly kinds: Uint8Array;
  /** The robots that the map's file lists. */
  readonly trips?: ListedTrips;
  /** Whether random goals are drawn from its endpoints alone, although it has no workstations. */
  readonly endpointsOnly?: boolean;
  readonly places?: readonly Place[];
  /** On a ROS map, the grid's bottom-left corner in the map's frame: metres, and radians. */
  readonly corner?: { readonly x: number; readonly y: number; readonly yaw: number };
}

export function cellAt(grid: Lattice, cell: number): Cell {
  return { row: Math.floor(cell / grid.width), col: cell % grid.width };
}

/** `(6,1)`, or `P1 (6,1)` if it names its place: a cell as every message gives it. */
export function cellName({ row, col, place }: Cell): string {
  return `${place === undefined ? "" : `${place} `}(${row},${col})`;
}

/** What messages call a map whose rows stand in the scenario. */
export const INLINE_MAP = "the scenario's map";

/** The map as text: `@` blocked, `.` free, `w` workstation, `e` endpoint. */
export function gridRows(grid: Grid): string[] {
  return Array.from({ length: grid.height }, (_, row) =>
    Array.from(grid.kinds.subarray(row * grid.width, (row + 1) * grid.width), (kind) => "@.we"[kind]).join(""),
  );
}

/** The cell next to `cell` along `heading`, or −1 at the edge of the map. */
export function stepFrom({ width, height }: Lattice, cell: number, heading: number): number {
  const [row, col] = [Math.floor(cell / width) + ROW_STEP[heading], (cell % width) + COL_STEP[heading]];
  return row < 0 || row >= height || col < 0 || col >= width ? -1 : row * width + col;
}

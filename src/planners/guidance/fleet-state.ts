import type { DistanceTable } from "../../planning/distance-table.js";

/** The fleet at one step of a plan. Arrays are by robot. */
export interface FleetState {
  readonly cells: Int32Array;
  readonly headings: Uint8Array;
  readonly tables: readonly DistanceTable[];
  /** Time on the way to the goal. */
  readonly ages: Int32Array;
}

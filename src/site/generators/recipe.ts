export const MAP_KINDS = ["warehouse", "random", "room", "maze", "empty"] as const;

/** A map to generate. Sizes are in cells. */
export interface MapRecipe {
  readonly kind: (typeof MAP_KINDS)[number];
  readonly width: number;
  readonly height: number;
  /** The least width of any passage. */
  readonly corridor: number;
  /** The share of a random map that is blocked. */
  readonly obstacles?: number;
  /** The least side of a room. */
  readonly room?: number;
  /** The map's own, so that runs with different seeds share a map. */
  readonly seed?: number;
}

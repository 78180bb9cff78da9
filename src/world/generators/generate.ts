import type { Grid } from "../grid.js";
import { warehouse } from "./warehouse.js";

export const MAP_KINDS = ["warehouse"] as const;

/** A map to generate. Sizes are in cells. */
export interface MapRecipe {
  readonly kind: (typeof MAP_KINDS)[number];
  readonly width: number;
  readonly height: number;
  /** The least width of any passage. */
  readonly corridor: number;
}

export function generateMap({ kind, width, height, corridor }: MapRecipe): Grid {
  return { name: `${kind}-${width}-${height}`, width, height, kinds: warehouse(width, height, corridor) };
}

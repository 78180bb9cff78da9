import { BLOCKED, cellName, type Grid } from "../site/grid.js";
import { fileError } from "../site/input-error.js";

export const RIGHT_MAP = "Use the map that the file was made for";

/** The cell at the [x, y] that a file gives, which must be free. */
export function freeCell(
  name: string,
  grid: Grid,
  [col, row]: readonly number[],
  line: () => number | undefined,
): number {
  if (col < grid.width && (grid.kinds[row * grid.width + col] ?? BLOCKED) !== BLOCKED) return row * grid.width + col;
  throw fileError(name, line(), `${cellName({ row, col })} is not a free cell of ${grid.name}`, RIGHT_MAP);
}

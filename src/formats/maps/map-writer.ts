import { type Grid, gridRows } from "../../site/grid.js";

/** A Moving AI map. Stations are written the League's way, `E` and `S`, which its tools can read too. */
export function writeMap(grid: Grid): string {
  const rows = gridRows(grid).join("\n").replaceAll("w", "E").replaceAll("e", "S");
  return `type octile\nheight ${grid.height}\nwidth ${grid.width}\nmap\n${rows}\n`;
}

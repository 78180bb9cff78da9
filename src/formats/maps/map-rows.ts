import { BLOCKED, ENDPOINT, FREE, type Grid, WORKSTATION } from "../../site/grid.js";
import { fileError } from "../../site/input-error.js";
import { LIMITS } from "../../site/limits.js";
import { quoted } from "../text.js";

const UNKNOWN = 255;

/** Refuses a map that has no cells, or more than the limits allow. */
export function requireMapSize(name: string, line: number | undefined, height: number, width: number): void {
  if (height === 0 || width === 0) throw fileError(name, line, "the map has no cells", "Give at least one row");
  if (Math.max(width, height) <= LIMITS.mapSide && width * height <= LIMITS.mapCells) return;
  const mend = `Keep it to ${LIMITS.mapSide} cells a side and ${LIMITS.mapCells} in all`;
  throw fileError(name, line, `a map of ${height} × ${width} cells is too large`, mend);
}

/** The map that rows of letters draw. `isLayout` says that they are LSMART's, which have no water. */
export function drawnGrid(
  name: string,
  rows: readonly string[],
  lineOf: (row: number) => number | undefined,
  isLayout = false,
): Grid {
  const walled = isLayout ? -1 : rows.findIndex((row) => row.includes("#"));
  if (walled >= 0 && rows.some((row) => row.includes("@"))) {
    throw fileError(name, lineOf(walled), "beside #, @ may be a wall or POGEMA's free cell", "Write all walls alike");
  }
  return gridByLegend(name, rows, lineOf, legendOf(name, rows, lineOf, isLayout));
}

/** Character code → kind of cell, from the letters of each kind. */
export function legendFrom(kindOf: Readonly<Record<string, number>>): Uint8Array {
  const legend = new Uint8Array(128).fill(UNKNOWN);
  for (const [letters, kind] of Object.entries(kindOf))
    for (const letter of letters) legend[letter.charCodeAt(0)] = kind;
  return legend;
}

export function gridByLegend(
  name: string,
  rows: readonly string[],
  lineOf: (row: number) => number | undefined,
  legend: Uint8Array,
): Grid {
  const height = rows.length;
  const width = rows[0]?.length ?? 0;
  requireMapSize(name, lineOf(0), height, width);
  const kinds = new Uint8Array(width * height);
  rows.forEach((text, row) => {
    for (let col = 0; col < text.length; col++) {
      const kind = legend[text.charCodeAt(col)] ?? UNKNOWN;
      if (kind === UNKNOWN) {
        throw fileError(
          name,
          lineOf(row),
          `${quoted(text[col])} is not a kind of cell`,
          `Use . for free and ${legend["@".charCodeAt(0)] === BLOCKED ? "@" : "#"} for blocked`,
        );
      }
      kinds[row * width + col] = kind;
    }
    if (text.length !== width) {
      const cause = `row ${row} has ${text.length} cells, but row 0 has ${width}`;
      throw fileError(name, lineOf(row), cause, "Make all rows the same length");
    }
  });
  return { name, width, height, kinds };
}

/**
 * Character code → kind of cell. Letter case matters for two letters: Moving AI's W is water and the League's E a
 * workstation, but LSMART's w is a workstation and its e an endpoint. A map's other letters tell if its case was changed.
 */
function legendOf(
  name: string,
  rows: readonly string[],
  lineOf: (row: number) => number | undefined,
  isLayout: boolean,
): Uint8Array {
  const rowWith = (letters: RegExp): number => rows.findIndex((row) => letters.test(row));
  const has = (letters: RegExp): boolean => rowWith(letters) >= 0;
  const kindOf: Record<string, number> = { ".Gg": FREE, "@#TtOoW": BLOCKED, wE: WORKSTATION, eSs: ENDPOINT };
  // GGO marks with r the cells where robots may rest.
  if (isLayout) kindOf.rR = FREE;
  if (has(/s/)) {
    Object.assign(kindOf, { e: WORKSTATION, w: BLOCKED });
  } else if (isLayout && !has(/S/)) {
    Object.assign(kindOf, { W: WORKSTATION, E: ENDPOINT });
  } else if (has(/W/) ? (has(/E/) || (has(/e/) && !has(/w/))) && !has(/S/) : has(/w/) && has(/[tog]/) && !has(/e/)) {
    const mend = "Write @ for water, w for a workstation and e for an endpoint";
    throw fileError(name, lineOf(rowWith(/w/i)), "W may be water or a workstation in this map", mend);
  }
  return legendFrom(kindOf);
}

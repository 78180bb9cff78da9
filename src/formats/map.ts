import { BLOCKED, ENDPOINT, FREE, type Grid, WORKSTATION } from "../world/grid.js";
import { fileError } from "../world/input-error.js";
import { LIMITS } from "../world/limits.js";
import { readDocument } from "./document.js";
import { type Line, linesOf, type TextFile } from "./text.js";

type Legend = Readonly<Record<string, number>>;

const COMMON: Legend = { ".": FREE, G: FREE, "@": BLOCKED, T: BLOCKED, O: BLOCKED, W: BLOCKED };
const LEGEND: Legend = { ...COMMON, w: WORKSTATION, e: ENDPOINT, E: WORKSTATION, S: ENDPOINT };

/** Reads a Moving AI map or an LSMART JSON map, telling which from the content. */
export function readMap(file: TextFile): Grid {
  return file.text.trimStart().startsWith("{") ? readLayout(file) : readMovingAi(file);
}

/** A map given as its rows. */
export function gridFromRows(name: string, rows: readonly string[]): Grid {
  return toGrid(
    name,
    rows.map((text, i) => ({ number: i + 1, text })),
  );
}

function readLayout(file: TextFile): Grid {
  const { values, lineOf } = readDocument(file);
  const { layout } = values;
  if (!Array.isArray(layout) || layout.some((row) => typeof row !== "string")) {
    throw fileError(file.name, lineOf("layout"), "there is no layout", 'Give "layout" as a list of rows of text');
  }
  const first = lineOf("layout") ?? 0;
  return toGrid(
    file.name,
    layout.map((text, i) => ({ number: first + i + 1, text })),
  );
}

function readMovingAi(file: TextFile): Grid {
  const lines = linesOf(file);
  const start = lines.findIndex((line) => line.text.toLowerCase() === "map");
  if (start < 0) throw fileError(file.name, 1, 'there is no "map" line', "Give a Moving AI or LSMART map");
  const grid = toGrid(file.name, lines.slice(start + 1));
  for (const { number, text } of lines.slice(0, start)) {
    const [key, value] = text.toLowerCase().split(/\s+/);
    if ((key === "height" || key === "width") && Number(value) !== grid[key]) {
      throw fileError(file.name, number, `the ${key} is given as ${value} but is ${grid[key]}`, "Make the two agree");
    }
  }
  return grid;
}

function toGrid(name: string, rows: readonly Line[]): Grid {
  const height = rows.length;
  const width = rows[0]?.text.length ?? 0;
  if (width === 0) throw fileError(name, undefined, "the map has no cells", "Give at least one row");
  if (Math.max(width, height) > LIMITS.mapSide || width * height > LIMITS.mapCells) {
    throw fileError(name, undefined, `a map of ${height} × ${width} cells is too large`, "Use a smaller map");
  }
  const kinds = new Uint8Array(width * height);
  rows.forEach(({ number, text }, row) => {
    if (text.length !== width) {
      const cause = `row ${row} has ${text.length} cells, but row 0 has ${width}`;
      throw fileError(name, number, cause, "Make all rows the same length");
    }
    for (let col = 0; col < width; col++) {
      const kind = LEGEND[text[col]];
      if (kind === undefined) {
        throw fileError(name, number, `"${text[col]}" is not a kind of cell`, "Use . for free and @ for blocked");
      }
      kinds[row * width + col] = kind;
    }
  });
  return { name, width, height, kinds };
}

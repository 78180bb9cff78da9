import type { Grid } from "../../site/grid.js";
import { fileError } from "../../site/input-error.js";
import { isRecord, type KeyedDocument, looksLikeDocument, readDocument } from "../document.js";
import { readObstacleMap } from "../libmrp-input.js";
import { eachLine, type Line, quoted, type TextFile, warnAbout } from "../text.js";
import { KIVA_SIZE, readKivaMap } from "./kiva.js";
import { drawnGrid, requireMapSize } from "./map-rows.js";
import { drawnKeys, readPogemaMap } from "./pogema.js";

const KNOWN = "a spreadsheet, or a ROS, Moving AI, kiva, LSMART, GGO, POGEMA or libMultiRobotPlanning map";
/** A line that can only be a row of cells. */
const ROW = /^[.@#TOWGESwe]+$/i;

/** Reads a map in any known format, telling which from the content. */
export function readMap(file: TextFile): Grid {
  const [opening] = mapLines(file);
  if (!opening) throw fileError(file.name, 1, "the file is empty", `Give ${KNOWN}`);
  if (KIVA_SIZE.test(opening.text)) return readKivaMap(file);
  if (ROW.test(opening.text)) return gridOfLines(file.name, [...mapLines(file)]);
  if (!looksLikeDocument(opening.text)) return readMovingAi(file);
  const document = readDocument(file);
  if (document.get("layout") !== undefined) {
    const grid = readLayout(file.name, document);
    if (/r/i.test(String(document.get("layout")))) {
      warnAbout(file, document.lineOf("layout"), "its r cells are read as free cells, and not as starts");
    }
    return grid;
  }
  if (isRecord(document.get("map"))) return readObstacleMap(file, document);
  if (drawnKeys(document).length > 0) return readPogemaMap(file, document);
  throw fileError(file.name, opening.number, "this is not a map: it has no layout or dimensions", `Give ${KNOWN}`);
}

/** The lines that say something. One that starts with # is a row if it looks like one, unless it stands above a header. */
function* mapLines(file: TextFile): Generator<Line> {
  const [first] = eachLine(file);
  const from = first && !ROW.test(first.text) ? first.number : 0;
  const drawsWalls = !file.text.includes("@");
  const isRow = (line: string): boolean => line.length > 1 && ROW.test(line) && (drawsWalls || line.includes("."));
  for (const line of eachLine(file, isRow)) if (line.number >= from) yield line;
}

function gridOfLines(name: string, rows: readonly Line[]): Grid {
  const texts = rows.map(({ text }) => text);
  return drawnGrid(name, texts, (row) => rows[row].number);
}

/** A map given as its rows. */
export function gridFromRows(name: string, rows: readonly string[]): Grid {
  return drawnGrid(name, rows, (row) => row + 1);
}

/** The `layout` of an LSMART or GGO map. The counts beside it are often wrong, and are not read. */
export function readLayout(name: string, document: KeyedDocument): Grid {
  const layout = document.get("layout");
  if (!Array.isArray(layout) || layout.some((row) => typeof row !== "string")) {
    throw fileError(name, document.lineOf("layout"), "there is no layout", 'Give "layout" as a list of rows of text');
  }
  const rows = layout.map((row) => row.trim());
  return drawnGrid(name, rows, (row) => document.lineOf("layout", row), true);
}

function readMovingAi(file: TextFile): Grid {
  const { name } = file;
  const sides: { height?: Line; width?: Line } = {};
  const lines = mapLines(file);
  let line: Line | undefined = lines.next().value;
  for (; line && line.text.toLowerCase() !== "map"; line = lines.next().value) {
    if (line.text.startsWith("#")) continue;
    const [, word, value] = /^(type|height|width)\s+(.*)$/.exec(line.text.toLowerCase()) ?? [];
    if (word === undefined) {
      const mend = `Give ${KNOWN}, or just rows of . and @`;
      throw fileError(name, line.number, `${quoted(line.text)} is not part of a map`, mend);
    }
    if (word !== "height" && word !== "width") continue;
    if (sides[word] || !/^\d+$/.test(value)) {
      throw fileError(
        name,
        line.number,
        `${quoted(line.text)} does not fit`,
        `Give the ${word} once, as a whole number`,
      );
    }
    sides[word] = { number: line.number, text: value };
  }
  const { height, width } = sides;
  if (!line || !height || !width) {
    const missing = !height ? "height" : !width ? "width" : "map";
    throw fileError(
      name,
      line?.number ?? 1,
      `there is no "${missing}" line`,
      "Put height, width and map above the rows",
    );
  }
  requireMapSize(name, height.number, Number(height.text), Number(width.text));

  const rows: Line[] = [];
  for (const row of lines) {
    if (rows.push(row) <= Number(height.text)) continue;
    throw fileError(name, row.number, `the height is given as ${height.text}, but there are more rows`, AGREE);
  }
  if (rows.length < Number(height.text)) {
    throw fileError(name, height.number, `the height is given as ${height.text} but is ${rows.length}`, AGREE);
  }
  const wrong = rows.find(({ text }) => text.length !== Number(width.text));
  if (wrong === rows[0]) {
    throw fileError(
      name,
      wrong.number,
      `the width is given as ${width.text}, but row 0 has ${wrong.text.length} cells`,
      AGREE,
    );
  }
  return gridOfLines(name, rows);
}

const AGREE = "Make the two agree";

import type { Grid } from "../../site/grid.js";
import { fileError } from "../../site/input-error.js";
import { isRecord, type KeyedDocument, looksLikeDocument, readDocument } from "../document.js";
import { readObstacleMap } from "../libmrp-input.js";
import { eachLine, firstLine, type Line, quoted, type TextFile } from "../text.js";
import { drawnGrid, requireMapSize } from "./map-rows.js";

const OTHERS = "an LSMART or GGO JSON map, or libMultiRobotPlanning's input YAML";
const KNOWN = `a Moving AI .map, ${OTHERS}`;

/** Reads a map in any known format, telling which from the content. */
export function readMap(file: TextFile): Grid {
  const opening = firstLine(file, KNOWN);
  if (!looksLikeDocument(opening.text)) return readMovingAi(file);
  const document = readDocument(file);
  if (document.get("layout") !== undefined) return readLayout(file.name, document);
  if (isRecord(document.get("map"))) return readObstacleMap(file.name, document);
  throw fileError(file.name, opening.number, "this is not a map: it has no layout or dimensions", `Give ${KNOWN}`);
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
  const lines = eachLine(file);
  let line: Line | undefined = lines.next().value;
  for (; line && line.text.toLowerCase() !== "map"; line = lines.next().value) {
    const [, word, value] = /^(type|height|width)\s+(.*)$/.exec(line.text.toLowerCase()) ?? [];
    if (word === undefined) {
      const mend = `Put four lines above the rows, such as "type octile", "height 20", "width 30" and "map". Or give ${OTHERS}`;
      throw fileError(name, line.number, `${quoted(line.text)} is not part of a map's header`, mend);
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
    const mend = /^#[#.]+\s*$/m.test(file.text) ? "Use @ for blocked, as # starts a comment" : AGREE;
    throw fileError(name, height.number, `the height is given as ${height.text} but is ${rows.length}`, mend);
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
  const texts = rows.map(({ text }) => text);
  return drawnGrid(name, texts, (row) => rows[row].number);
}

const AGREE = "Make the two agree";

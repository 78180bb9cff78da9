import { COL_STEP, ROW_STEP } from "../../../adg/graph/lattice.js";
import type { Weights } from "../../planning/world.js";
import { BLOCKED, cellAt, cellName, type Grid } from "../../site/grid.js";
import { fileError } from "../../site/input-error.js";
import { cellOrOffMap } from "../../site/points.js";
import { type KeyedDocument, looksLikeDocument, readDocument } from "../document.js";
import { firstLine, quoted, type TextFile } from "../text.js";
import { readLayout } from "./map.js";

const WANTED = "an LSMART map with weights_matrix, or a GGO map with weights";
const FORBIDDEN = -1;
/** LSMART's numbers for one cell: right, down, left, up, wait, and two turns. */
const PER_CELL = 7;
/** GGO's order of edges, as our headings: right, up, left, down. */
const GGO_HEADINGS = [0, 3, 2, 1];

/**
 * Reads the weights of an LSMART or GGO map. An edge that is forbidden, or that leads into a wall, is Infinity; a blocked
 * cell's wait and turn are 0. Where the file gives no weight for a turn, it is that of a wait.
 */
export function readWeights(file: TextFile, grid: Grid): Weights {
  const { name } = file;
  const document = looksLikeDocument(firstLine(file, WANTED).text) ? readDocument(file) : undefined;
  const key = document && weightsKey(document);
  if (!document || !key) throw fileError(name, undefined, "the file has no weights", `Give ${WANTED}`);
  if (!isOn(document.get("weight"))) {
    const mend = 'Set "weight": true, or use no guidance file';
    throw fileError(name, document.lineOf("weight"), `"weight" is not true, so its ${key} do not apply`, mend);
  }
  if (document.get("layout") !== undefined) requireSameWalls(name, document, grid);

  const numbers = numbersIn(document.get(key));
  const free = [...grid.kinds.keys()].filter((cell) => grid.kinds[cell] !== BLOCKED);
  const edges = free.flatMap((cell) =>
    GGO_HEADINGS.filter((way) => leadsOn(grid, cell, way)).map((way) => cell * 4 + way),
  );
  const waits = isOn(document.get("optimize_wait")) ? free.length : 1;
  const needed = key === "weights" ? waits + edges.length : grid.kinds.length * PER_CELL;
  if (numbers.length !== needed) {
    const cause = `there are ${numbers.length} ${key} values, but ${grid.name} needs ${needed}`;
    throw fileError(name, document.lineOf(key), cause, "Use the map that the weights were made for");
  }
  const weight = (index: number): number => {
    const value = numbers[index];
    if (typeof value === "number" && value >= 0 && value < Infinity) return value;
    const cause = `value ${index} of ${key}, ${quoted(value)}, is not a weight`;
    throw fileError(name, document.lineOf(key, index), cause, "Give a number from 0 up, or -1 to forbid an edge");
  };

  const move = new Float64Array(grid.kinds.length * 4).fill(Infinity);
  const [wait, turn] = [new Float64Array(grid.kinds.length), new Float64Array(grid.kinds.length)];
  edges.forEach((edge, i) => {
    const index = key === "weights" ? waits + i : (edge >> 2) * PER_CELL + (edge & 3);
    if (numbers[index] !== FORBIDDEN) move[edge] = weight(index);
  });
  free.forEach((cell, i) => {
    wait[cell] = weight(key === "weights" ? Math.min(i, waits - 1) : cell * PER_CELL + 4);
    const turns = key === "weights" ? [] : [5, 6].map((offset) => cell * PER_CELL + offset);
    // LSMART itself never reads the turns, so files may hold 0 or −1 there.
    const given = turns.filter((index) => numbers[index] !== 0 && numbers[index] !== FORBIDDEN).map(weight);
    turn[cell] = given.length === 0 ? wait[cell] : given.reduce((a, b) => a + b) / given.length;
  });
  return { move, wait, turn };
}

/**
 * The grid with the moves that a map or guidance file forbids. They are part of the site, whatever the weights beside
 * them are used for.
 */
export function withForbiddenMoves(grid: Grid, file: TextFile): Grid {
  if (!weightsInForce(file).includes(FORBIDDEN)) return grid;
  const forbidden = grid.forbidden?.slice() ?? new Uint8Array(grid.kinds.length);
  readWeights(file, grid).move.forEach((weight, edge) => {
    const [cell, heading] = [edge >> 2, edge & 3];
    if (weight === Infinity && grid.kinds[cell] !== BLOCKED && leadsOn(grid, cell, heading))
      forbidden[cell] |= 1 << heading;
  });
  return forbidden.some((headings) => headings !== 0) ? { ...grid, forbidden } : grid;
}

/** Whether a map's weights make any action dearer than another. LSMART's files hold 0 where there is no weight. */
export function statesCosts(file: TextFile): boolean {
  return new Set(weightsInForce(file).filter((weight) => Number(weight) > 0)).size > 1;
}

function weightsInForce(file: TextFile): unknown[] {
  if (!/weights/i.test(file.text) || !looksLikeDocument(firstLine(file, WANTED).text)) return [];
  const document = readDocument(file);
  return isOn(document.get("weight")) ? numbersIn(document.get(weightsKey(document) ?? "weights")) : [];
}

/** A flat list, in which a number that was saved as text is a number again. */
function numbersIn(list: unknown): unknown[] {
  const isNumeral = (value: unknown): boolean =>
    typeof value === "string" && /\d/.test(value) && Number.isFinite(+value);
  return Array.isArray(list) ? list.flat(2).map((value) => (isNumeral(value) ? Number(value) : value)) : [];
}

function weightsKey(document: KeyedDocument): string | undefined {
  return ["weights_matrix", "weights"].find((key) => document.get(key));
}

function isOn(value: unknown): boolean {
  return /^(true|1)$/i.test(String(value));
}

function leadsOn(grid: Grid, cell: number, heading: number): boolean {
  const { row, col } = cellAt(grid, cell);
  const next = cellOrOffMap(grid, row + ROW_STEP[heading], col + COL_STEP[heading]);
  return next >= 0 && grid.kinds[next] !== BLOCKED;
}

function requireSameWalls(name: string, document: KeyedDocument, grid: Grid): void {
  const own = readLayout(name, document);
  const mend = "Use the map that the weights were made for";
  if (own.width !== grid.width || own.height !== grid.height) {
    const cause = `its map has ${own.height} × ${own.width} cells, but ${grid.name} has ${grid.height} × ${grid.width}`;
    throw fileError(name, document.lineOf("layout"), cause, mend);
  }
  const differs = own.kinds.findIndex((kind, cell) => (kind === BLOCKED) !== (grid.kinds[cell] === BLOCKED));
  if (differs < 0) return;
  const cell = cellAt(grid, differs);
  throw fileError(
    name,
    document.lineOf("layout", cell.row),
    `its walls differ from those of ${grid.name} at ${cellName(cell)}`,
    mend,
  );
}

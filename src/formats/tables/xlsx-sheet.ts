import { fileError } from "../../site/input-error.js";
import { LIMITS } from "../../site/limits.js";
import type { Attributes, WorkbookParts, XmlVisitor } from "./xlsx-parts.js";
import type { CellStyle } from "./xlsx-styles.js";

/** What all the sheets of a workbook share. */
export interface Workbook {
  readonly name: string;
  readonly parts: WorkbookParts;
  readonly strings: readonly string[];
  readonly styles: readonly CellStyle[];
  /** Whether dates count from 1904, as on old Macs, and not from 1900. */
  readonly from1904: boolean;
  /** Whether a cell that has only a fill colour is read as that colour. */
  readonly colours: boolean;
}

/** Rows and cells that hold nothing may be missing. */
export type Rows = (string[] | undefined)[];

const [MOST_ROWS, MOST_COLUMNS] = [1_048_576, 16_384];
const DAY = 86_400_000;

/** Gathers the text of each `element`, which may come in several runs, and without its guide to pronunciation. */
export function stringReader(element: string, take: (text: string) => void): Required<XmlVisitor> {
  let [whole, inText, inGuide] = ["", false, false];
  return {
    open(tag) {
      if (tag === "rPh") inGuide = true;
      inText = (tag === "t" || tag === "v") && !inGuide;
    },
    text(text) {
      if (inText) whole += text;
    },
    close(tag) {
      inText = false;
      if (tag === "rPh") inGuide = false;
      if (tag !== element) return;
      // Excel writes a control character as _x000D_.
      take(whole.replace(/(?:\s|_x000[9ad]_)+/gi, " ").trim());
      whole = "";
    },
  };
}

/** The text of each cell of a sheet, up to the last row and column that hold any. */
export function readSheet(book: Workbook, path: string): Rows {
  const rows: Rows = [];
  let size = 0;
  const put = (row: number, col: number, text: string): void => {
    size += Math.max(0, col + 1 - (rows[row]?.length ?? 0));
    if (size > LIMITS.sheetCells || !(row >= 0 && row < MOST_ROWS && col >= 0 && col < MOST_COLUMNS)) {
      const cause = `the sheet is too large: the limit is ${LIMITS.sheetCells / 1e6} million cells`;
      throw fileError(book.name, row + 1, cause, "Clear the cells that are not needed");
    }
    rows[row] ??= [];
    rows[row][col] = text;
  };
  const fillOf = (style: string | undefined): string => (book.colours && book.styles[Number(style ?? 0)]?.fill) || "";
  const merged: string[] = [];
  // A whole row or column may be filled, but for the cells that are listed.
  const [rowFills, columnFills] = [new Map<number, string>(), new Array<string>(MOST_COLUMNS).fill("")];
  const listedBlank = new Set<number>();
  const inherited = (row: number, col: number): string => rowFills.get(row) ?? columnFills[col];

  let [row, col, hasFormula] = [-1, -1, false];
  let cell: Attributes = {};
  const reader = stringReader("c", (written) => {
    if (hasFormula && written === "" && cell.t !== "str") {
      const mend = "Open the workbook in a spreadsheet and save it again";
      throw fileError(book.name, row + 1, `the formula in ${cell.r ?? "this row"} has not been worked out`, mend);
    }
    const text = valueText(book, written, cell) || fillOf(cell.s);
    if (text !== "") put(row, col, text);
    else if (inherited(row, col)) listedBlank.add(row * MOST_COLUMNS + col);
  });
  book.parts.walk(path, {
    ...reader,
    open(tag, attributes) {
      reader.open(tag, attributes);
      if (tag === "c") {
        [cell, hasFormula] = [attributes(), false];
        col = cell.r === undefined ? col + 1 : columnOf(cell.r);
      } else if (tag === "f") hasFormula = true;
      else if (tag === "row") {
        const { r, s, customFormat = "" } = attributes();
        [row, col] = [r === undefined ? row + 1 : Number(r) - 1, -1];
        if (/^(1|true)$/.test(customFormat)) rowFills.set(row, fillOf(s));
      } else if (tag === "col") {
        const { min, max, style } = attributes();
        columnFills.fill(fillOf(style), Number(min) - 1, Number(max));
      } else if (tag === "mergeCell") merged.push(attributes().ref ?? "");
    },
  });

  let mergedCells = 0;
  for (const range of merged) {
    const [first, last = first] = range.split(":");
    const [top, left, bottom, right] = [rowOf(first), columnOf(first), rowOf(last), columnOf(last)];
    const text = rows[top]?.[left];
    if (text === undefined) continue;
    // Ranges that overlap would be written again and again, and not be counted.
    mergedCells += (bottom - top + 1) * (right - left + 1);
    if (mergedCells > LIMITS.sheetCells) put(top, MOST_COLUMNS, text);
    for (let down = top; down <= bottom; down++) for (let along = left; along <= right; along++) put(down, along, text);
  }
  if (columnFills.some(Boolean) || [...rowFills.values()].some(Boolean)) {
    const width = rows.reduce((most, cells) => Math.max(most, cells?.length ?? 0), 0);
    // A filled row or column just past the last cell is the drawing's edge.
    const [bottom, right] = [rows.length + (rowFills.get(rows.length) ? 1 : 0), width + (columnFills[width] ? 1 : 0)];
    if (bottom * right > LIMITS.sheetCells) put(bottom - 1, MOST_COLUMNS, "");
    for (let down = 0; down < bottom; down++) {
      for (let along = 0; along < right; along++) {
        const isOwn = rows[down]?.[along] !== undefined || listedBlank.has(down * MOST_COLUMNS + along);
        if (!isOwn && inherited(down, along)) put(down, along, inherited(down, along));
      }
    }
  }
  return rows;
}

function valueText({ strings, styles, from1904 }: Workbook, written: string, { t: type = "n", s }: Attributes): string {
  if (written === "") return "";
  if (type === "s") return strings[Number(written)] ?? "";
  if (type === "b") return written === "0" ? "FALSE" : "TRUE";
  const value = Number(written);
  if (type !== "n" || Number.isNaN(value)) return written;
  const shows = styles[Number(s ?? 0)]?.shows;
  // A spreadsheet shows 15 digits, which hides the error of binary fractions.
  if (!shows || value < 0 || value > 2.9e6) return String(Number.isInteger(value) ? value : +value.toPrecision(15));
  // Dates count days. A time is a date too if it lies years from the start.
  const milliseconds = Math.round(value * DAY);
  const iso = new Date(milliseconds + (from1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, 30))).toISOString();
  const moment = iso.replace(/(\.000)?Z$/, "");
  if (value >= (shows === "date" ? 1 : 1000)) return moment;
  return `${String(Math.floor(milliseconds / 3_600_000)).padStart(2, "0")}${moment.slice(13)}`;
}

/** Of a reference such as AB12, counting from 0. */
function columnOf(reference: string): number {
  let column = 0;
  for (let i = 0; reference.charCodeAt(i) >= 65; i++) column = column * 26 + (reference.charCodeAt(i) & 31);
  return column - 1;
}

function rowOf(reference: string): number {
  return Number(reference.replace(/^\D+/, "")) - 1;
}

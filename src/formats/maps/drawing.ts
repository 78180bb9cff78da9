import { BLOCKED, ENDPOINT, FREE, type Grid, WORKSTATION } from "../../site/grid.js";
import { fileError, type InputError, nearestWord } from "../../site/input-error.js";
import { LIMITS } from "../../site/limits.js";
import { makeOneWay, nameKey, tidyName } from "../../site/places.js";
import { eachRow, isSheet } from "../tables/table.js";
import { quoted, type TextFile, type Warn, warnAbout } from "../text.js";
import { requireMapSize } from "./map-rows.js";
import { type CellBox, walledPart } from "./walled-part.js";

/** What the entries of `places` make of a drawing's labels. */
export interface Legend {
  readonly names: readonly string[];
  /** The entry for a label. `exactly` leaves out those that match it only by a `*`. */
  entryFor(label: string, exactly: boolean): { readonly blocked?: boolean; readonly service?: unknown } | undefined;
  /** Those of these labels that orders start or end at. */
  ordered(labels: readonly string[]): string[];
}

/** A map, and the cells of each label that has an entry, in the order that the labels first occur. */
export interface Drawing {
  readonly grid: Grid;
  readonly labels?: ReadonlyMap<string, readonly number[]>;
}

interface Sign {
  readonly kind: number;
  readonly oneWay?: number;
}

/** One text that cells of a drawing hold. It has no sign if nothing says what it means. */
interface Mark {
  readonly text: string;
  readonly line: number;
  sign?: Sign;
  isLabel?: boolean;
}

const ARROWS = [
  [">", "→", "->"],
  ["v", "↓"],
  ["<", "←", "<-"],
  ["^", "↑"],
];
const SIGNS = new Map<string, Sign>([
  ["", { kind: FREE }],
  [".", { kind: FREE }],
  ...[..."@#x"].map((text): [string, Sign] => [text, { kind: BLOCKED }]),
  ["w", { kind: WORKSTATION }],
  ["e", { kind: ENDPOINT }],
  ...ARROWS.flatMap((texts, oneWay) => texts.map((text): [string, Sign] => [text, { kind: FREE, oneWay }])),
]);
const LABELS_LISTED = 40;

/** Whether a map's file is a spreadsheet. */
export function isDrawing(file: TextFile): boolean {
  if (isSheet(file)) return true;
  const opening = file.text.slice(0, 1 << 16);
  // The formats that have a header, some of which hold commas too.
  if (/^\s*(\{|\0)|^\s*(type\s+octile|height\s+\d+\s*$|id\W+type\W+station\W)/im.test(opening)) return false;
  if (/\.(csv|tsv|tab)$/i.test(file.name)) return true;
  const lines = opening.split(/[\r\n]+/, 6).slice(0, 5);
  const all = (form: RegExp): boolean => opening.trim() !== "" && lines.every((line) => line === "" || form.test(line));
  if (/\.(ya?ml|json)$/i.test(file.name) || /^\s*[\w"-]+:\s/m.test(opening)) return false;
  return /^"?sep=/i.test(opening) || all(/[,;|]|\t.*\t|\S\t\S/) || all(/^ *[01]( +[01])+ *$/);
}

/** Reads a spreadsheet, which has one cell for each cell of the floor. */
export function readDrawing(file: TextFile, legend: Legend): Drawing {
  if (file.text.length > LIMITS.drawingBytes) {
    const cause = `the drawing is too large: the limit is ${LIMITS.drawingBytes / 1e6} MB`;
    throw fileError(file.name, undefined, cause, "Use larger cells");
  }
  const sheet = new Sheet(file.name, file.warn);
  // A spreadsheet writes its separators even for an empty row. So an empty line is a row only between two others.
  let emptyLines = 0;
  eachRow(file, (cells, line) => {
    if (cells.length === 1 && cells[0] === "" && !isSheet(file)) return void emptyLines++;
    for (; emptyLines > 0; emptyLines--) if (sheet.rows.length > 0) sheet.add([], line - emptyLines);
    sheet.add(cells, line);
  });
  return sheet.read(legend);
}

/** Reads rows of letters as a drawing, if they hold an arrow or the name of a place. */
export function readLetterDrawing(rows: readonly string[], legend: Legend, warn?: Warn): Drawing | undefined {
  const isDrawn = (letter: string): boolean => {
    const sign = SIGNS.get(nameKey(letter));
    return sign ? sign.oneWay !== undefined : legend.entryFor(letter, false) !== undefined;
  };
  if (![...new Set(rows.join(""))].some(isDrawn)) return undefined;
  const sheet = new Sheet("map", warn);
  for (const [row, text] of rows.entries()) sheet.add([...text], row + 1);
  return sheet.read(legend);
}

/** The cells of a drawing, each as the number of its mark. */
class Sheet {
  rows: Int32Array[] = [];
  private lines: number[] = [];
  private readonly marks: Mark[] = [{ text: "", line: 1 }];
  /** A text as it is written, and also its key → its mark. */
  private readonly markOf = new Map([["", 0]]);
  private width = 0;

  constructor(
    readonly name: string,
    readonly warn?: Warn,
  ) {}

  add(cells: readonly string[], line: number): void {
    this.width = Math.max(this.width, cells.length, 1);
    requireMapSize(this.name, line, this.rows.length + 1, this.width);
    this.rows.push(Int32Array.from(cells, (text) => this.markOf.get(text) ?? this.newMark(text, line)));
    this.lines.push(line);
  }

  private newMark(text: string, line: number): number {
    if (this.marks.length > LIMITS.labels) {
      throw fileError(this.name, line, `there are too many labels: the limit is ${LIMITS.labels}`, "Use fewer");
    }
    const key = nameKey(text);
    const mark = this.markOf.get(key) ?? this.marks.push({ text: tidyName(text), line }) - 1;
    this.markOf.set(key, mark).set(text, mark);
    return mark;
  }

  read(legend: Legend): Drawing {
    const { name, marks } = this;
    if (this.rows.length === 0) {
      throw fileError(name, 1, "the file is empty", "Draw the floor, with X for a blocked cell");
    }
    explain(marks, legend);
    this.dropPadding();
    const { rows } = this;
    const markAt = (row: number, col: number): Mark => marks[rows[row][col] ?? 0];
    const whole = { top: 0, left: 0, height: rows.length, width: this.width };
    const walled = walledPart(whole, (row, col) => {
      const { sign, isLabel } = markAt(row, col);
      if (!sign) return "note";
      if (sign.kind === BLOCKED) return "wall";
      return isLabel || sign.kind !== FREE || sign.oneWay !== undefined ? "feature" : "blank";
    });
    const { top, left, height, width } = walled ?? whole;
    if (walled) this.warnOfCrop(walled, markAt);
    for (let row = top + 1; row < top + height - 1; row++) {
      const ends = [-1, 1].flatMap((step) => [left, left + width - 1].map((col) => markAt(row + step, col)));
      const cutsWalls = isBlank(rows[row]) && ends.every(({ sign }) => sign?.kind === BLOCKED);
      if (rows[row].length > 0 && !cutsWalls) continue;
      warnAbout(
        this,
        this.lines[row],
        "this row is empty, and is read as a row of free cells. Remove it if it is none",
      );
    }

    const kinds = new Uint8Array(width * height);
    const grid: Grid = { name, width, height, kinds };
    let forbidden: Uint8Array | undefined;
    const [labels, unknown] = [new Map<string, number[]>(), new Set<Mark>()];
    for (let cell = 0; cell < kinds.length; cell++) {
      const mark = markAt(top + Math.floor(cell / width), left + (cell % width));
      if (!mark.sign) unknown.add(mark);
      else kinds[cell] = mark.sign.kind;
      if (mark.isLabel && !labels.get(mark.text)?.push(cell)) labels.set(mark.text, [cell]);
      if (mark.sign?.oneWay === undefined) continue;
      forbidden ??= new Uint8Array(kinds.length);
      makeOneWay(grid, forbidden, cell, mark.sign.oneWay);
    }
    if (unknown.size > 0) throw unknownLabels(name, [...unknown], legend);
    return { grid: { ...grid, forbidden }, labels };
  }

  /** Where every free cell is written out, as . or 0, an empty row or a separator at each row's end is no floor. */
  private dropPadding(): void {
    const { rows, marks } = this;
    if (!marks.some(({ text, sign, isLabel }) => /^[.0]/.test(text) && sign && !isLabel)) return;
    const written = [...rows.keys()].filter((row) => !isBlank(rows[row]));
    const width = written.reduce((most, row) => Math.max(most, rows[row].findLastIndex(Boolean) + 1), 0);
    if (written.some((row) => rows[row].length < width || rows[row].subarray(0, width).includes(0))) return;
    const gap = written.findIndex((row, i) => row !== written[0] + i);
    if (gap > 0) warnAbout(this, this.lines[written[0] + gap], "this row is empty, and is left out");
    this.rows = written.map((row) => rows[row].subarray(0, width));
    this.lines = written.map((row) => this.lines[row]);
    this.width = width;
  }

  private warnOfCrop({ top, left, height, width }: CellBox, markAt: (row: number, col: number) => Mark): void {
    const isInside = (row: number, col: number): boolean =>
      row >= top && row < top + height && col >= left && col < left + width;
    const notes = this.rows.flatMap((cells, row) =>
      [...cells.keys()].flatMap((col) => (isInside(row, col) || markAt(row, col).sign ? [] : markAt(row, col).text)),
    );
    if (top + left + notes.length === 0) return;
    const what = `what lies outside the walls${notes.length > 0 ? `, such as ${quoted(notes[0])},` : ""}`;
    this.warn?.(`${this.name}: ${what} is left out. Cell (0,0) is in row ${this.lines[top]}, column ${left + 1}.`);
  }
}

function isBlank(row: Int32Array): boolean {
  return !row.some(Boolean);
}

function isBit({ text }: Mark): boolean {
  return /^[01]([.,]0*)?(e\+?0+)?$/i.test(text);
}

/** Gives each mark its sign. */
function explain(marks: readonly Mark[], legend: Legend): void {
  const onlyBits = marks.every((mark) => mark.text === "" || isBit(mark));
  for (const mark of marks) {
    const own =
      onlyBits && isBit(mark) ? { kind: mark.text[0] === "1" ? BLOCKED : FREE } : SIGNS.get(nameKey(mark.text));
    const entry = mark.text === "" ? undefined : legend.entryFor(mark.text, own !== undefined);
    mark.isLabel = entry !== undefined;
    // A station that is given a service time is still a station.
    const kind = entry?.blocked ? BLOCKED : (entry?.service !== undefined && own?.kind) || FREE;
    mark.sign = entry ? { kind } : own;
  }
}

function unknownLabels(name: string, unknown: readonly Mark[], { names, ordered }: Legend): InputError {
  // In a sheet of 0 and 1, the stray text is at fault.
  const marks = unknown.toSorted((a, b) => Number(isBit(a)) - Number(isBit(b)));
  const [{ text, line }] = marks;
  const others = marks.length === 1 ? "has" : `and ${marks.length - 1} more have`;
  const nearest = text.length > 3 ? nearestWord(text, names) : undefined;
  const counts = ["1", "2", "3"].every((number) => marks.some((mark) => mark.text === number));
  const hint = [
    nearest ? `Did you mean ${quoted(nearest)}? ` : "",
    marks.filter(isBit).length > 1 && !counts
      ? "1 is blocked and 0 free only in a sheet that holds nothing else. "
      : "",
    counts ? "If the sheet numbers its rows or columns, remove the numbers. " : "",
    marks.some((mark) => /^\?$|\uFFFD/.test(mark.text)) ? "A sign may have been lost: save the sheet as UTF-8. " : "",
  ].join("");
  const mend = `${hint}Say what each is: paste this into the scenario, and for floor write {} or such as { service: 10s }`;
  const error = fileError(name, line, `the label ${quoted(text)} ${others} no entry in places`, mend);
  const listed = marks.slice(0, LABELS_LISTED);
  // A 0 or 1 in a table of orders is more likely a quantity.
  const used = ordered(listed.filter((mark) => !isBit(mark)).map((mark) => mark.text));
  const entryOf = (label: string): string =>
    used.includes(label) ? "{} # orders use it" : label === "0" ? "{}" : "{ blocked: true }";
  const entries = listed.map((mark) => `  ${JSON.stringify(mark.text)}: ${entryOf(mark.text)}`);
  if (marks.length > LABELS_LISTED) entries.push('  # and more. A name such as "P*" matches many labels.');
  error.message += `\n\nplaces:\n${entries.join("\n")}`;
  return error;
}

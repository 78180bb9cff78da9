import type Papa from "papaparse";
import { fileError } from "../../site/input-error.js";
import type { TextFile } from "../text.js";

/** Opens the text that a job holds for a workbook's sheet. No user's text has a NUL. */
const SHEET = "\0sheet ";
/** Where two fit equally well, the earlier is taken: commas also occur in numbers and in cells such as (3,4). */
const SEPARATORS = ["\t", ";", "|", ","];
/** Excel's way to name the separator, on a line of its own. */
const NAMED_SEPARATOR = /^"?sep=(.)"?[,;\t]*(?:\r\n?|\n)/i;
const SAMPLE = 1 << 16;

let papa: typeof Papa | undefined;

/** Must have finished before a CSV file is read. */
export async function loadCsvParser(): Promise<void> {
  papa ??= (await import("papaparse")).default;
}

/** A sheet as text that `eachRow` reads. Its cells hold no tab or line break. */
export function sheetText(rows: readonly (readonly string[] | undefined)[], warnings: readonly string[]): string {
  return `${SHEET}${JSON.stringify(warnings)}\n${Array.from(rows, (cells) => `${cells?.join("\t") ?? ""}\n`).join("")}`;
}

export function isSheet({ text }: TextFile): boolean {
  return text.startsWith(SHEET);
}

/**
 * Visits the rows of a CSV file in any separator, or of a workbook's sheet. Cells are trimmed, and a blank
 * line has one empty cell. `line` counts from 1; in a sheet it is the row's number.
 */
export function eachRow(file: TextFile, visit: (cells: string[], line: number) => void): void {
  (isSheet(file) ? eachSheetRow : eachCsvRow)(file, visit);
}

function eachCsvRow(file: TextFile, visit: (cells: string[], line: number) => void): void {
  if (!papa) throw new Error("The CSV parser is not loaded. Await loadCsvParser() first.");
  const delimiter = separatorOf(file);
  const named = NAMED_SEPARATOR.exec(file.text)?.[0] ?? "";
  // A file that has been edited on several systems mixes its line ends.
  let text = file.text.slice(named.length).replace(/\r+\n|\r/g, "\n");
  if (delimiter === " " && isAligned(text)) text = text.replace(/^ +| +$/gm, "").replace(/ +/g, " ");
  const hasQuotes = text.includes('"');
  // The parser sees a quote only right after the separator, and people type a space there.
  if (hasQuotes && delimiter !== " ") text = text.replaceAll(`${delimiter} "`, `${delimiter}"`);
  let line = named ? 2 : 1;
  papa.parse<string[]>(text.endsWith("\n") ? text.slice(0, -1) : text, {
    delimiter,
    newline: "\n",
    step({ data: cells, errors }) {
      if (errors.length > 0) {
        const mend = 'Close it, and write a quote inside a cell as ""';
        throw fileError(file.name, line, "a cell opens a quote and does not close it", mend);
      }
      const first = line++;
      for (let col = 0; col < cells.length; col++) {
        if (hasQuotes && cells[col].includes("\n")) line += cells[col].split("\n").length - 1;
        cells[col] = cells[col].trim();
      }
      visit(cells, first);
    },
  });
}

function eachSheetRow({ text, warn }: TextFile, visit: (cells: string[], line: number) => void): void {
  const opening = text.indexOf("\n");
  for (let start = opening + 1, line = 1; start < text.length; line++) {
    const end = text.indexOf("\n", start);
    visit(text.slice(start, end).split("\t"), line);
    start = end + 1;
  }
  for (const warning of JSON.parse(text.slice(SHEET.length, opening))) warn?.(warning);
}

/** The separator that the most lines have, outside quotes. */
export function separatorOf(file: TextFile): string {
  if (isSheet(file)) return "\t";
  const named = NAMED_SEPARATOR.exec(file.text);
  if (named) return named[1];
  const sample = file.text.slice(0, SAMPLE).replace(/"[^"]*"/g, "q");
  const lines = sample.split(/[\r\n]+/);
  const counts = SEPARATORS.map((separator) => lines.filter((line) => line.includes(separator)).length);
  const most = Math.max(...counts);
  if (most > 0) return SEPARATORS[counts.indexOf(most)];
  if (sample.includes(":") && !/\d:\d\d/.test(sample)) return ":";
  return lines.every((line) => line === "" || line.includes(" ")) ? " " : ",";
}

/** Whether spaces line the columns up. A spreadsheet writes one between each two cells, so all its lines have as many. */
function isAligned(text: string): boolean {
  const lines = text.slice(0, SAMPLE).split("\n").slice(0, -1).filter(Boolean);
  const countsBy = (gap: RegExp): number => new Set(lines.map((line) => line.trimStart().split(gap).length)).size;
  return countsBy(/ +(?=\S)/) === 1 || new Set(lines.map((line) => line.split(" ").length)).size > 1;
}

import { fileError, type InputError } from "../../site/input-error.js";
import { nameKey } from "../../site/places.js";
import { isSheet } from "../tables/table.js";
import type { TextFile } from "../text.js";
import { quoted } from "../text.js";

/** What each column may be called, without case, spaces or punctuation. An earlier name wins. */
const NAMES = {
  time: ["time", "released", "release", "releasetime", "timestamp", "datetime", "ordertime", "created", "createdat"],
  from: ["from", "pickup", "source", "origin", "fromlocation", "sourcelocation", "pickuplocation", "picklocation"],
  to: ["to", "delivery", "destination", "dropoff", "tolocation", "destinationlocation", "deliverylocation"],
  id: ["id", "order", "orderid", "orderno", "ordernumber"],
  due: ["due", "deadline", "duetime", "duedate"],
  date: ["date", "orderdate"],
};
const COLUMNS = Object.keys(NAMES) as Column[];
const HEADINGS_LISTED = 12;

export const NEEDED: readonly Column[] = ["time", "from", "to"];

export type Column = keyof typeof NAMES;

/** What the user says that columns are called. */
export type Headings = Partial<Record<Column, string>>;

/** A row of a table of orders, taken as its header. */
export class OrderHeader {
  /** Where each column is, or −1. */
  readonly columns = {} as Record<Column, number>;
  /** The columns that must be there and are not. With any, this row is no header. */
  readonly missing: readonly Column[];
  private readonly repeated: number[] = [];

  constructor(
    readonly cells: readonly string[],
    readonly line: number,
    private readonly given: Headings,
  ) {
    const { columns } = this;
    const [spellings, keys] = [cells.map(nameKey), cells.map(headingKey)];
    const find = (among: readonly string[], names: readonly string[]): number => {
      const column = among.indexOf(names.find((name) => name !== "" && among.includes(name)) ?? "\0");
      if (column >= 0 && among.lastIndexOf(among[column]) !== column) this.repeated.push(column);
      return column;
    };
    for (const name of COLUMNS) {
      const heading = given[name];
      if (heading === undefined) continue;
      // `Bin (from)` and `Bin (to)` differ only in what a key leaves out.
      const exact = find(spellings, [nameKey(heading)]);
      columns[name] = exact >= 0 ? exact : find(keys, [headingKey(heading)]);
    }
    const unclaimed = keys.map((key, column) => (Object.values(columns).includes(column) ? "" : key));
    for (const name of COLUMNS) columns[name] ??= find(unclaimed, NAMES[name]);
    if (columns.time < 0 && (given.time ?? given.date) === undefined) [columns.time, columns.date] = [columns.date, -1];
    this.missing = COLUMNS.filter((name) => columns[name] < 0 && (NEEDED.includes(name) || given[name] !== undefined));
  }

  /** Why these cannot be told apart, if they cannot. */
  ambiguity(file: string): InputError | undefined {
    const { cells, columns, line, repeated } = this;
    if (repeated.length > 0)
      return fileError(file, line, `two columns are called ${quoted(cells[repeated[0]])}`, "Rename one");
    for (const name of COLUMNS) {
      const others = COLUMNS.filter((own) => own !== name && columns[own] >= 0 && columns[own] === columns[name]);
      const cause = `orderColumns gives ${quoted(cells[columns[name]])} as both ${name} and ${others[0]}`;
      if (others.length > 0) return fileError(file, line, cause, "Give each its own column");
    }
    return undefined;
  }

  /** The error for a table of which this row is the nearest to a header. */
  refusal(file: TextFile): InputError {
    const { cells, columns, given, line, missing } = this;
    const wanted = missing.map((name) => quoted(given[name] ?? name)).join(" or ");
    const spare = cells.filter((cell, column) => cell !== "" && !Object.values(columns).includes(column));
    const example = COLUMNS.flatMap((name) =>
      missing.includes(name) ? `${name}: HEADING` : given[name] === undefined ? [] : `${name}: ${given[name]}`,
    );
    const mend =
      cells.length >= NEEDED.length && spare.length > 0
        ? `Say which of ${listHeadings(spare.map(quoted))} to read, with --order-columns "{${example.join(", ")}}"`
        : "Start the table with a line such as time,from,to";
    const elsewhere = isSheet(file) ? ". If the orders are on another sheet, put #NAME after the file's name" : "";
    return fileError(file.name, line, `no header names the column ${wanted}`, mend + elsewhere);
  }
}

export function listHeadings(headings: readonly string[]): string {
  const more = headings.length - HEADINGS_LISTED;
  return `${headings.slice(0, HEADINGS_LISTED).join(", ")}${more > 0 ? ` and ${more} more` : ""}`;
}

/** A heading without its unit, such as the (s) of `Time (s)`. */
function headingKey(heading: string): string {
  return heading.toLowerCase().replace(/[([].*[)\]]$|[^\p{L}\d]/gu, "");
}

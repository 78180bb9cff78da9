import type { InputError } from "../../site/input-error.js";
import { fileError } from "../../site/input-error.js";
import { LIMITS } from "../../site/limits.js";
import type { End, OrderEntry } from "../../work/orders/order-list.js";
import { eachRow } from "../tables/table.js";
import type { TextFile } from "../text.js";
import { quoted, warnAbout } from "../text.js";
import { timesFromStart } from "./shift-times.js";
import { TimeColumn, unitSeconds } from "./times.js";

/** What each column may be called, without case, spaces or punctuation. An earlier name wins. */
const NAMES = {
  time: ["time", "released", "release", "releasetime", "timestamp", "datetime", "ordertime", "created", "createdat"],
  from: ["from", "pickup", "source", "origin", "fromlocation", "sourcelocation", "pickuplocation", "picklocation"],
  to: ["to", "delivery", "destination", "dropoff", "tolocation", "destinationlocation", "deliverylocation"],
  id: ["id", "order", "orderid", "orderno", "ordernumber"],
  due: ["due", "deadline", "duetime", "duedate"],
  date: ["date", "orderdate"],
};
const NEEDED = ["time", "from", "to"] as const;
/** Lines of title that may stand above the header. */
const LONGEST_TITLE = 50;

type Column = keyof typeof NAMES;

/** Finds the ends that a row of the table names, or throws. */
type EndsOfRow = (from: string, to: string, line: number) => Pick<OrderEntry, "from" | "to">;

/** Reads orders as a warehouse system exports them. They come back in the file's order. */
export function readOrderTable(file: TextFile, endsOf: EndsOfRow): OrderEntry[] {
  let reader: OrderRows | undefined;
  let nearest = { line: 1, missing: [...NEEDED], cells: [] as string[] };
  const noHeader = (): InputError =>
    fileError(
      file.name,
      nearest.line,
      `no header names the column "${nearest.missing[0]}"`,
      nearest.cells.length >= NEEDED.length
        ? `Of ${nearest.cells.slice(0, 12).map(quoted).join(", ")}, rename the one that holds it`
        : "Start the table with a line such as time,from,to",
    );
  eachRow(file, (cells, line) => {
    if (reader) return reader.add(cells, line);
    const columns = columnsOf(cells);
    const missing = NEEDED.filter((name) => columns[name] < 0);
    if (missing.length === 0) reader = new OrderRows(file, cells, line, columns, endsOf);
    else if (missing.length < nearest.missing.length) nearest = { line, missing, cells };
    else if (line > LONGEST_TITLE) throw noHeader();
  });
  if (!reader) throw noHeader();
  return reader.finish();
}

/** A heading without its unit, such as the (s) of `Time (s)`. */
function headingKey(heading: string): string {
  return heading.toLowerCase().replace(/[([].*[)\]]$|[^\p{L}\d]/gu, "");
}

function columnsOf(cells: readonly string[]): Record<Column, number> {
  const keys = cells.map(headingKey);
  const find = (names: string[]): number => keys.indexOf(names.find((name) => keys.includes(name)) ?? "\0");
  const columns = Object.fromEntries(Object.entries(NAMES).map(([name, names]) => [name, find(names)])) as Record<
    Column,
    number
  >;
  return columns.time < 0 ? { ...columns, time: columns.date, date: -1 } : columns;
}

class OrderRows {
  private readonly times: TimeColumn;
  private readonly dues: TimeColumn;
  private readonly rows: { id: string; released: number; due: number; from: End; to: End }[] = [];
  private skipped: { line: number; text: string; count: number } | undefined;

  constructor(
    private readonly file: TextFile,
    private readonly header: readonly string[],
    line: number,
    private readonly columns: Record<Column, number>,
    private readonly endsOf: EndsOfRow,
  ) {
    const keys = header.map(headingKey);
    const twice = Object.values(columns).find((column) => column >= 0 && keys.lastIndexOf(keys[column]) !== column);
    if (twice !== undefined)
      throw fileError(file.name, line, `two columns are called ${quoted(header[twice])}`, "Rename one");
    const column = (index: number): TimeColumn =>
      new TimeColumn(file.name, unitSeconds(/[([]\s*(\w+)\s*[)\]]$/.exec(header[index] ?? "")?.[1] ?? ""));
    [this.times, this.dues] = [column(columns.time), column(columns.due)];
  }

  add(given: string[], line: number): void {
    const { columns, header, file } = this;
    const cells = given.length > header.length ? withCellsRejoined(given) : given;
    const cell = (column: Column): string => cells[columns[column]] ?? "";
    const [time, from, to] = [cell("time"), cell("from"), cell("to")];
    if (from === header[columns.from] && time === header[columns.time]) return;
    if ((from === "" && to === "") || /^(?:#\s|\/\/)/.test(cells[0])) {
      const text = cells.filter(Boolean).join(" ");
      if (text !== "") this.skipped = { line, text, ...this.skipped, count: (this.skipped?.count ?? 0) + 1 };
      return;
    }
    const empty = NEEDED.find((name) => cell(name) === "");
    if (empty) throw fileError(file.name, line, `this order has no "${empty}"`, "Fill it in, or remove the row");
    if (cells.length > header.length && cells.slice(header.length).some(Boolean)) {
      throw fileError(
        file.name,
        line,
        "this row has more cells than the header",
        "Put quotes round a cell that holds the separator",
      );
    }
    if (this.rows.length >= LIMITS.orders)
      throw fileError(file.name, line, `there are more than ${LIMITS.orders} orders`, "Shorten the file");
    const date = cell("date").replace(/[T ]0?0:00(?::00)?$/, "");
    this.times.add(date && /^\d{1,2}:/.test(time) ? `${date} ${time}` : time, line);
    this.dues.add(cell("due"), line);
    const id = cell("id") || `${this.rows.length + 1}`;
    const ends = this.endsOf(from, to, line);
    this.rows.push({ id, released: NaN, due: NaN, from: ends.from, to: ends.to });
  }

  finish(): OrderEntry[] {
    const { file, rows, skipped } = this;
    if (rows.length === 0)
      throw fileError(file.name, undefined, "it has a header, but no orders", "Add a row for each order");
    if (skipped) {
      const others = skipped.count > 1 ? `, as are ${skipped.count - 1} more such rows` : "";
      warnAbout(file, skipped.line, `${quoted(skipped.text)} is no order, and is left out${others}`);
    }
    const { released, due } = timesFromStart(file, this.times, this.dues);
    for (const [index, row] of rows.entries()) {
      row.released = released[index];
      row.due = due[index];
    }
    return rows;
  }
}

/** People type a cell such as (3,4) without quotes, and a comma then parts it in two. */
function withCellsRejoined(cells: readonly string[]): string[] {
  const joined: string[] = [];
  for (const cell of cells) {
    const isSecondHalf = /^\d+\s*\)$/.test(cell) && /^\(\s*\d+$/.test(joined.at(-1) ?? "");
    joined.push(isSecondHalf ? `${joined.pop()},${cell}` : cell);
  }
  return joined;
}

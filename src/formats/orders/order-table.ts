import { fileError } from "../../site/input-error.js";
import { LIMITS } from "../../site/limits.js";
import type { End, OrderEntry } from "../../work/orders/order-list.js";
import { eachRow } from "../tables/table.js";
import type { TextFile } from "../text.js";
import { quoted, warnAbout } from "../text.js";
import type { DateOrder } from "./dates.js";
import { type Column, type Headings, listHeadings, NEEDED, OrderHeader } from "./order-header.js";
import { timesFromStart } from "./shift-times.js";
import type { TableFaults } from "./table-faults.js";
import { TimeColumn, unitSeconds } from "./times.js";

/** Lines of title that may stand above the header. */
const LONGEST_TITLE = 50;

/** Finds the ends that a row of the table names. */
type EndsOfRow = (from: string, to: string, line: number) => Pick<OrderEntry, "from" | "to">;

/** What the user says of how a table is written. */
export interface TableLayout {
  readonly orderColumns?: Headings;
  readonly dateOrder?: DateOrder;
}

/**
 * Reads orders as a warehouse system exports them. They come back in the file's order, and mean nothing if any row has
 * added to `faults`. A fault that leaves nothing to read is thrown.
 */
export function readOrderTable(
  file: TextFile,
  { orderColumns: headings = {}, dateOrder }: TableLayout,
  endsOf: EndsOfRow,
  faults: TableFaults,
): OrderEntry[] {
  let reader: OrderRows | undefined;
  let nearest = new OrderHeader([], 1, headings);
  const width = ({ cells }: OrderHeader): number => cells.filter(Boolean).length;
  eachRow(file, (cells, line) => {
    if (reader) return reader.add(cells, line);
    const header = new OrderHeader(cells, line, headings);
    // Where no heading is known, the header is most likely the first row that is wide enough.
    const isFirstWide = width(nearest) < NEEDED.length && width(header) >= NEEDED.length;
    if (header.missing.length === 0) reader = new OrderRows(file, header, endsOf, faults);
    else if (header.missing.length < nearest.missing.length + Number(isFirstWide)) nearest = header;
    else if (line > LONGEST_TITLE) throw nearest.refusal(file);
  });
  if (!reader) throw nearest.refusal(file);
  return reader.finish(dateOrder);
}

class OrderRows {
  private readonly times: TimeColumn;
  private readonly dues: TimeColumn;
  private readonly rows: { id: string; released: number; due: number; from: End; to: End }[] = [];
  private skipped: { line: number; text: string; count: number } | undefined;
  /** The columns that mean nothing to us. */
  private readonly others: readonly number[];
  /** Column → whether an order has something there that is not read. */
  private readonly unread: boolean[] = [];

  constructor(
    private readonly file: TextFile,
    private readonly header: OrderHeader,
    private readonly endsOf: EndsOfRow,
    private readonly faults: TableFaults,
  ) {
    const ambiguity = header.ambiguity(file.name);
    if (ambiguity) throw ambiguity;
    const { cells, columns } = header;
    const read = Object.values(columns);
    this.others = [...cells.keys()].filter((index) => !read.includes(index));
    const column = (index: number): TimeColumn =>
      new TimeColumn(file.name, unitSeconds(/[([]\s*(\w+)\s*[)\]]$/.exec(cells[index] ?? "")?.[1] ?? ""));
    [this.times, this.dues] = [column(columns.time), column(columns.due)];
  }

  add(given: string[], line: number): void {
    const { file, unread, faults } = this;
    if (faults.hasEnough) return;
    const { columns, cells: header } = this.header;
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
    if (empty) {
      faults.add(fileError(file.name, line, `this order has no "${empty}"`, "Fill it in, or remove the row"));
      return;
    }
    if (cells.length > header.length && cells.slice(header.length).some(Boolean)) {
      const mend = "Put quotes round a cell that holds the separator";
      faults.add(fileError(file.name, line, "this row has more cells than the header", mend));
      return;
    }
    if (this.rows.length >= LIMITS.orders)
      throw fileError(file.name, line, `there are more than ${LIMITS.orders} orders`, "Shorten the file");
    const date = cell("date").replace(/[T ]0?0:00(?::00)?$/, "");
    const needsDate = date !== "" && /^\d{1,2}:/.test(time);
    faults.attempt(() => this.times.add(needsDate ? `${date} ${time}` : time, line));
    if (date !== "" && !needsDate) unread[columns.date] = true;
    for (const index of this.others) if (cells[index]) unread[index] = true;
    faults.attempt(() => this.dues.add(cell("due"), line));
    const id = cell("id") || `${this.rows.length + 1}`;
    const ends = this.endsOf(from, to, line);
    this.rows.push({ id, released: NaN, due: NaN, from: ends.from, to: ends.to });
  }

  finish(dateOrder: DateOrder | undefined): OrderEntry[] {
    const { file, rows, skipped } = this;
    if (rows.length === 0 && this.faults.count === 0)
      throw fileError(file.name, undefined, "it has a header, but no orders", "Add a row for each order");
    if (skipped) {
      const others = skipped.count > 1 ? `, as are ${skipped.count - 1} more such rows` : "";
      warnAbout(file, skipped.line, `${quoted(skipped.text)} is no order, and is left out${others}`);
    }
    this.warnOfUnread();
    const { released, due } = timesFromStart(file, this.times, this.dues, dateOrder);
    for (const [index, row] of rows.entries()) {
      row.released = released[index];
      row.due = due[index];
    }
    return rows;
  }

  private warnOfUnread(): void {
    const { cells, columns, line } = this.header;
    const names = this.unread.flatMap((_, index) => (cells[index] ? quoted(cells[index]) : `number ${index + 1}`));
    if (names.length === 0) return;
    const which = names.length === 1 ? `the column ${names[0]} is` : `the columns ${listHeadings(names)} are`;
    const lacking = [columns.id < 0 && "id", columns.due < 0 && "due time"].filter(Boolean).join(" or ");
    const advice = lacking && `. If ${names.length === 1 ? "it" : "one"} holds the ${lacking}, name it in orderColumns`;
    warnAbout(this.file, line, `${which} not read${advice}`);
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

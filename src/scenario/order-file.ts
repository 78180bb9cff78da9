import { isMapdTasks, readMapdTasks } from "../formats/orders/mapd-tasks.js";
import type { TableLayout } from "../formats/orders/order-table.js";
import { readOrderTable } from "../formats/orders/order-table.js";
import { TableFaults } from "../formats/orders/table-faults.js";
import { quoted, type TextFile, warnAbout } from "../formats/text.js";
import { fileError, InputError, nearestWord } from "../site/input-error.js";
import { nameKey } from "../site/places.js";
import type { End, OrderEntry } from "../work/orders/order-list.js";
import { type EndFinder, otherEnds } from "./ends.js";

const NAMES_LISTED = 30;
/** Stands for a place that is refused until the rest of the file has been read. */
const NOWHERE: End = { name: "", cells: new Int32Array(), pooled: false };

interface UnknownPlace {
  readonly name: string;
  /** Where it first stands. */
  readonly line: number;
  uses: number;
}

/** The orders of a table or an MAPD file, each with ends that some robot can serve. */
export function readOrders(file: TextFile, finder: EndFinder, layout: TableLayout): OrderEntry[] {
  let line: number | undefined;
  const refuse = (cause: string, mend: string): InputError => fileError(file.name, line, cause, mend);
  if (isMapdTasks(file)) {
    if (layout.orderColumns) warnAbout(file, undefined, "orderColumns is not used, as an MAPD file has no header");
    if (layout.dateOrder) warnAbout(file, undefined, "dateOrder is not used, as an MAPD file has no dates");
    const orders = readMapdTasks(file, finder.grid);
    for (const { from, to } of orders) finder.requireRoute(from, to, refuse);
    return orders;
  }
  const faults = new TableFaults(file.name);
  const unknown = new Map<string, UnknownPlace>();
  const endCalled = (name: string, row: number): End => {
    if (finder.knows(name)) return faults.attempt(() => finder.called(name, refuse)) ?? NOWHERE;
    const place = unknown.get(nameKey(name)) ?? { name, line: row, uses: 0 };
    place.uses++;
    unknown.set(nameKey(name), place);
    return NOWHERE;
  };
  const endsOf = (fromName: string, toName: string, row: number): Pick<OrderEntry, "from" | "to"> => {
    line = row;
    const [from, to] = [endCalled(fromName, row), endCalled(toName, row)];
    if (from !== NOWHERE && to !== NOWHERE) faults.attempt(() => finder.requireRoute(from, to, refuse));
    return { from, to };
  };
  const orders = faults.attempt(() => readOrderTable(file, layout, endsOf, faults));
  const [first, ...others] = unknown.values();
  line = first?.line;
  if (others.length > 0) faults.add(unknownPlaces(file, [first, ...others], finder.placeNames()));
  // One name alone gets the error that it would get anywhere.
  else if (first) faults.attempt(() => finder.called(first.name, refuse));
  if (!orders || faults.count > 0) throw faults.refusal();
  return orders;
}

function unknownPlaces(file: TextFile, places: readonly UnknownPlace[], known: readonly string[]): InputError {
  const lines = places.slice(0, NAMES_LISTED).map(({ name, line, uses }) => {
    const nearest = nearestWord(name, known);
    const where = uses === 1 ? `on line ${line}` : `${uses} times from line ${line}`;
    return `\n  ${quoted(name)}, ${where}${nearest ? `: the nearest name is "${nearest}"` : ""}`;
  });
  if (places.length > NAMES_LISTED) lines.push(`\n  and ${places.length - NAMES_LISTED} more`);
  const cause = `${places.length} names are not known places`;
  return new InputError(
    `${file.name}:${places[0].line}: ${cause}. Add each to places, ${otherEnds(known)}.${lines.join("")}`,
  );
}

import { isMapdTasks, readMapdTasks } from "../formats/orders/mapd-tasks.js";
import type { Headings } from "../formats/orders/order-header.js";
import { readOrderTable } from "../formats/orders/order-table.js";
import { quoted, type TextFile, warnAbout } from "../formats/text.js";
import { fileError, InputError, nearestWord } from "../site/input-error.js";
import { nameKey } from "../site/places.js";
import type { End, OrderEntry } from "../work/orders/order-list.js";
import { type EndFinder, otherEnds } from "./ends.js";

const NAMES_LISTED = 30;
/** Stands for an unknown place until the rest of the file has been read. */
const NOWHERE: End = { name: "", cells: new Int32Array(), pooled: false };

interface UnknownPlace {
  readonly name: string;
  /** Where it first stands. */
  readonly line: number;
  uses: number;
}

/** The orders of a table or an MAPD file, each with ends that some robot can serve. */
export function readOrders(file: TextFile, finder: EndFinder, headings?: Headings): OrderEntry[] {
  let line: number | undefined;
  const refuse = (cause: string, mend: string): InputError => fileError(file.name, line, cause, mend);
  if (isMapdTasks(file)) {
    if (headings) warnAbout(file, undefined, "orderColumns is not used, as an MAPD file has no header");
    const orders = readMapdTasks(file, finder.grid);
    for (const { from, to } of orders) finder.requireRoute(from, to, refuse);
    return orders;
  }
  const unknown = new Map<string, UnknownPlace>();
  const endCalled = (name: string, row: number): End => {
    if (finder.knows(name)) return finder.called(name, refuse);
    const place = unknown.get(nameKey(name)) ?? { name, line: row, uses: 0 };
    place.uses++;
    unknown.set(nameKey(name), place);
    return NOWHERE;
  };
  const orders = readOrderTable(file, headings ?? {}, (fromName, toName, row) => {
    line = row;
    const [from, to] = [endCalled(fromName, row), endCalled(toName, row)];
    if (from !== NOWHERE && to !== NOWHERE) finder.requireRoute(from, to, refuse);
    return { from, to };
  });
  const [first, ...others] = unknown.values();
  if (others.length > 0) throw unknownPlaces(file, [first, ...others], finder.placeNames());
  // One name alone gets the error that it would get anywhere.
  line = first?.line;
  if (first) finder.called(first.name, refuse);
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

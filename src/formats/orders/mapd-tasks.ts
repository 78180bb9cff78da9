import type { Grid } from "../../site/grid.js";
import { cellAt, cellName, ENDPOINT } from "../../site/grid.js";
import { fileError } from "../../site/input-error.js";
import type { End, OrderEntry } from "../../work/orders/order-list.js";
import { isSheet } from "../tables/table.js";
import type { TextFile } from "../text.js";
import { eachLine, firstLine, quoted, warnAbout } from "../text.js";

const NUMBERS = /^\d+(?:[\s,;]+\d+)*[\s,;]*$/;

/** Whether a file of orders is one of the MAPD benchmark's, which hold nothing but whole numbers. */
export function isMapdTasks(file: TextFile): boolean {
  return (
    !isSheet(file) &&
    NUMBERS.test(firstLine(file, "a table of orders, with the header time,from,to").text.slice(0, 200))
  );
}

/** Reads a count, and then for each order its release, its two ends and their dwells. Ends number the `e` cells. */
export function readMapdTasks(file: TextFile, grid: Grid): OrderEntry[] {
  const ends: End[] = [];
  grid.kinds.forEach((kind, cell) => {
    if (kind === ENDPOINT) ends.push({ name: cellName(cellAt(grid, cell)), cells: Int32Array.of(cell), pooled: false });
  });
  const orders: OrderEntry[] = [];
  let count: number | undefined;
  for (const { number: line, text } of eachLine(file)) {
    const numbers = NUMBERS.test(text)
      ? text
          .split(/[\s,;]+/)
          .filter(Boolean)
          .map(Number)
      : [];
    if (orders.length === 0 && [1, 2].includes(numbers.length)) {
      count ??= numbers[0];
      continue;
    }
    if (numbers.length !== 5 && numbers.length !== 3) {
      const mend =
        "Give its release, pickup, delivery and two dwells as whole numbers, or start a table with time,from,to";
      throw fileError(file.name, line, `${quoted(text)} is not an MAPD task`, mend);
    }
    const [released, from, to, atPickup = 0, atDelivery = 0] = numbers;
    if (Math.max(from, to) >= ends.length) {
      const cause = `there is no endpoint ${Math.max(from, to)}, as ${grid.name} has ${ends.length} cells marked e, numbered from 0`;
      throw fileError(file.name, line, cause, "Give the map that the file was made for");
    }
    const id = `${orders.length + 1}`;
    orders.push({ id, released, due: Infinity, from: ends[from], to: ends[to], dwells: [atPickup, atDelivery] });
  }
  if (orders.length === 0 || orders.length < (count ?? 0)) {
    throw fileError(
      file.name,
      1,
      `it should have ${count ?? "some"} tasks, but has ${orders.length}`,
      "Give the whole file, or mend the count",
    );
  }
  if (orders.length > (count ?? Infinity))
    warnAbout(file, 1, `it says ${count} tasks, but has ${orders.length}, and all are used`);
  return orders;
}

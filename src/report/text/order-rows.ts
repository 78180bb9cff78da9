import type { RunResult } from "../../modes/run/result.js";
import { formatCount, formatDuration, formatNumber, formatShare } from "./words.js";

type Row = [label: string, value: string];

const PLACES_SHOWN = 5;

/** What a run with orders did, as the rest of a sentence about its fleet. */
export function describeDeliveries({ orders, p95TaskSeconds: p95, simulatedSeconds }: RunResult): string | undefined {
  if (!orders) return undefined;
  const { released, completed } = orders;
  const count = `${completed === released && released > 1 ? "all" : `${formatNumber(completed)} of`} ${formatCount(released, "order")}`;
  const within = p95 === null ? "" : completed === released ? `, 95% of them within ${formatDuration(p95)}` : "";
  const behind =
    orders.backlogGrowth > 0 ? ` The backlog grew by ${formatNumber(orders.backlogGrowth * 3600)} an hour.` : "";
  return `delivered ${count} in ${formatDuration(simulatedSeconds)}${within}.${behind}`;
}

/** The figures of orders, places and batteries, of those that the run has. */
export function shiftRows({ orders, places = [], battery }: RunResult): Row[] {
  const rows: Row[] = [];
  if (orders) {
    const { released, completed, carried, waiting, late, onTime, meanSeconds, emptyShare } = orders;
    const states = `${formatNumber(completed)} delivered, ${formatNumber(carried)} carried, ${formatNumber(waiting)} waiting`;
    rows.push([
      "Orders",
      `${formatNumber(released)} released: ${states}${onTime === null ? "" : `; ${formatNumber(late)} late`}`,
    ]);
    if (meanSeconds !== null) rows.push(["Mean order", `${formatDuration(meanSeconds)} from release to delivery`]);
    rows.push(["Driven empty", `${formatShare(emptyShare)} of the distance`]);
  }
  const busiest = places.filter(({ visits }) => visits > 0).sort((a, b) => b.utilisation - a.utilisation);
  const uses = busiest.slice(0, PLACES_SHOWN).map(({ name, utilisation }) => `${name} ${formatShare(utilisation)}`);
  if (uses.length > 0) rows.push(["Places in use", uses.join(", ")]);
  if (battery)
    rows.push(["Batteries", `lowest ${formatShare(battery.lowest)}, ${formatCount(battery.charges, "charge")}`]);
  return rows;
}

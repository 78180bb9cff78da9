import type { Job, Reading } from "../../scenario/job.js";
import { buildSetup } from "../../scenario/setup.js";
import { InputError } from "../../site/input-error.js";
import type { OrderEntry } from "../../work/orders/order-list.js";

/** The orders that a run would release. Those of flows are drawn from the seed. */
export interface OrderSummary {
  count: number;
  /** From the start to the last release of a file, or to the run's end. */
  seconds: number;
  withDue: number;
  /** Those of the file that are released only after the run. */
  leftOut: number;
  /** Each place or cell that orders name, busiest first. */
  ends: { name: string; pickups: number; deliveries: number }[];
}

/** Reads the orders as a run does. A refusal is only a warning here, as the site's picture may show its cause. */
export function summariseOrders(job: Reading): OrderSummary | null {
  const { settings, files } = job;
  const asGiven: Job = { files, settings: { ...settings, demand: settings.demand === "inf" ? 1 : settings.demand } };
  try {
    const { orders: { entries = [], span = 0, leftOut = 0 } = {}, warnings } = buildSetup(asGiven);
    warnings.forEach(job.warn);
    const withDue = entries.filter(({ due }) => due < Infinity).length;
    return { count: entries.length, seconds: span, withDue, leftOut, ends: countEnds(entries) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    job.warn(`A run would be refused: ${error.message}`);
    return null;
  }
}

function countEnds(entries: readonly OrderEntry[]): OrderSummary["ends"] {
  const ends = new Map<string, OrderSummary["ends"][number]>();
  const count = (name: string, role: "pickups" | "deliveries"): void => {
    const end = ends.get(name) ?? { name, pickups: 0, deliveries: 0 };
    end[role]++;
    ends.set(name, end);
  };
  for (const { from, to } of entries) {
    count(from.name, "pickups");
    count(to.name, "deliveries");
  }
  return [...ends.values()].sort((a, b) => b.pickups + b.deliveries - a.pickups - a.deliveries);
}

import type { Floor } from "../site/floor.js";
import { InputError } from "../site/input-error.js";
import { LIMITS } from "../site/limits.js";
import type { OrderSupply } from "../work/orders/order-book.js";
import type { End, Flow } from "../work/orders/order-list.js";
import { drawOrders, inReleaseOrder, withDemand } from "../work/orders/order-list.js";
import { EndFinder } from "./ends.js";
import { YEAR } from "./fields.js";
import type { Reading } from "./job.js";
import { fileOf } from "./job.js";
import { readOrders } from "./order-file.js";
import { hasOrders } from "./settings/orders.js";

/** The orders of a run. */
export interface Orders extends OrderSupply {
  /** Every place or cell that an order starts or ends at. */
  readonly ends: ReadonlySet<End>;
  /** Seconds over which orders are released. */
  readonly span: number;
  /** Those of the file that are due for release only after the run. */
  readonly leftOut: number;
}

/** Orders that are always waiting under unlimited demand, for each robot: enough to give dispatch a choice. */
const WAITING_PER_ROBOT = 2;
/** Orders that are drawn from flows to stand for their mix. */
const MIX_SAMPLE = 20_000;

/** The orders of the job's file and flows, if it has either. Some robot can get to both ends of each. */
export function buildOrders(job: Reading, floors: readonly Floor[], starts: Int32Array): Orders | undefined {
  const { orders, flows, tasks, oneShot, demand = 1, seed, duration, steps = 0, untilDelivered } = job.settings;
  if (!hasOrders(job.settings)) return undefined;
  const key = orders === undefined ? "flows" : "orders";
  if (tasks !== undefined || oneShot) {
    throw new InputError(
      `${key}: ${oneShot ? "oneShot" : "tasks"} gives robots their goals too. Use only one of them.`,
    );
  }
  const finder = new EndFinder(floors, starts);
  const listed = orders === undefined ? [] : inReleaseOrder(readOrders(fileOf(job, orders), finder, job.settings));
  const streams = (flows ?? []).map((given, index): Flow => {
    const refuse = (cause: string, mend: string): InputError => new InputError(`flows[${index}]: ${cause}. ${mend}.`);
    const [from, to] = [given.from, given.to].map((name) => finder.allCalled(name, refuse));
    for (const start of from) for (const end of to) finder.requireRoute(start, end, refuse);
    if (job.bareRates?.includes(`flows[${index}]`) && given.rate > floors.length) {
      job.warn(
        `flows[${index}] asks for ${given.rate} orders a second. A bare number is per second: for an hour, write ${given.rate}/h.`,
      );
    }
    return { from, to, rate: given.rate * (demand === "inf" ? 1 : demand) };
  });
  const last = listed.at(-1)?.released;
  const span =
    last !== undefined && (untilDelivered || duration === YEAR) ? Math.min(duration, last) : Math.max(duration, steps);
  const flowRate = streams.reduce((sum, { rate }) => sum + rate, 0);
  const expected = flowRate * span + listed.length * (demand === "inf" ? 1 : demand);
  if (expected > LIMITS.orders) {
    throw new InputError(`${key}: these are more than ${LIMITS.orders} orders. Lower the demand, or shorten the run.`);
  }
  const ends = new Set(streams.flatMap(({ from, to }) => [...from, ...to]));
  for (const { from, to } of listed) ends.add(from).add(to);
  if (demand === "inf") {
    const entries = [...listed, ...drawOrders(streams, last || MIX_SAMPLE / flowRate, seed)];
    if (untilDelivered || entries.length === 0) {
      throw new InputError("demand: inf never ends, and needs orders to copy. Give a duration, and a rate above 0.");
    }
    return { entries, ends, span, leftOut: 0, alwaysWaiting: WAITING_PER_ROBOT * floors.length };
  }
  const all = [...withDemand(listed, demand, seed), ...drawOrders(streams, span, seed)];
  const entries = inReleaseOrder(
    all.filter(({ released }) => released <= Math.max(span, untilDelivered ? duration : 0)),
  );
  return { entries, ends, span, leftOut: all.length - entries.length };
}

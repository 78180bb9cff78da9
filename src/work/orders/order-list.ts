import { Random } from "../../site/random.js";

/** Where an order is picked up or delivered: a place, or one cell. */
export interface End {
  readonly name: string;
  readonly cells: Int32Array;
  /** Whether any of its cells will do. Otherwise each order has one of them, drawn from the seed. */
  readonly pooled: boolean;
}

/** One order, as it was given. Times are seconds from the start, or steps in a discrete run. */
export interface OrderEntry {
  readonly id: string;
  readonly released: number;
  /** Infinity if it has no deadline. */
  readonly due: number;
  readonly from: End;
  readonly to: End;
  /** The service at its two ends, where its file gives one. */
  readonly dwells?: readonly [pickup: number, delivery: number];
}

/** A Poisson stream of orders. Each of its ends is drawn among those listed. */
export interface Flow {
  readonly from: readonly End[];
  readonly to: readonly End[];
  /** Orders per second. */
  readonly rate: number;
}

/** The orders that flows release before `until`, in order. Each flow has its own stream of the seed. */
export function drawOrders(flows: readonly Flow[], until: number, seed: number): OrderEntry[] {
  const orders: OrderEntry[] = [];
  for (const [number, flow] of flows.entries()) {
    const random = new Random(seed, "flows", number);
    const gap = (): number => -Math.log1p(-random.fraction()) / flow.rate;
    for (let released = gap(), count = 1; released < until; released += gap(), count++) {
      const from = flow.from[random.below(flow.from.length)];
      let to: End;
      do to = flow.to[random.below(flow.to.length)];
      while (to === from && flow.to.length > 1);
      orders.push({ id: `flow${number + 1}-${count}`, released, due: Infinity, from, to });
    }
  }
  return inReleaseOrder(orders);
}

export function inReleaseOrder(orders: OrderEntry[]): OrderEntry[] {
  return orders.sort((a, b) => a.released - b.released);
}

/**
 * The same shift with `demand` times as many orders between each pair of ends. Copies are spread over the time until
 * the next order. Playing the shift faster instead would shorten its peaks and spare the batteries.
 */
export function withDemand(orders: readonly OrderEntry[], demand: number, seed: number): readonly OrderEntry[] {
  if (demand === 1) return orders;
  const random = new Random(seed, "demand");
  const owed = new Map<string, number>();
  const scaled = orders.flatMap((order, index) => {
    const pair = `${order.from.name}\n${order.to.name}`;
    const wanted = (owed.get(pair) ?? random.fraction()) + demand;
    const count = Math.floor(wanted);
    owed.set(pair, wanted - count);
    const gap = (orders[index + 1] ?? order).released - order.released;
    return Array.from({ length: count }, (_, copy): OrderEntry => {
      const later = (gap * copy) / count;
      const id = copy === 0 ? order.id : `${order.id}+${copy}`;
      return { ...order, id, released: order.released + later, due: order.due + later };
    });
  });
  return inReleaseOrder(scaled);
}

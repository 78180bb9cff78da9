import { cheapest } from "../cheapest.js";
import type { Order } from "../orders/order-book.js";
import { cheapestAssignment } from "./assignment.js";
import type { Market, Policy } from "./policy.js";

/** The share of an order's own trip that counts against it. With a backlog, short orders first shorten the mean wait. */
const TRIP_WEIGHT = 0.3;
/** Seconds of driving that a second of an order's age is worth. So every order, however long, becomes the cheapest. */
const AGE_WEIGHT = 0.05;
/** Of two equal matchings, the present one is kept. */
const TIE = 1e-3;
/** How many free partners, and how many that have a partner already, each robot or order that has changed is offered. */
const NEIGHBOURS = 6;
/** Changes that are matched together. The cost of a matching is cubic in this. */
const BATCH = 16;

/**
 * Keeps a minimum-cost matching of robots to orders, in which a loaded robot counts from its delivery. A matching of
 * the whole fleet would be cubic, so only what has changed is matched again, along with its near neighbours.
 */
export function matchingPolicy(): Policy {
  let calls = 0;
  return (market) => {
    const robots = [...market.newRobots];
    const orders = [...market.newOrders];
    // Robots drift from their forecasts, so one more is looked at again each time.
    const reviewed = calls++ % market.robots;
    if (market.promisedTo(reviewed)) robots.push(reviewed);
    while (robots.length + orders.length > 0) rematch(market, robots, orders);
  };
}

/** Takes a batch off the two lists. Whoever is left without a partner, and may yet find a free one, goes back on. */
function rematch(market: Market, changedRobots: number[], changedOrders: Order[]): void {
  const cost = (robot: number, order: Order): number =>
    market.timeToPickup(robot, order) +
    TRIP_WEIGHT * market.tripTime(robot, order) +
    AGE_WEIGHT * (order.released - market.orders[0].released) -
    (order.robot === robot ? market.turnaroundTime(robot) + TIE : 0);
  const robots = new Set(changedRobots.splice(0, BATCH).filter((robot) => market.canTake(robot)));
  const orders = new Set(changedOrders.splice(0, BATCH));
  const [seekingRobots, seekingOrders] = [[...robots], [...orders]];
  if (robots.size > 0) {
    const kinds = split(market.orders, (order) => order.robot < 0);
    for (const robot of seekingRobots) {
      for (const kind of kinds)
        for (const order of cheapest(kind, NEIGHBOURS, (own) => cost(robot, own))) orders.add(order);
    }
  }
  if (seekingOrders.length > 0) {
    const able = Array.from({ length: market.robots }, (_, robot) => robot).filter((robot) => market.canTake(robot));
    const kinds = split(able, (robot) => !market.promisedTo(robot));
    for (const order of seekingOrders) {
      const near = (kind: number[]): number[] => cheapest(kind, NEIGHBOURS, (own) => market.timeToPickup(own, order));
      for (const kind of kinds) for (const robot of near(kind)) robots.add(robot);
    }
  }
  for (const order of orders) if (order.robot >= 0) robots.add(order.robot);
  const rows = [...robots];
  const had = rows.map((robot) => market.promisedTo(robot));
  for (const order of had) if (order) orders.add(order);
  const columns = [...orders];
  const chosen = cheapestAssignment(rows.length, columns.length, (row, column) => cost(rows[row], columns[column]));
  for (const [row, robot] of rows.entries()) market.promise(robot, columns[chosen[row]]);
  // Each time round makes more pairs than there were, so this ends.
  if (chosen.filter((column) => column >= 0).length <= had.filter((order) => order).length) return;
  const wasSeeking = new Set<number | Order | undefined>([...seekingRobots, ...seekingOrders, ...had]);
  changedRobots.push(...rows.filter((robot, row) => chosen[row] < 0 && (had[row] || wasSeeking.has(robot))));
  changedOrders.push(...columns.filter((order) => order.robot < 0 && wasSeeking.has(order)));
}

function split<Item>(items: readonly Item[], isFree: (item: Item) => boolean): [free: Item[], paired: Item[]] {
  const kinds: [Item[], Item[]] = [[], []];
  for (const item of items) kinds[isFree(item) ? 0 : 1].push(item);
  return kinds;
}

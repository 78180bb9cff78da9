import type { Order } from "../orders/order-book.js";
import { cheapestAssignment } from "./assignment.js";
import { MatchingCosts } from "./matching-costs.js";
import type { Market, Policy } from "./policy.js";

/** Changes that are matched together. The cost of a matching is cubic in this. */
const BATCH = 8;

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
    const costs = new MatchingCosts(market);
    while (robots.length + orders.length > 0) rematch(market, costs, robots, orders);
  };
}

/** Takes a batch off the two lists. Whoever is left without a partner, and may yet find a free one, goes back on. */
function rematch(market: Market, costs: MatchingCosts, changedRobots: number[], changedOrders: Order[]): void {
  const robots = new Set(changedRobots.splice(0, BATCH).filter((robot) => market.canTake(robot)));
  const orders = new Set(changedOrders.splice(0, BATCH));
  const [seekingRobots, seekingOrders] = [[...robots], [...orders]];
  for (const free of [true, false]) {
    for (const robot of seekingRobots) for (const order of costs.ordersNear(robot, free)) orders.add(order);
    for (const order of seekingOrders) for (const robot of costs.robotsNear(order, free)) robots.add(robot);
  }
  for (const order of orders) if (order.robot >= 0) robots.add(order.robot);
  const rows = [...robots];
  const had = rows.map((robot) => market.promisedTo(robot));
  for (const order of had) if (order) orders.add(order);
  const columns = [...orders];
  const chosen = cheapestAssignment(rows.length, columns.length, (row, column) => costs.of(rows[row], columns[column]));
  for (const [row, robot] of rows.entries()) market.promise(robot, columns[chosen[row]]);
  // Each time round makes more pairs than there were, so this ends.
  if (chosen.filter((column) => column >= 0).length <= had.filter((order) => order).length) return;
  const wasSeeking = new Set<number | Order | undefined>([...seekingRobots, ...seekingOrders, ...had]);
  changedRobots.push(...rows.filter((robot, row) => chosen[row] < 0 && (had[row] || wasSeeking.has(robot))));
  changedOrders.push(...columns.filter((order) => order.robot < 0 && wasSeeking.has(order)));
}

import { cheapest } from "../cheapest.js";
import type { Market } from "./policy.js";

/** The oldest order gets the nearest free robot. A promise is never taken back. */
export function dispatchFifo(market: Market): void {
  const robots = freeRobots(market);
  for (const order of market.orders) {
    if (robots.length === 0) return;
    const robot = order.robot < 0 ? takeLeast(robots, (robot) => market.timeToPickup(robot, order)) : undefined;
    if (robot !== undefined) market.promise(robot, order);
  }
}

/** A robot that becomes free takes the nearest order, and a new order the nearest free robot, for good. */
export function dispatchNearest(market: Market): void {
  const robots = freeRobots(market);
  const orders = robots.length > 0 ? market.orders.filter(({ robot }) => robot < 0) : [];
  if (orders.length <= robots.length) dispatchFifo(market);
  else {
    for (const robot of robots) {
      const order = takeLeast(orders, (order) => market.timeToPickup(robot, order));
      if (order) market.promise(robot, order);
    }
  }
}

function freeRobots(market: Market): number[] {
  const robots: number[] = [];
  for (let robot = 0; robot < market.robots; robot++) {
    if (market.canTake(robot) && !market.isLoaded(robot) && !market.promisedTo(robot)) robots.push(robot);
  }
  return robots;
}

function takeLeast<Item>(items: Item[], cost: (item: Item) => number): Item | undefined {
  const [least] = cheapest(items, 1, cost);
  if (least !== undefined) items.splice(items.indexOf(least), 1);
  return least;
}

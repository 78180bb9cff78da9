import { dispatchFifo, dispatchNearest } from "../work/dispatch/baselines.js";
import type { Handling } from "../work/dispatch/dispatcher.js";
import { Dispatcher } from "../work/dispatch/dispatcher.js";
import { matchingPolicy } from "../work/dispatch/matching.js";
import { OrderBook } from "../work/orders/order-book.js";
import type { Travel } from "../work/travel.js";
import type { Orders } from "./orders.js";
import { serviceOn } from "./service.js";
import type { Setup } from "./setup.js";

/** Dispatch chooses among this many of the oldest waiting orders, and one more for each robot. */
const VISIBLE = 500;

/** The dispatcher of a run with orders. In steps, a service takes time only if the order itself gives it some. */
export function createDispatcher(setup: Setup, orders: Orders, travel: Travel, inSteps: boolean): Dispatcher {
  const { settings, world, fleet } = setup;
  const book = new OrderBook(orders, VISIBLE + fleet.length, settings.seed);
  const policy = { matching: matchingPolicy(), nearest: dispatchNearest, fifo: dispatchFifo }[
    settings.dispatch ?? "matching"
  ];
  const handling: Handling = {
    inSteps,
    service: (robot, { entry }, side, stand) =>
      entry.dwells?.[side] || (inSteps ? 0 : serviceOn(setup, robot, stand).mean),
    slowdown(robot) {
      const { limits, loaded = limits } = fleet[robot];
      return inSteps ? 1 : limits.drive.maxSpeed / loaded.drive.maxSpeed;
    },
  };
  return new Dispatcher(fleet.length, book, world.work, travel, handling, policy);
}

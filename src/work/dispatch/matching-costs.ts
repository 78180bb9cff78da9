import { cheapest } from "../cheapest.js";
import type { Order } from "../orders/order-book.js";
import type { Market } from "./policy.js";

/** The share of an order's own trip that counts against it. With a backlog, short orders first shorten the mean wait. */
const TRIP_WEIGHT = 0.3;
/** Seconds of driving that a second of an order's age is worth. So every order, however long, becomes the cheapest. */
const AGE_WEIGHT = 0.05;
/** Of two equal matchings, the present one is kept. */
const TIE = 1e-3;
/** How many free partners, and how many that have a partner already, each robot or order that has changed is offered. */
const NEIGHBOURS = 4;

/**
 * What each pair of a robot and an order costs, at one commit cut. Most are far apart, so a search for near ones rules
 * those out by a bound, from flat arrays, before it looks up any travel time.
 */
export class MatchingCosts {
  private robots: number[] | undefined;
  /** By place in `market.orders`: that place, the order's `pickupCell`, and for each crew what the order itself costs. */
  private places: number[] = [];
  private pickups: number[] = [];
  private readonly ownCosts = new Map<object, number[]>();

  constructor(private readonly market: Market) {}

  of(robot: number, order: Order): number {
    const { market } = this;
    const staying = order.robot === robot ? market.turnaroundTime(robot) + TIE : 0;
    return market.timeToPickup(robot, order) + this.ownCost(robot, order) - staying;
  }

  /** The robot's cheapest orders, of those that are `free` or of those that are promised. */
  ordersNear(robot: number, free: boolean): Order[] {
    const { market } = this;
    const { orders } = market;
    if (this.places.length === 0) [this.places, this.pickups] = [[...orders.keys()], orders.map(pickupCell)];
    const own = this.ownCosts.get(market.crewOf(robot)) ?? orders.map((order) => this.ownCost(robot, order));
    this.ownCosts.set(market.crewOf(robot), own);
    const { pickups } = this;
    const cost = (place: number, toBeat: number): number =>
      own[place] + market.leastTimeTo(robot, pickups[place]) >= toBeat || orders[place].robot < 0 !== free
        ? Infinity
        : this.of(robot, orders[place]);
    return cheapest(this.places, NEIGHBOURS, cost).map((place) => orders[place]);
  }

  /** The robots that would be at the order's pickup first, of those that are `free` or of those that have a promise. */
  robotsNear(order: Order, free: boolean): number[] {
    const { market } = this;
    this.robots ??= [...new Array(market.robots).keys()].filter((robot) => market.canTake(robot));
    const cell = pickupCell(order);
    const cost = (robot: number, toBeat: number): number =>
      !market.promisedTo(robot) !== free || market.leastTimeTo(robot, cell) >= toBeat
        ? Infinity
        : market.timeToPickup(robot, order);
    return cheapest(this.robots, NEIGHBOURS, cost);
  }

  private ownCost(robot: number, order: Order): number {
    const { market } = this;
    return TRIP_WEIGHT * market.tripTime(robot, order) + AGE_WEIGHT * (order.released - market.orders[0].released);
  }
}

/** −1 if the order may be picked up on several. */
function pickupCell({ pickup }: Order): number {
  return pickup.length === 1 ? pickup[0] : -1;
}

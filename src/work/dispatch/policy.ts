import type { Order } from "../orders/order-book.js";

export const DISPATCH_POLICIES = ["matching", "nearest", "fifo"] as const;

/** What a policy knows when it chooses. Times are on the planner's clock, from now. */
export interface Market {
  readonly robots: number;
  /** Oldest first. Some are promised to robots, which are not yet sure to pick them up. */
  readonly orders: readonly Order[];
  /** The orders that have appeared or lost their robots, and the robots that have become able to take one. */
  readonly newOrders: readonly Order[];
  readonly newRobots: readonly number[];
  /** Whether the robot may be promised an order, and whether it has one to deliver first. */
  canTake(robot: number): boolean;
  isLoaded(robot: number): boolean;
  promisedTo(robot: number): Order | undefined;
  /** Until the robot would be at the order's pickup; Infinity if it cannot carry the order. */
  timeToPickup(robot: number, order: Order): number;
  /** No more than that for an order whose pickup is `cell` alone, or for any order if `cell` is −1. It is quick to find. */
  leastTimeTo(robot: number, cell: number): number;
  /** The same for all robots whose trips take the same time. */
  crewOf(robot: number): object;
  /** From the order's pickup to its delivery. */
  tripTime(robot: number, order: Order): number;
  /** What a robot under way loses if it is sent somewhere else. */
  turnaroundTime(robot: number): number;
  /** Ends the promises that the two had, and makes this one. */
  promise(robot: number, order: Order | undefined): void;
}

/** Decides which robot fetches which order. It is called after each commit cut. */
export type Policy = (market: Market) => void;

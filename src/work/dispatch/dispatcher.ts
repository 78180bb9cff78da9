import { cheapest } from "../cheapest.js";
import type { Order, OrderBook } from "../orders/order-book.js";
import type { FleetAtCut, Travel } from "../travel.js";
import type { Stop, Work } from "../work.js";
import type { Market, Policy } from "./policy.js";
import type { PooledStop } from "./pools.js";
import { shareOutPools } from "./pools.js";

/** A stop of an order. It has no order if that has gone to another robot since the stop was committed. */
export interface OrderStop extends Stop {
  order: Order | undefined;
  endsTask: boolean;
  readonly loads: boolean;
}

/** One order on one robot's list: the stops from number `first` on. */
interface Haul {
  readonly order: Order;
  readonly first: number;
  readonly stops: OrderStop[];
}

/** What the two ends of an order cost a robot. */
export interface Handling {
  /** The service with its top-left cell on `stand`, on the planner's clock, for the pickup (0) or the delivery (1). */
  service(robot: number, order: Order, side: 0 | 1, stand: number): number;
  /** How many times as long a trip takes with a load. */
  slowdown(robot: number): number;
  /** Whether time is in steps, so that a service is a goal met again in each of its steps. */
  readonly inSteps: boolean;
}

/**
 * Puts orders on robots' lists. An order is only promised to a robot, and may go to another, until a commit cut takes
 * in its pickup. From then on the robot has taken it.
 */
export class Dispatcher implements Market {
  newOrders: Order[] = [];
  newRobots: number[] = [];
  /** Robot → the orders that it has taken, the one that it is promised, and that one's stops if they are listed. */
  private readonly taken: Haul[][];
  private readonly promised: (Order | undefined)[];
  private readonly listed: (Haul | undefined)[];
  private readonly able: Uint8Array;
  /** Robot → when it will be free and on which cell. They are worked out when first asked for after a cut. */
  private readonly freeIn: Float64Array;
  private readonly freeOn: Int32Array;
  private cut: FleetAtCut;

  constructor(
    readonly robots: number,
    readonly book: OrderBook,
    private readonly work: Work,
    private readonly travel: Travel,
    private readonly handling: Handling,
    private readonly policy: Policy,
  ) {
    this.taken = Array.from({ length: robots }, () => []);
    this.promised = new Array(robots).fill(undefined);
    this.listed = new Array(robots).fill(undefined);
    this.able = new Uint8Array(robots);
    this.freeIn = new Float64Array(robots);
    this.freeOn = new Int32Array(robots);
    this.cut = { time: 0, cells: this.freeOn, goalIndex: this.freeOn };
  }

  get orders(): readonly Order[] {
    return this.book.visible;
  }

  /** Whether the robot has a stop of an order that its route does not yet reach. */
  hasWork(robot: number): boolean {
    return this.listed[robot] !== undefined || this.endOfTaken(robot) > this.cut.goalIndex[robot];
  }

  /** Takes in a commit cut. A robot that cannot move gives back the orders that it has not picked up. */
  observe(cut: FleetAtCut): void {
    this.cut = cut;
    for (let robot = 0; robot < this.robots; robot++) {
      const open = cut.goalIndex[robot];
      this.takeIfReached(robot, open);
      const taken = this.taken[robot];
      for (let last = taken.at(-1); last && !(last.order.picked >= 0); last = taken.at(-1)) {
        if (last.first < open && !cut.frozen?.[robot]) break;
        taken.pop();
        for (const stop of last.stops)
          Object.assign(stop, { order: undefined, endsTask: false, isErrand: true, service: 0 });
        this.withdraw(robot);
        this.work.replace(robot, Math.max(open, last.first), []);
        this.book.putBack(last.order);
      }
    }
  }

  /** Has the policy choose among the robots that `mayWork`, and writes their lists. */
  dispatch(mayWork: (robot: number) => boolean): void {
    const { cut, able, listed, promised } = this;
    for (let robot = 0; robot < this.robots; robot++) {
      const isAble = !cut.frozen?.[robot] && mayWork(robot);
      if (isAble && !able[robot]) this.newRobots.push(robot);
      else if (!isAble) this.withdraw(robot);
      able[robot] = isAble ? 1 : 0;
    }
    this.newOrders.push(...this.book.release(cut.time));
    this.freeOn.fill(-1);
    if (this.orders.length > 0) this.policy(this);
    [this.newOrders, this.newRobots] = [[], []];
    for (let robot = 0; robot < this.robots; robot++) {
      const order = promised[robot];
      if (order === listed[robot]?.order) continue;
      const first = Math.max(cut.goalIndex[robot], this.endOfTaken(robot));
      const haul = order && { order, first, stops: this.stopsOf(robot, order) };
      if (order) order.assigned = cut.time;
      listed[robot] = haul;
      this.work.replace(robot, first, haul?.stops ?? []);
    }
    if (this.book.hasPools) shareOutPools([...this.choices()], cut, this.work, this.travel);
  }

  /** Takes in which cells robots can get to. That changes the orders' ends, and so ends every promise. */
  setOpen(isOpen: (cell: number) => boolean): void {
    for (let robot = 0; robot < this.robots; robot++) this.withdraw(robot);
    this.newOrders = [];
    this.book.setOpen(isOpen);
  }

  /** Whether the robot's stop number `index` is the first at an end of an order. In steps, a service adds others. */
  isArrival(robot: number, index: number): boolean {
    return [...this.taken[robot], this.listed[robot]].some(
      (haul) => haul && (index === haul.first || haul.stops[index - haul.first - 1]?.loads),
    );
  }

  /** Is told that the service at a stop has ended. Returns the stop if it was an order's. */
  served(robot: number, index: number, time: number): OrderStop | undefined {
    this.takeIfReached(robot, index + 1);
    const [haul] = this.taken[robot];
    const stop = haul?.stops[index - haul.first];
    if (stop?.loads) haul.order.picked = time;
    if (stop?.endsTask) {
      this.taken[robot].shift();
      this.book.deliver(haul.order, time);
    }
    return stop;
  }

  /** The next stop of each robot that may still be moved to another cell of its end. */
  private *choices(): Generator<PooledStop> {
    for (let robot = 0; robot < this.robots; robot++) {
      const open = this.cut.goalIndex[robot];
      const haul = this.taken[robot].find(({ first, stops }) => first + stops.length > open) ?? this.listed[robot];
      if (!haul) continue;
      const { order, first, stops } = haul;
      const pickups = stops.findIndex(({ loads }) => loads) + 1;
      const side = open === first ? 0 : 1;
      if (side === 1 && open !== first + pickups) continue;
      if (!(side === 0 ? order.entry.from : order.entry.to).pooled) continue;
      const move = (cell: number): void => {
        const moved = this.stopsAt(robot, order, side, cell);
        stops.splice(open - first, moved.length, ...moved);
        for (const [offset, stop] of moved.entries()) this.work.swap(robot, open + offset, stop);
      };
      yield { robot, cells: side === 0 ? order.pickup : order.delivery, stop: stops[open - first], move };
    }
  }

  canTake(robot: number): boolean {
    return this.able[robot] === 1;
  }

  isLoaded(robot: number): boolean {
    return this.endOfTaken(robot) > this.cut.goalIndex[robot];
  }

  promisedTo(robot: number): Order | undefined {
    return this.promised[robot];
  }

  timeToPickup(robot: number, order: Order): number {
    if (this.tripTime(robot, order) === Infinity) return Infinity;
    if (this.freeOn[robot] < 0) this.forecast(robot);
    return this.freeIn[robot] + this.travel.time(robot, this.freeOn[robot], order.pickup);
  }

  leastTimeTo(robot: number, cell: number): number {
    if (this.freeOn[robot] < 0) this.forecast(robot);
    return this.freeIn[robot] + (cell < 0 ? 0 : this.travel.leastTime(robot, this.freeOn[robot], cell));
  }

  crewOf(robot: number): object {
    return this.travel.crewOf(robot);
  }

  tripTime(robot: number, order: Order): number {
    const crew = this.travel.crewOf(robot);
    if (order.trip?.crew !== crew) {
      const from = this.standAt(robot, order.pickup);
      const time = from < 0 ? Infinity : this.travel.time(robot, from, order.delivery) * this.handling.slowdown(robot);
      order.trip = { crew, time };
    }
    return order.trip.time;
  }

  /** Where the robot stands to serve the first of `cells` that it can get to, or −1. */
  private standAt(robot: number, cells: Int32Array): number {
    let stand = -1;
    for (let i = 0; stand < 0 && i < cells.length; i++) stand = this.travel.standOn(robot, cells[i]);
    return stand;
  }

  turnaroundTime(robot: number): number {
    return this.isLoaded(robot) ? 0 : this.travel.turnaround(robot);
  }

  promise(robot: number, order: Order | undefined): void {
    const before = this.promised[robot];
    if (before) before.robot = -1;
    if (order && order.robot >= 0) this.promised[order.robot] = undefined;
    if (order) order.robot = robot;
    this.promised[robot] = order;
  }

  /** Ends the robot's promise, and has both looked at again. */
  private withdraw(robot: number): void {
    const order = this.promised[robot];
    if (order) this.newOrders.push(order);
    this.promise(robot, undefined);
    const haul = this.listed[robot];
    if (haul) this.work.replace(robot, haul.first, []);
    this.listed[robot] = undefined;
    this.able[robot] = 0;
  }

  private takeIfReached(robot: number, open: number): void {
    const haul = this.listed[robot];
    if (!haul || haul.first >= open) return;
    this.book.take(haul.order);
    this.taken[robot].push(haul);
    this.listed[robot] = this.promised[robot] = undefined;
    this.able[robot] = 0;
  }

  private endOfTaken(robot: number): number {
    const last = this.taken[robot].at(-1);
    return last ? last.first + last.stops.length : 0;
  }

  private forecast(robot: number): void {
    const { cut, travel } = this;
    let cell = cut.cells[robot];
    let time = cut.readyIn?.[robot] ?? 0;
    for (let index = cut.goalIndex[robot], end = this.endOfTaken(robot); index < end; index++) {
      const stop = this.work.stop(robot, index);
      if (!stop) break;
      time +=
        (stop.cell === cell ? 0 : travel.timeTo(robot, cell, stop.cell) * this.handling.slowdown(robot)) +
        (stop.service ?? 0);
      cell = stop.cell;
    }
    this.freeIn[robot] = time;
    this.freeOn[robot] = cell;
  }

  private stopsOf(robot: number, order: Order): OrderStop[] {
    const { travel } = this;
    const nearest = (from: number, cells: Int32Array): number =>
      cheapest([...cells], 1, (cell) => travel.timeTo(robot, from, cell))[0] ?? cells[0];
    if (this.freeOn[robot] < 0) this.forecast(robot);
    const pickup = this.stopsAt(robot, order, 0, nearest(this.freeOn[robot], order.pickup));
    return [...pickup, ...this.stopsAt(robot, order, 1, nearest(pickup[0].cell, order.delivery))];
  }

  private stopsAt(robot: number, order: Order, side: 0 | 1, at: number): OrderStop[] {
    const { handling } = this;
    const cell = this.travel.standOn(robot, at);
    const service = handling.service(robot, order, side, cell);
    const length = handling.inSteps ? Math.round(service) + 1 : 1;
    return Array.from({ length }, (_, step) => ({
      cell,
      endsTask: side === 1 && step === length - 1,
      service: handling.inSteps ? undefined : service,
      order,
      loads: side === 0 && step === length - 1,
    }));
  }
}

import { mix, Random } from "../../site/random.js";
import type { OrderEntry } from "./order-list.js";

/** An order that dispatch has taken up. */
export interface Order {
  readonly entry: OrderEntry;
  /** Its place among all that were released. */
  readonly number: number;
  readonly released: number;
  /** The cells at which it may be picked up and delivered: one, unless the end is pooled. */
  pickup: Int32Array;
  delivery: Int32Array;
  /** The robot that has it or is to fetch it, or −1, and since when. */
  robot: number;
  assigned: number;
  /** When its pickup ended; NaN until then. */
  picked: number;
  /** The time from its pickup to its delivery, for the crew of robots that last asked. */
  trip: { crew: object; time: number } | undefined;
}

export interface OrderSupply {
  /** In the order of their release. */
  readonly entries: readonly OrderEntry[];
  /** For unlimited demand: this many orders of the same mix are always waiting, whatever their times. */
  readonly alwaysWaiting?: number;
}

/**
 * Keeps every order in exactly one state: not yet released, waiting, taken by a robot, or delivered. Dispatch sees only
 * the oldest of those that wait, so that its cost does not grow with the backlog.
 */
export class OrderBook {
  /** The waiting orders that dispatch may choose from. */
  readonly visible: Order[] = [];
  readonly taken = new Set<Order>();
  /** When each delivery ended. */
  readonly deliveredAt: number[] = [];
  /** How many have been released, and how many of them have been shown to dispatch. */
  released = 0;
  private shown = 0;
  /** Whether any order so far has had a pooled end. */
  hasPools = false;
  /** Waiting orders with an end that faults have cut off. */
  readonly cutOff: Order[] = [];
  private readonly entries: readonly OrderEntry[];
  private isOpen: (cell: number) => boolean = () => true;
  private fresh: Order[] = [];

  constructor(
    private readonly supply: OrderSupply,
    private readonly mostVisible: number,
    private readonly seed: number,
  ) {
    const { entries, alwaysWaiting } = supply;
    this.entries = alwaysWaiting
      ? new Random(seed, "order mix").shuffle([...entries.keys()]).map((index) => entries[index])
      : entries;
  }

  get isComplete(): boolean {
    return this.supply.alwaysWaiting === undefined && this.deliveredAt.length === this.entries.length;
  }

  get shareDelivered(): number {
    return this.isComplete ? 1 : this.deliveredAt.length / this.entries.length;
  }

  /** Releases what is due by `time`, and returns the orders that have become visible since the last call. */
  release(time: number): Order[] {
    const { entries, visible } = this;
    const { alwaysWaiting } = this.supply;
    if (alwaysWaiting) this.released += Math.max(0, alwaysWaiting - visible.length - this.cutOff.length);
    else this.released = this.releasedBy(time);
    for (; this.shown < this.released && visible.length < (alwaysWaiting ?? this.mostVisible); this.shown++) {
      const entry = entries[this.shown % entries.length];
      const released = alwaysWaiting ? time : entry.released;
      const [pickup, delivery] = [entry.from.cells, entry.to.cells];
      this.show({
        entry,
        number: this.shown,
        released,
        pickup,
        delivery,
        robot: -1,
        assigned: NaN,
        picked: NaN,
        trip: undefined,
      });
    }
    const { fresh } = this;
    this.fresh = [];
    return fresh;
  }

  /** Takes in which cells robots can get to. An order with an end that they cannot get to waits, out of sight. */
  setOpen(isOpen: (cell: number) => boolean): void {
    this.isOpen = isOpen;
    const waiting = [...this.visible.splice(0), ...this.cutOff.splice(0)].sort((a, b) => a.number - b.number);
    this.fresh = [];
    for (const order of waiting) this.show(order);
    for (const order of this.taken) {
      const delivery = this.cellsOf(order, 1);
      if (delivery.length > 0) order.delivery = delivery;
    }
  }

  take(order: Order): void {
    this.visible.splice(this.visible.indexOf(order), 1);
    this.taken.add(order);
  }

  /** Has an order that was taken, but not picked up, wait again. */
  putBack(order: Order): void {
    this.taken.delete(order);
    order.robot = -1;
    this.show(order);
    this.visible.sort((a, b) => a.number - b.number);
  }

  deliver(order: Order, time: number): void {
    this.taken.delete(order);
    this.deliveredAt.push(time);
  }

  /** The orders that were released by `time` and are not delivered. */
  *unfinished(
    time: number,
  ): Generator<{ readonly released: number; readonly due: number; readonly carried: boolean; readonly robot: number }> {
    for (const orders of [this.taken, this.visible, this.cutOff]) {
      for (const { released, entry, picked, robot } of orders)
        yield { released, due: entry.due, carried: picked >= 0, robot };
    }
    for (let index = this.shown, end = this.releasedBy(time); index < end; index++) {
      yield { released: this.entries[index].released, due: this.entries[index].due, carried: false, robot: -1 };
    }
  }

  releasedBy(time: number): number {
    return this.supply.alwaysWaiting ? this.released : countUpTo(this.entries, time, ({ released }) => released);
  }

  /** How many orders had been released but not delivered at `time`, less those released in the last `grace` of it. */
  backlogAt(time: number, grace = 0): number {
    return (
      this.supply.alwaysWaiting ??
      Math.max(0, this.releasedBy(time - grace) - countUpTo(this.deliveredAt, time, (at) => at))
    );
  }

  private show(order: Order): void {
    this.hasPools ||= order.entry.from.pooled || order.entry.to.pooled;
    order.trip = undefined;
    order.pickup = this.cellsOf(order, 0);
    order.delivery = this.cellsOf(order, 1);
    if (order.pickup.length === 0 || order.delivery.length === 0) this.cutOff.push(order);
    else {
      this.visible.push(order);
      this.fresh.push(order);
    }
  }

  /** The open cells of an order's pickup (0) or delivery (1). A cell that was drawn for it is kept, open or not. */
  private cellsOf({ entry, number }: Order, side: 0 | 1): Int32Array {
    const { cells, pooled } = side === 0 ? entry.from : entry.to;
    if (pooled || cells.length === 1) return cells.every(this.isOpen) ? cells : cells.filter(this.isOpen);
    const draw = (key: number, count: number): number => (mix(mix(this.seed, number), key) >>> 0) % count;
    // An order within one place goes to another of its cells.
    const moves = side === 1 && entry.from === entry.to;
    const index = moves ? draw(0, cells.length) + 1 + draw(1, cells.length - 1) : draw(side, cells.length);
    return Int32Array.of(cells[index % cells.length]).filter(this.isOpen);
  }
}

/** How many of the items, which are in order of time, come by `time`. */
function countUpTo<Item>(items: readonly Item[], time: number, timeOf: (item: Item) => number): number {
  let low = 0;
  for (let high = items.length; low < high; ) {
    const middle = (low + high) >> 1;
    if (timeOf(items[middle]) <= time) low = middle + 1;
    else high = middle;
  }
  return low;
}

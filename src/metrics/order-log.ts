import type { ExecutionObserver } from "../../adg/executor/observer.js";
import type { Robot } from "../../adg/graph/robot.js";
import type { OrderBook } from "../work/orders/order-book.js";
import type { TaskLog } from "./task-log.js";

/** Orders that were delivered in the warm-up are left out of all of these. */
export interface OrdersResult {
  /** It is `completed` + `carried` + `waiting`. */
  released: number;
  completed: number;
  carried: number;
  waiting: number;
  /** Delivered after they were due, or overdue at the end. */
  late: number;
  /** The share that was not late, of the orders with a due time that are delivered or overdue; null if there are none. */
  onTime: number | null;
  /** From release to delivery. An unfinished order counts with its time so far. Null without orders. */
  meanSeconds: number | null;
  /** The share of all moves that robots made without a load. */
  emptyShare: number;
  /** Orders per second by which the backlog grew while orders came in; 0 if that was within chance. */
  backlogGrowth: number;
}

/** Looks at the backlog in each part of the time that is compared. */
const LOOKS = 200;

/** Sums up a run's orders. */
export class OrderLog implements ExecutionObserver {
  private counts = { moves: 0, loadedMoves: 0, due: 0, late: 0 };

  constructor(
    private readonly book: OrderBook,
    private readonly log: TaskLog,
    private readonly loaded: Uint8Array,
  ) {
    log.listen(({ order, completed }) => {
      if (!order || order.entry.due === Infinity) return;
      this.counts.due++;
      if (completed > order.entry.due) this.counts.late++;
    });
  }

  arrived({ id }: Robot): void {
    this.counts.moves++;
    this.counts.loadedMoves += this.loaded[id];
  }

  restart(): void {
    this.counts = { moves: 0, loadedMoves: 0, due: 0, late: 0 };
  }

  /** `span` is the time over which orders are released, and `cycle` about what one takes a robot alone. */
  result(now: number, span: number, cycle: number): OrdersResult {
    const { counts, log, book } = this;
    let [open, carried, overdue] = [0, 0, 0];
    let seconds = log.durations.reduce((sum, duration) => sum + duration, 0);
    for (const order of book.unfinished(now)) {
      open++;
      seconds += now - order.released;
      if (order.carried) carried++;
      if (order.due < now) overdue++;
    }
    const [completed, late, judged] = [log.durations.length, counts.late + overdue, counts.due + overdue];
    return {
      released: completed + open,
      completed,
      carried,
      waiting: open - carried,
      late,
      onTime: judged > 0 ? 1 - late / judged : null,
      meanSeconds: completed + open > 0 ? seconds / (completed + open) : null,
      emptyShare: counts.moves > 0 ? 1 - counts.loadedMoves / counts.moves : 0,
      backlogGrowth: backlogGrowth(book, log.start, Math.min(now, span), cycle),
    };
  }
}

/**
 * A fleet that keeps up works its backlog off now and then. So it has grown if even its least in the last quarter is above
 * its mean in the first half, by more than half the standard deviation of as many random arrivals. Orders of the
 * last cycle and a half are left out: they are simply under way, and there are more of them whenever demand rises.
 */
function backlogGrowth(book: OrderBook, start: number, end: number, cycle: number): number {
  const looks = (from: number, to: number): number[] =>
    Array.from({ length: LOOKS + 1 }, (_, look) =>
      book.backlogAt(start + (end - start) * (from + ((to - from) * look) / LOOKS), 1.5 * cycle),
    );
  if (end <= start) return 0;
  const grown = Math.min(...looks(0.75, 1)) - looks(0, 0.5).reduce((sum, backlog) => sum + backlog) / (LOOKS + 1);
  const chance = Math.sqrt(book.releasedBy(end) - book.releasedBy(start)) / 2;
  return grown > Math.max(1, chance) ? grown / ((end - start) / 2) : 0;
}

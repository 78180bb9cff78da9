import type { Scheduler } from "../../../adg/executor/scheduler.js";
import type { Settings } from "../../scenario/schema.js";
import { InputError } from "../../site/input-error.js";
import type { OrderBook } from "../../work/orders/order-book.js";

/** The least time without a delivery after which a run that waits for its last delivery asks whether that will ever come. */
const PATIENCE = 3600;

/** When a run ends: at its duration or, with `untilDelivered`, at its last delivery. */
export class RunLength {
  /** Whether it was ended because its remaining orders could never be delivered. */
  gaveUp = false;
  /** No cycle of the run goes beyond this time. */
  readonly limit: number;
  private readonly book: OrderBook | undefined;
  private lastAsked = 0;

  constructor(
    private readonly settings: Settings,
    private readonly scheduler: Scheduler,
    book: OrderBook | undefined,
  ) {
    const { warmUp = 0, duration, untilDelivered } = settings;
    this.book = untilDelivered ? book : undefined;
    this.limit = this.book ? Infinity : duration;
    if (warmUp > 0 && warmUp >= duration) {
      const run = this.book ? `the ${duration} s over which orders are released` : `the run of ${duration} s`;
      throw new InputError(`warmUp: ${warmUp} s leaves nothing of ${run}. Shorten it.`);
    }
  }

  get shareDone(): number {
    const { book, scheduler } = this;
    const ofTime = scheduler.time / this.settings.duration;
    if (this.gaveUp) return 1;
    return book ? Math.min(ofTime, book.shareDelivered) : ofTime;
  }

  /** Follows each cycle. `isHopeless` is asked only when no order has been delivered for long. */
  look(isHopeless: () => boolean): void {
    const { book, scheduler } = this;
    if (!book) return;
    if (book.isComplete) scheduler.end = Math.max(scheduler.time, this.settings.duration);
    const since = Math.max(this.lastAsked, this.settings.duration, book.deliveredAt.at(-1) ?? 0);
    if (scheduler.time - since < PATIENCE) return;
    this.lastAsked = scheduler.time;
    this.gaveUp = isHopeless();
  }
}

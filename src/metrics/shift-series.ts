import type { Scheduler, Timer } from "../../adg/executor/scheduler.js";
import type { Batteries } from "../work/battery.js";
import type { OrderBook } from "../work/orders/order-book.js";
import type { ActivityClock, RobotTime } from "./robot-time.js";
import { sharesOf } from "./robot-time.js";
import type { TaskLog } from "./task-log.js";
import { secondsOf } from "./task-log.js";

/** One stretch of a run with orders or batteries. The first starts at 0, and each other where the last ended. */
export interface ShiftInterval {
  end: number;
  /** At its end: the orders that are released and not delivered. */
  backlog?: number;
  /** The mean time of the orders that were delivered in it; null if none were. */
  orderSeconds?: number | null;
  /** Shares of the robots' time in it. */
  robotTime: RobotTime;
  /** At its end. */
  lowestBattery?: number;
  meanBattery?: number;
}

/** What is counted from the start of a run, with what holds at this moment. */
interface Tally {
  readonly now: Omit<ShiftInterval, "orderSeconds" | "robotTime">;
  readonly delivered: number;
  readonly orderSeconds: number;
  readonly activities: readonly number[];
}

const FIRST_INTERVAL = 5;
const MOST_INTERVALS = 64;

/** Follows a run whose length is not known in advance: whenever it has too many intervals, it joins them in pairs. */
export class ShiftSeries {
  private tallies: Tally[] = [];
  private interval = FIRST_INTERVAL;
  private delivered = 0;
  private orderSeconds = 0;

  constructor(
    private readonly scheduler: Scheduler,
    log: TaskLog,
    private readonly clock: ActivityClock,
    private readonly book: OrderBook | undefined,
    private readonly batteries: Batteries | undefined,
  ) {
    log.listen((task) => {
      this.delivered++;
      this.orderSeconds += secondsOf(task);
    });
    const timer: Timer = scheduler.timer(() => {
      if (this.tallies.push(this.tally()) === MOST_INTERVALS) {
        this.tallies = this.tallies.filter((_, index) => index % 2 === 1);
        this.interval *= 2;
      }
      timer((this.tallies.length + 1) * this.interval);
    }, FIRST_INTERVAL);
  }

  intervals(): ShiftInterval[] {
    const tallies = [...this.tallies.filter(({ now }) => now.end < this.scheduler.time), this.tally()];
    return tallies.map(({ now, delivered, orderSeconds, activities }, index): ShiftInterval => {
      const before: Tally | undefined = tallies[index - 1];
      const count = delivered - (before?.delivered ?? 0);
      return {
        ...now,
        ...(this.book && { orderSeconds: count > 0 ? (orderSeconds - (before?.orderSeconds ?? 0)) / count : null }),
        robotTime: sharesOf(activities.map((seconds, activity) => seconds - (before?.activities[activity] ?? 0))),
      };
    });
  }

  private tally(): Tally {
    const { book, delivered, orderSeconds } = this;
    const end = this.scheduler.time;
    const levels = this.batteries?.all();
    const now = {
      end,
      ...(book && { backlog: book.backlogAt(end) }),
      ...(levels && {
        lowestBattery: levels.reduce((least, level) => Math.min(least, level)),
        meanBattery: levels.reduce((sum, level) => sum + level) / levels.length,
      }),
    };
    return { now, delivered, orderSeconds, activities: this.clock.totals(end) };
  }
}

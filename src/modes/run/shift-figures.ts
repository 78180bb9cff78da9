import type { Executor } from "../../../adg/executor/executor.js";
import type { OrdersResult } from "../../metrics/order-log.js";
import { OrderLog } from "../../metrics/order-log.js";
import type { PlaceResult } from "../../metrics/place-log.js";
import { PlaceLog } from "../../metrics/place-log.js";
import type { ActivityClock } from "../../metrics/robot-time.js";
import type { ShiftInterval } from "../../metrics/shift-series.js";
import { ShiftSeries } from "../../metrics/shift-series.js";
import { nameRobots } from "../../metrics/starvation.js";
import type { TaskLog } from "../../metrics/task-log.js";
import type { RunFinding } from "../../planning/finding.js";
import type { Setup } from "../../scenario/setup.js";
import { meanCycle } from "../../scenario/workload.js";
import type { Shift } from "../../simulation/shift.js";
import { formatDuration } from "../../site/duration.js";
import { cellAt } from "../../site/grid.js";
import { isStop } from "../../site/places.js";

export interface BatteryResult {
  /** The lowest level of any robot, as a share of a full battery. */
  lowest: number;
  /** How often a robot began to charge. */
  charges: number;
  /** The robots that ran flat, in that order. */
  flat: number[];
}

/** What orders, places and batteries add to a run's result. Each is there only if the scenario has them. */
export interface ShiftResult {
  orders?: OrdersResult;
  places?: PlaceResult[];
  battery?: BatteryResult;
  shiftSeries?: ShiftInterval[];
}

/** Watches a run's orders, places and batteries. */
export class ShiftFigures {
  private readonly orders: OrderLog | undefined;
  private readonly places: PlaceLog | undefined;
  private readonly series: ShiftSeries | undefined;

  constructor(
    private readonly setup: Setup,
    private readonly executor: Executor,
    private readonly shift: Shift | undefined,
    log: TaskLog,
    clock: ActivityClock,
  ) {
    const { world, fleet } = setup;
    const book = shift?.dispatcher?.book;
    const ends = new Set(Array.from(setup.orders?.ends ?? [], ({ name }) => name));
    const places = (world.grid.places ?? []).filter((place) => isStop(place) || ends.has(place.name));
    const needsCharge = (robot: number): boolean => shift?.errands.mayWork(robot) === false;
    if (world.grid.places || book) this.places = new PlaceLog(places, world.work, fleet.length, needsCharge);
    this.orders = shift && book && new OrderLog(book, log, shift.loaded);
    this.series = shift && new ShiftSeries(executor.scheduler, log, clock, book, shift.batteries);
    for (const observer of [this.places, this.orders]) if (observer) executor.observe(observer);
  }

  restart(time: number): void {
    for (const figures of [this.orders, this.places, this.shift?.batteries]) figures?.restart(time);
  }

  result(): ShiftResult {
    const { orders, places, series, shift } = this;
    const now = this.executor.time;
    const batteries = shift?.batteries;
    return {
      ...(orders &&
        shift && { orders: orders.result(now, this.setup.orders?.span ?? now, meanCycle(this.setup, shift.travel)) }),
      ...(places && { places: places.results(now) }),
      ...(batteries && {
        battery: { lowest: batteries.lowest, charges: batteries.charges, flat: shift.flat.map(({ robot }) => robot) },
      }),
      ...(series && { shiftSeries: series.intervals() }),
    };
  }

  /** `gaveUp` says that the run ended with orders that would never be delivered. */
  findings(gaveUp: boolean): RunFinding[] {
    const { time } = this.executor;
    const left = this.shift?.dispatcher?.book.backlogAt(time);
    const message = `${left === 1 ? "1 order" : `${left} orders`} could not be delivered, so the run was ended at ${formatDuration(Math.round(time))}.`;
    return [
      ...this.flatFindings(),
      ...(gaveUp ? [{ kind: "stall" as const, time, robots: [], cells: [], message }] : []),
    ];
  }

  private flatFindings(): RunFinding[] {
    const flat = this.shift?.flat ?? [];
    if (flat.length === 0) return [];
    const { grid } = this.setup.world;
    const [{ time }] = flat;
    const robots = flat.map(({ robot }) => robot);
    const cells = robots.map((robot) => cellAt(grid, this.executor.robots[robot].cell));
    const mend = grid.places?.some(({ charger }) => charger)
      ? "Add chargers, or raise chargeBelow"
      : "Add a place with charger: true";
    const who = robots.length === 1 ? "1 robot ran flat, at" : `${robots.length} robots ran flat, the first at`;
    return [
      {
        kind: "flat",
        time,
        robots,
        cells,
        message: `${who} ${formatDuration(Math.round(time))}: ${nameRobots(robots, cells)}. ${mend}.`,
      },
    ];
  }

  get warnings(): string[] {
    const { leftOut = 0 } = this.setup.orders ?? {};
    const cutOff = this.shift?.dispatcher?.book.cutOff.length ?? 0;
    const some = (count: number): string => (count === 1 ? "1 order is" : `${count.toLocaleString("en")} orders are`);
    return [
      ...(leftOut > 0
        ? [`${some(leftOut)} released after the run's end, and left out. Give no duration to run them all.`]
        : []),
      ...(cutOff > 0 ? [`${some(cutOff)} waiting for a place that faults have cut off.`] : []),
    ];
  }
}

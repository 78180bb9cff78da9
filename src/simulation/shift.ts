import type { ExecutionObserver } from "../../adg/executor/observer.js";
import type { Robot } from "../../adg/graph/robot.js";
import type { PlanRequest } from "../planning/planner.js";
import { batteriesOf } from "../scenario/batteries.js";
import { createDispatcher } from "../scenario/dispatch.js";
import { pacesOf } from "../scenario/paces.js";
import type { Setup } from "../scenario/setup.js";
import { FleetTravel } from "../scenario/travel.js";
import { cellsFor } from "../site/places.js";
import { standFor } from "../site/stand.js";
import { Batteries } from "../work/battery.js";
import type { Dispatcher } from "../work/dispatch/dispatcher.js";
import { Errands } from "../work/errands.js";
import type { FleetAtCut, Travel } from "../work/travel.js";
import type { Execution } from "./execution.js";
import { floorWithout } from "./faults/diversions.js";

/**
 * Gives robots their work in continuous time, where that depends on how the run goes: orders, parking and charging.
 * It rewrites their stops after each commit cut.
 */
export class Shift implements ExecutionObserver {
  readonly dispatcher: Dispatcher | undefined;
  readonly batteries: Batteries | undefined;
  readonly errands: Errands;
  /** The robots that have run flat, in order. */
  readonly flat: { robot: number; time: number }[] = [];
  /** Robot → 1 from the end of a pickup to the end of its delivery. */
  readonly loaded: Uint8Array;
  readonly travel: Travel;
  private closed: Uint8Array | undefined;
  private isOpen: (cell: number) => boolean = () => true;

  /** Whether a run's goals depend on how it goes. */
  static isNeeded({ settings, orders }: Setup): boolean {
    return orders !== undefined || settings.batteryRuntime !== undefined;
  }

  /** `strand` must stop a robot for good. */
  constructor(
    private readonly setup: Setup,
    private readonly execution: Execution,
    strand: (robot: number) => void,
  ) {
    const { world, orders, fleet } = setup;
    const { executor } = execution;
    this.travel = new FleetTravel(setup, pacesOf(setup));
    this.dispatcher = orders && createDispatcher(setup, orders, this.travel, false);
    this.loaded = new Uint8Array(fleet.length);
    const power = batteriesOf(setup);
    this.batteries =
      power &&
      new Batteries(power.model, power.starts, executor.scheduler, (robot) => {
        this.flat.push({ robot, time: executor.time });
        strand(robot);
      });
    const spots = { parking: cellsFor(world.grid, "parking"), chargers: cellsFor(world.grid, "charger") };
    this.errands = new Errands(fleet.length, spots, world.work, this.travel, this.batteries);
    if (this.batteries) executor.observe(this.batteries);
    executor.observe(this);
  }

  update({ time, cells, goalIndex, frozen, closed }: PlanRequest, readyIn: ArrayLike<number>): void {
    const cut: FleetAtCut = { time, cells, goalIndex, frozen, closed, readyIn };
    const { dispatcher, errands, travel } = this;
    const { work } = this.setup.world;
    const { executor } = this.execution;
    dispatcher?.observe(cut);
    if (cut.closed !== this.closed) this.takeInClosed(cut.closed);
    errands.readBatteries(cut.time);
    dispatcher?.dispatch((robot) => errands.mayWork(robot));
    const hasWork = (robot: number): boolean =>
      dispatcher?.hasWork(robot) ?? this.hasOwnGoal(robot, cut.goalIndex[robot]);
    errands.update(cut, hasWork, this.isOpen);
    for (const { id, goalsServed } of executor.robots) {
      const hasStop = work.stop(id, goalsServed) !== undefined;
      const charger = errands.chargerOf(id);
      if (charger < 0) this.batteries?.unplug(id);
      executor.setIdle(id, !hasStop, charger < 0 ? -1 : travel.standOn(id, charger));
    }
  }

  served({ id }: Robot, goal: number, time: number): void {
    const { dispatcher } = this;
    const stop = dispatcher?.served(id, goal, time);
    if (!dispatcher || !stop) return;
    this.loaded[id] = stop.loads ? 1 : 0;
    this.execution.setLoaded(id, stop.loads);
    const { untilDelivered, duration } = this.setup.settings;
    if (untilDelivered && dispatcher.book.isComplete) this.execution.executor.scheduler.end = Math.max(time, duration);
  }

  /** Without orders, a robot that needs a charge ends its task, and the rest of its list waits. */
  private hasOwnGoal(robot: number, open: number): boolean {
    const { work } = this.setup.world;
    const mayWork = this.errands.mayWork(robot);
    if (mayWork) work.resume(robot, open);
    return open < (mayWork && work.stop(robot, open) ? Infinity : work.pause(robot, open));
  }

  private takeInClosed(closed: Uint8Array | undefined): void {
    const rests = closed && [...new Set(this.setup.world.floors)].map((floor) => floorWithout(floor, closed));
    this.closed = closed;
    this.isOpen = (cell) =>
      rests?.some((rest) => rest.mainPart.length > 1 && standFor(rest, rest.mainPart[0], cell) >= 0) ?? true;
    this.dispatcher?.setOpen(this.isOpen);
  }
}

import type { CompletedTask } from "../../metrics/task-log.js";
import { secondsOf } from "../../metrics/task-log.js";
import { stepPaces } from "../../planning/pace.js";
import { createDispatcher } from "../../scenario/dispatch.js";
import type { Orders } from "../../scenario/orders.js";
import type { Setup } from "../../scenario/setup.js";
import { FleetTravel } from "../../scenario/travel.js";
import type { Dispatcher } from "../../work/dispatch/dispatcher.js";
import type { GoalListener, Progress } from "./progress.js";

export interface SteppedOrdersResult {
  orders: {
    released: number;
    completed: number;
    /** From release to delivery. An unfinished order counts with its steps so far. Null without orders. */
    meanSteps: number | null;
  };
  makespan: number | null;
}

/** Dispatches orders in a discrete run, where a second of an order's time is a step. */
export class SteppedOrders {
  private readonly dispatcher: Dispatcher;
  /** Those that were delivered, in that order. */
  readonly delivered: CompletedTask[] = [];

  constructor(setup: Setup, orders: Orders, turnsTakeSteps: boolean) {
    const travel = new FleetTravel(setup, stepPaces(setup.world, turnsTakeSteps));
    this.dispatcher = createDispatcher(setup, orders, travel, true);
  }

  get shareDelivered(): number {
    return this.dispatcher.book.shareDelivered;
  }

  /** Comes before each plan. A robot that is given a stop on its own cell has arrived, which takes no step. */
  update(progress: Progress, onGoal: GoalListener): void {
    const { dispatcher } = this;
    const { step: time, cells, goalIndex } = progress;
    for (let changed = true; changed; ) {
      dispatcher.observe({ time, cells, goalIndex });
      dispatcher.dispatch(() => true);
      progress.reopen();
      changed = false;
      for (let robot = 0; robot < cells.length; robot++) {
        while (dispatcher.isArrival(robot, goalIndex[robot]) && progress.meet(robot, onGoal)) changed = true;
      }
    }
  }

  /** Is told that the robot has met its stop number `index`. */
  met(robot: number, index: number, step: number): void {
    const stop = this.dispatcher.served(robot, index, step);
    if (!stop?.endsTask || !stop.order) return;
    this.delivered.push({ robot, cell: stop.cell, assigned: stop.order.assigned, completed: step, order: stop.order });
  }

  result(step: number): SteppedOrdersResult {
    const { book } = this.dispatcher;
    const open = [...book.unfinished(step)];
    const completed = book.deliveredAt.length;
    const released = completed + open.length;
    const ofDelivered = this.delivered.reduce((sum, task) => sum + secondsOf(task), 0);
    const steps = open.reduce((sum, order) => sum + step - order.released, ofDelivered);
    return {
      orders: { released, completed, meanSteps: released > 0 ? steps / released : null },
      makespan: book.isComplete ? (book.deliveredAt.at(-1) ?? 0) : null,
    };
  }
}

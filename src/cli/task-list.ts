import { stringify } from "csv-stringify/sync";
import type { CompletedTask } from "../metrics/task-log.js";
import type { Grid } from "../site/grid.js";
import { cellAt } from "../site/grid.js";

/** The lines of `tasks.csv`. Orders have further columns, in which no cell is a formula. */
export class TaskList {
  readonly header: string;

  /** `decimals` are those of a time. */
  constructor(
    private readonly grid: Grid,
    private readonly decimals: number,
    hasOrders = false,
  ) {
    this.header = `robot,row,col,assigned,completed${hasOrders ? ",order,from,to,released,picked" : ""}\n`;
  }

  line({ robot, cell, assigned, completed, order }: CompletedTask): string {
    const { row, col } = cellAt(this.grid, cell);
    const time = (value: number): string => value.toFixed(this.decimals);
    const task = `${robot},${row},${col},${time(assigned)},${time(completed)}`;
    if (!order) return `${task}\n`;
    const { id, from, to } = order.entry;
    return `${task},${stringify([[id, from.name, to.name, time(order.released), time(order.picked)]], { escape_formulas: true })}`;
  }
}

import type { CompletedTask } from "../metrics/task-log.js";
import { cellAt, type Grid } from "../site/grid.js";

export const TASKS_HEADER = "robot,row,col,assigned,completed\n";

/** A line of `tasks.csv`. */
export function taskLine(grid: Grid, { robot, cell, assigned, completed }: CompletedTask): string {
  const { row, col } = cellAt(grid, cell);
  return `${robot},${row},${col},${assigned.toFixed(4)},${completed.toFixed(4)}\n`;
}

import type { Plan } from "../../../adg/graph/plan.js";
import type { PlanFault } from "../../planning/plan-faults.js";
import { cellAt, cellName, type Grid } from "../../site/grid.js";
import type { Offer } from "./assigner.js";
import type { Answer, Waypoint } from "./messages.js";

/** The most steps × robots in one plan. */
const MAX_ENTRIES = 2 ** 25;

type Question = { grid: Grid; starts: Int32Array; offers: readonly (readonly Offer[])[] };

/** Lays a client's paths out in a step for each of `times`. A robot leaves a waypoint at its time, and stays on its last. */
export function readWaypoints(paths: Answer["paths"], times: Float64Array, question: Question): Plan | PlanFault {
  const { grid, starts, offers } = question;
  const robots = starts.length;
  const misfit = (message: string): PlanFault => ({ kind: "form", robots: [], message: `The plan has ${message}` });
  if (paths.length !== robots) return misfit(`paths for ${paths.length} robots, not ${robots}`);
  const most = Math.floor(MAX_ENTRIES / robots);
  if (times.length > most) return misfit(`${times.length} distinct times, and at most ${most} fit`);
  const steps = Math.max(0, times.length - 1);
  const cells = new Int32Array((steps + 1) * robots);
  const goals = new Uint8Array(cells.length);
  for (const [robot, path] of paths.entries()) {
    const fault = (kind: PlanFault["kind"], what: string): PlanFault => ({
      kind,
      robots: [robot],
      message: `Robot ${robot} ${what}`,
    });
    let [step, goalsMet, cell] = [0, 0, starts[robot]];
    for (const [i, [row, col, time, task]] of path.entries()) {
      cell = cellOfWaypoint(grid, path[i]);
      const place = (of?: number): string => cellName(of === undefined ? { row, col } : cellAt(grid, of));
      if (i === 0 && cell !== starts[robot]) {
        return fault("start", `starts on ${place()}, but the commit cut leaves it on ${place(starts[robot])}`);
      }
      if (cell < 0) return fault("obstacle", `is off the map at ${place()} at time ${time}`);
      if (i > 0 && time <= path[i - 1][2]) return fault("form", `has time ${time} after time ${path[i - 1][2]}`);
      if (task >= 0) {
        const open = offers[robot][goalsMet++];
        const next = open?.id ?? "not yet assigned";
        if (next !== task) return fault("task", `meets task ${task} at time ${time}, but its next is ${next}`);
        if (open.cell !== cell)
          return fault("task", `meets task ${task} on ${place()}, but that is on ${place(open.cell)}`);
        if (!open.standIn) goals[step * robots + robot] = 1;
      }
      for (; times[step] <= time; step++) cells[step * robots + robot] = cell;
    }
    for (; step <= steps; step++) cells[step * robots + robot] = cell;
  }
  return { robots, steps, cells, goals };
}

/** A cell off the map is −1. */
export function cellOfWaypoint({ width, height }: Grid, [row, col]: Waypoint): number {
  return row >= 0 && row < height && col >= 0 && col < width ? row * width + col : -1;
}

import type { Plan } from "../../../adg/graph/plan.js";
import { type Conflict, describeConflict, findConflicts } from "../../planning/conflicts.js";
import type { PlanRequest } from "../../planning/planner.js";
import type { World } from "../../planning/world.js";
import { cellAt, cellName, type Grid } from "../../site/grid.js";
import type { Offer } from "./assigner.js";
import type { Answer, Waypoint } from "./messages.js";

/** The most steps × robots in one plan. */
const MAX_ENTRIES = 2 ** 25;

/** Why a client's plan cannot be used. */
export interface Rejection {
  kind: Conflict["kind"] | "start" | "task" | "form";
  robots: number[];
  /** One sentence, with no full stop. */
  message: string;
}

/** What a client's plan answers. */
export interface Question {
  readonly world: World;
  readonly request: PlanRequest;
  readonly offers: readonly (readonly Offer[])[];
  readonly ringsPass: boolean;
}

/**
 * Turns a client's paths into a plan, or finds their first fault. A robot leaves a waypoint at that waypoint's time,
 * and stays on its last. Only the order of times matters, so each distinct time, whole or not, is one step.
 */
export function judgePaths(paths: Answer["paths"], question: Question): Plan | Rejection {
  const { world, request, ringsPass } = question;
  const robots = request.cells.length;
  if (paths.length !== robots) {
    return { kind: "form", robots: [], message: `The plan has paths for ${paths.length} robots, not ${robots}` };
  }
  for (let robot = 0; robot < robots; robot++) {
    const fault = faultInPath(paths[robot], robot, question);
    if (fault) return { kind: fault[0], robots: [robot], message: `Robot ${robot} ${fault[1]}` };
  }
  const times = Float64Array.from(new Set(paths.flatMap((path) => path.map(([, , time]) => time)))).sort();
  if (times.length * robots > MAX_ENTRIES) {
    const message = `The plan has ${times.length} distinct times, and at most ${Math.floor(MAX_ENTRIES / robots)} fit`;
    return { kind: "form", robots: [], message };
  }
  const plan = layOut(paths, times, question);
  const sizes = world.floors.map(({ size }) => size);
  for (const conflict of findConflicts(world.grid, plan, sizes)) {
    const { kind, step } = conflict;
    if (kind === "ring" && ringsPass) continue;
    const when = times[step] === step ? "" : ` (step ${step} is the plan's time ${times[step]})`;
    const why = kind === "ring" ? ", which robots wider than half a cell cannot drive" : "";
    return { kind, robots: conflict.robots, message: `${describeConflict(conflict)}${when}${why}` };
  }
  return plan;
}

/** Each path's cells, as guides for a fail policy. A cell off the map is −1. */
export function guidePaths(paths: Answer["paths"], grid: Grid): number[][] {
  return paths.map((path) => path.map((waypoint) => cellOf(grid, waypoint)));
}

function faultInPath(
  path: readonly Waypoint[],
  robot: number,
  { world: { grid }, request, offers }: Question,
): [Rejection["kind"], string] | undefined {
  let goalsMet = 0;
  for (const [i, waypoint] of path.entries()) {
    const [row, col, time, task] = waypoint;
    const cell = cellOf(grid, waypoint);
    const place = (): string => cellName({ row, col });
    if (i === 0 && cell !== request.cells[robot]) {
      const cut = cellName(cellAt(grid, request.cells[robot]));
      return ["start", `starts on ${place()}, but the commit cut leaves it on ${cut}`];
    }
    if (cell < 0) return ["obstacle", `is off the map at ${place()} at time ${time}`];
    if (i > 0 && time <= path[i - 1][2]) return ["form", `has time ${time} after time ${path[i - 1][2]}`];
    if (task < 0) continue;
    const open = offers[robot][goalsMet++];
    if (open?.id !== task) {
      return ["task", `meets task ${task} at time ${time}, but its next is ${open?.id ?? "not yet assigned"}`];
    }
    if (open.cell !== cell) {
      return ["task", `meets task ${task} on ${place()}, but that is on ${cellName(cellAt(grid, open.cell))}`];
    }
  }
  return undefined;
}

function layOut(paths: Answer["paths"], times: Float64Array, { world, request, offers }: Question): Plan {
  const robots = paths.length;
  const steps = Math.max(0, times.length - 1);
  const stepOf = new Map(Array.from(times, (time, step) => [time, step]));
  const cells = new Int32Array((steps + 1) * robots);
  const goals = new Uint8Array(cells.length);
  paths.forEach((path, robot) => {
    let step = 0;
    let goalsMet = 0;
    let cell = request.cells[robot];
    for (const waypoint of path) {
      const [, , time, task] = waypoint;
      cell = cellOf(world.grid, waypoint);
      if (task >= 0 && !offers[robot][goalsMet++].standIn) goals[step * robots + robot] = 1;
      for (const leaves = stepOf.get(time) ?? 0; step <= leaves; step++) cells[step * robots + robot] = cell;
    }
    for (; step <= steps; step++) cells[step * robots + robot] = cell;
  });
  return { robots, steps, cells, goals };
}

function cellOf({ width, height }: Grid, [row, col]: Waypoint): number {
  return row >= 0 && row < height && col >= 0 && col < width ? row * width + col : -1;
}

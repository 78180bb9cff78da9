import { cellStep, turnsBetween } from "../../../adg/graph/lattice.js";
import type { Plan } from "../../../adg/graph/plan.js";
import { describeConflict, findConflicts } from "../../planning/conflicts.js";
import type { PlanRequest } from "../../planning/planner.js";
import type { World } from "../../planning/world.js";
import { cellAt, cellName, HEADING_NAMES } from "../../site/grid.js";
import type { PlannerWorld } from "./own-planner.js";

/** Ends the run. `cause` is a sentence without its full stop. */
export type Reject = (cause: string, ...robots: number[]) => never;

type Rules = Pick<PlannerWorld, "sizes" | "turnsTakeSteps" | "ringsAllowed">;

/** Makes a plan of whatever a user's planner has returned, or rejects it for its first fault. */
export function readPaths(paths: unknown, request: PlanRequest, world: World, rules: Rules, reject: Reject): Plan {
  const { grid } = world;
  const robots = request.cells.length;
  if (!Array.isArray(paths) || paths.length !== robots) {
    const got = Array.isArray(paths) ? `${paths.length} paths` : "no list of paths";
    return reject(`It returned ${got}, but one is needed for each of the ${robots} robots`);
  }
  let steps = request.steps;
  for (const [robot, path] of paths.entries()) {
    if (!Array.isArray(path) || path.length === 0) reject(`Robot ${robot} has no path. Give at least its cell`, robot);
    steps = Math.max(steps, path.length - 1);
  }
  const cells = new Int32Array((steps + 1) * robots);
  const headings = rules.turnsTakeSteps ? new Uint8Array(cells.length) : undefined;
  for (const [robot, path] of paths.entries()) {
    for (let step = 0; step <= steps; step++) {
      const { row, col, heading } = path[Math.min(step, path.length - 1)] ?? {};
      if (!Number.isInteger(row) || !Number.isInteger(col)) {
        reject(`Robot ${robot} has no cell at step ${step}. Give { row, col } in whole numbers`, robot);
      }
      if (row < 0 || row >= grid.height || col < 0 || col >= grid.width) {
        reject(describeConflict({ kind: "obstacle", robots: [robot], step, row, col }), robot);
      }
      cells[step * robots + robot] = row * grid.width + col;
      if (!headings) continue;
      if (!HEADING_NAMES.includes(heading)) {
        const mend = `Give one of ${HEADING_NAMES.join(", ")}, or use --model pebble`;
        reject(`Robot ${robot} has no heading at step ${step}. ${mend}`, robot);
      }
      headings[step * robots + robot] = HEADING_NAMES.indexOf(heading);
    }
  }
  const plan = { robots, steps, cells, headings };
  for (let robot = 0; robot < robots; robot++) checkStart(plan, robot, request, world, reject);
  for (const conflict of findConflicts(grid, plan, rules.sizes)) {
    if (conflict.kind !== "ring" || !rules.ringsAllowed) reject(describeConflict(conflict), ...conflict.robots);
  }
  for (let robot = 0; robot < robots; robot++) checkSteps(plan, robot, request, world, reject);
  return plan;
}

function checkStart(plan: Plan, robot: number, request: PlanRequest, { grid }: World, reject: Reject): void {
  const pose = ({ cells, headings }: Pick<Plan, "cells" | "headings">): string =>
    cellName(cellAt(grid, cells[robot])) +
    (plan.headings && headings ? ` facing ${HEADING_NAMES[headings[robot]]}` : "");
  if (pose(plan) === pose(request)) return;
  reject(`Robot ${robot} is on ${pose(request)}, but its path starts on ${pose(plan)}`, robot);
}

/** The rules that a robot can break by itself, beyond those that hold for any plan. */
function checkSteps(plan: Plan, robot: number, { frozen, closed }: PlanRequest, world: World, reject: Reject): void {
  const { robots, cells, headings } = plan;
  const isClosed = (cell: number): boolean =>
    closed !== undefined && world.floors[robot].footprint.cells.some((offset) => closed[cell + offset] === 1);
  for (let step = 0, slot = robot; step < plan.steps; step++, slot += robots) {
    const [from, to] = [cells[slot], cells[slot + robots]];
    const fault = (what: string): never =>
      reject(
        `Robot ${robot} ${what} at ${cellName(cellAt(world.grid, from))} between steps ${step} and ${step + 1}`,
        robot,
      );
    if (from !== to && frozen?.[robot]) fault("is frozen, but moves");
    if (from !== to && isClosed(to) && !isClosed(from)) fault("enters a closed cell");
    if (!headings) continue;
    const turns = turnsBetween(headings[slot], headings[slot + robots]);
    if (turns > 1) fault("makes a half turn");
    if (from !== to && turns > 0) fault("both turns and moves");
    if (from !== to && to - from !== cellStep(world.grid, headings[slot])) fault("moves a way that it does not face");
  }
}

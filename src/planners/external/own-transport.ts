import type { Plan } from "../../../adg/graph/plan.js";
import { describeConflict } from "../../planning/conflicts.js";
import { InvalidPlan } from "../../planning/invalid-plan.js";
import type { PlanRequest } from "../../planning/planner.js";
import type { World } from "../../planning/world.js";
import { type Cell, cellAt, type Grid, HEADING_NAMES } from "../../site/grid.js";
import { OpenGoals } from "../../work/open-goals.js";
import type { Reply, Transport } from "./external-planner.js";
import type { CreatePlanner, OwnPlanner, PlannerRequest, PlannerWorld } from "./own-planner.js";

/** Ends the run. `cause` is a sentence without its full stop. */
type Reject = (cause: string, ...robots: number[]) => never;
type Own = { name: string; continuous: boolean; create: CreatePlanner };

/** Reaches a user's planner. It is handed copies, and a bad plan ends the run. */
export function ownTransport(world: World, rules: PlannerWorld, { name, continuous, create }: Own): Transport {
  let own: OwnPlanner | undefined;
  const ask = async (request: PlanRequest): Promise<Reply> => {
    const reject: Reject = (cause, ...robots) => {
      const when = continuous ? `${Number(request.time.toFixed(3))} s` : `step ${request.time}`;
      const cells = robots.map((robot) => cellAt(world.grid, request.cells[robot]));
      throw new InvalidPlan(`${name} gave no valid plan at ${when}. ${cause}.`, robots, cells);
    };
    let paths: unknown;
    try {
      own ??= await create(structuredClone(rules));
      if (typeof own?.plan === "function") paths = await own.plan(describeRequest(request, world));
    } catch (error) {
      const place = error instanceof Error ? /^\s+(at .+)$/m.exec(error.stack ?? "")?.[1] : undefined;
      reject(`It threw "${error instanceof Error ? error.message : String(error)}"${place ? ` ${place}` : ""}`);
    }
    if (typeof own?.plan !== "function") reject("Its default export must return an object with a plan method");
    const plan = readPaths(paths, request, world.grid, rules.turnsTakeSteps, reject);
    const goals = continuous ? new OpenGoals(world.work, plan.robots).begin(request).mark(plan) : undefined;
    return { plan: { ...plan, goals }, refuse: ({ message, robots }) => reject(message, ...robots) };
  };
  return { ask };
}

function describeRequest(request: PlanRequest, { grid, work }: World): PlannerRequest {
  const { time, steps, cells, headings, goalIndex, frozen, closed } = request;
  const robots = Array.from(cells, (cell, robot) => {
    const start = cellAt(grid, cell);
    const goals: Cell[] = [];
    for (let leastSteps = 0; leastSteps <= steps; ) {
      const next = work.goal(robot, goalIndex[robot] + goals.length);
      if (next < 0) break;
      const [from, to] = [goals.at(-1) ?? start, cellAt(grid, next)];
      leastSteps += Math.max(1, Math.abs(from.row - to.row) + Math.abs(from.col - to.col));
      goals.push(to);
    }
    return { ...start, heading: HEADING_NAMES[headings[robot]], goals, frozen: frozen?.[robot] === 1 };
  });
  return { time, steps, robots, closed: [...(closed ?? [])].flatMap((is, cell) => (is ? [cellAt(grid, cell)] : [])) };
}

/** Makes a plan of whatever a user's planner has returned, or rejects it for its form. */
function readPaths(paths: unknown, request: PlanRequest, grid: Grid, turns: boolean, reject: Reject): Plan {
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
  const headings = turns ? new Uint8Array(cells.length) : undefined;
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
  return { robots, steps, cells, headings };
}

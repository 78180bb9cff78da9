import type { Plan } from "../../../adg/graph/plan.js";
import { describeConflict } from "../../planning/conflicts.js";
import { InvalidPlan } from "../../planning/invalid-plan.js";
import type { PlanRequest } from "../../planning/planner.js";
import type { World } from "../../planning/world.js";
import { cellAt, type Grid, HEADING_NAMES } from "../../site/grid.js";
import { OpenGoals } from "../../work/open-goals.js";
import type { Briefing } from "./briefing.js";
import type { Reply, Transport } from "./external-planner.js";
import { type Link, NoAnswer } from "./link.js";

const PEBBLE_CAUTION =
  "In a comparison, give that only with --mode discrete: it also makes built-in planners ignore turns in continuous time, which can cost them throughput";

/** Ends the run. `cause` is a sentence without its full stop. */
type Reject = (cause: string, ...robots: number[]) => never;

interface Own {
  readonly name: string;
  readonly continuous: boolean;
  readonly turnsTakeSteps: boolean;
  readonly briefing: Briefing;
  /** Is called at the first request, so that setting a run up starts nothing. */
  open(): Link;
}

/** Reaches a user's planner. A bad plan ends the run. */
export function ownTransport(world: World, { name, continuous, turnsTakeSteps, briefing, open }: Own): Transport {
  let link: Link | undefined;
  let closed = false;
  const ask = async (request: PlanRequest): Promise<Reply> => {
    const opening = `${name} gave no valid plan at ${continuous ? `${Number(request.time.toFixed(3))} s` : `step ${request.time}`}.`;
    const reject: Reject = (cause, ...robots) => {
      const cells = robots.map((robot) => cellAt(world.grid, request.cells[robot]));
      throw new InvalidPlan(`${opening} ${cause}.`, robots, cells);
    };
    link ??= open();
    const paths = await link.plan(briefing.describe(request)).catch((error: unknown) => {
      throw error instanceof NoAnswer ? new InvalidPlan(`${opening} ${error.message}`, [], [], error.crashed) : error;
    });
    if (closed) reject("It answered after the run had ended");
    const plan = readPaths(paths, request, world.grid, turnsTakeSteps, reject);
    const goals = continuous ? new OpenGoals(world.work, plan.robots).begin(request).mark(plan) : undefined;
    return { plan: { ...plan, goals }, refuse: ({ message, robots }) => reject(message, ...robots) };
  };
  const close = async (): Promise<void> => {
    closed = true;
    await link?.close?.();
  };
  return { ask, close };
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
      const entry = path[Math.min(step, path.length - 1)] ?? {};
      const isList = Array.isArray(entry);
      const row = isList ? entry[0] : entry.row;
      const col = isList ? entry[1] : entry.col;
      if (!Number.isInteger(row) || !Number.isInteger(col)) {
        reject(`Robot ${robot} has no cell at step ${step}. Give { row, col } or [row, col] in whole numbers`, robot);
      }
      if (row < 0 || row >= grid.height || col < 0 || col >= grid.width) {
        reject(describeConflict({ kind: "obstacle", robots: [robot], step, row, col }), robot);
      }
      cells[step * robots + robot] = row * grid.width + col;
      if (!headings) continue;
      const heading = isList ? entry[2] : entry.heading;
      if (!HEADING_NAMES.includes(heading)) {
        const mend = `Give one of ${HEADING_NAMES.join(", ")}, or use --model pebble. ${PEBBLE_CAUTION}`;
        reject(`Robot ${robot} has no heading at step ${step}. ${mend}`, robot);
      }
      headings[step * robots + robot] = HEADING_NAMES.indexOf(heading);
    }
  }
  return { robots, steps, cells, headings };
}

import { headingBetween } from "../../../adg/graph/lattice.js";
import type { Plan } from "../../../adg/graph/plan.js";
import { cellAt, cellName, type Grid } from "../../site/grid.js";

/** Takes a file's text piece by piece, because all of it may not fit in a string. */
export type Write = (text: string) => void;

/** A task that a robot was given in a discrete run. */
export interface PlannedTask {
  readonly robot: number;
  readonly assigned: number;
  readonly goals: number[];
  /** The step at which each goal was met, so far as they were. */
  readonly metAt: number[];
}

/** By our headings. PlanViz counts rows upward for pebbles: its `U` leads to the next row. */
const LEAGUE_HEADINGS = "ESWN";
const PEBBLE_ACTIONS = "RULD";

/** The `paths.txt` of EECBS, PBS and LNS2: a line for each robot, with its (row,col) at every step. */
export function writePaths(grid: Grid, { robots, steps, cells }: Plan, write: Write): void {
  for (let robot = 0; robot < robots; robot++) {
    write(`Agent ${robot}: `);
    for (let step = 0; step <= steps; step++) write(`${cellName(cellAt(grid, cells[step * robots + robot]))}->`);
    write("\n");
  }
}

/** The League's output in its 2024 form, which has tasks of several goals. A plan without headings is of pebbles. */
export function writeLeagueOutput(
  grid: Grid,
  plan: Plan,
  { tasks, sumOfCosts }: { tasks: readonly PlannedTask[]; sumOfCosts: number },
  write: Write,
): void {
  const robots = [...Array(plan.robots).keys()];
  const rowAndCol = (cell: number): number[] => [Math.floor(cell / grid.width), cell % grid.width];
  const schedules = robots.map((): string[] => []);
  // The League lists an assignment under the first step that is taken for it.
  for (const [id, { robot, assigned }] of tasks.entries()) schedules[robot].push(`${assigned + 1}:${id}`);
  const schedule = schedules.map((entries) => entries.join() || "1:-1");
  const events = tasks.flatMap(({ robot, metAt }, id) => metAt.map((step, goal) => [step, robot, id, goal + 1]));
  const fields = {
    actionModel: plan.headings ? "MAPF_T" : "MAPF",
    // Files in the field differ in this, so ours say which they mean.
    ...(!plan.headings && { upIsNextRow: true }),
    version: "2024 LoRR",
    AllValid: "Yes",
    teamSize: plan.robots,
    start: robots.map((id) => [
      ...rowAndCol(plan.cells[id]),
      plan.headings ? LEAGUE_HEADINGS[plan.headings[id]] : "N/A",
    ]),
    numTaskFinished: tasks.filter(({ goals, metAt }) => metAt.length === goals.length).length,
    sumOfCost: sumOfCosts,
    makespan: plan.steps,
    plannerTimes: [],
    errors: [],
    actualSchedule: schedule,
    plannerSchedule: schedule,
    scheduleErrors: [],
    events: events.sort((a, b) => a[0] - b[0] || a[1] - b[1]),
    tasks: tasks.map(({ assigned, goals }, id) => [id, assigned, goals.flatMap(rowAndCol)]),
  };
  const lines = Object.entries(fields).map(([key, value]) => `  "${key}": ${JSON.stringify(value)}`);
  write(`{\n${lines.join(",\n")}`);
  for (const key of ["actualPaths", "plannerPaths"]) {
    write(`,\n  "${key}": [`);
    for (const robot of robots) write(`${robot > 0 ? "," : ""}\n    "${leagueActions(grid, plan, robot)}"`);
    write("\n  ]");
  }
  write("\n}\n");
}

function leagueActions(grid: Grid, { robots, steps, cells, headings }: Plan, robot: number): string {
  return Array.from({ length: steps }, (_, step) => {
    const [now, next] = [step * robots + robot, (step + 1) * robots + robot];
    if (cells[now] !== cells[next])
      return headings ? "F" : PEBBLE_ACTIONS[headingBetween(grid, cells[now], cells[next])];
    if (!headings || headings[now] === headings[next]) return "W";
    return headings[next] === ((headings[now] + 1) & 3) ? "R" : "C";
  }).join();
}

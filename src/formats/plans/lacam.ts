import type { Grid } from "../../site/grid.js";
import { fileError } from "../../site/input-error.js";
import { eachLine, KEY_AND_VALUE, type Line, quoted, type TextFile, warnAbout } from "../text.js";
import { countEntries, Entries } from "./entries.js";
import { headingCalled, NO_HEADING, pointIfCell, requirePlanSize, type WrittenPlan } from "./written-plan.js";

/** Reads what LaCAM and pibt2 write: `key=value` lines, and then one line a step. */
export function readLacam(file: TextFile, grid?: Grid): WrittenPlan {
  const { name } = file;
  const header = new Map<string, Line>();
  const lines: Line[] = [];
  const tasks: Line[] = [];
  for (const line of eachLine(file)) {
    const key = lines.length === 0 ? KEY_AND_VALUE.exec(line.text) : null;
    // pibt2 lists the tasks of MAPD between these two keys.
    if (!key && header.has("task") && !header.has("solution")) {
      tasks.push(line);
      continue;
    }
    if (key) header.set(key[1].trim().toLowerCase(), { ...line, text: line.text.slice(key[0].length).trim() });
    else if (Number(/^(\d+)\s*:/.exec(line.text)?.[1]) === lines.length) {
      lines.push(header.has("task") ? { ...line, text: line.text.replace(TARGET_AND_TASK, "") } : line);
    } else {
      const mend = `Write one line for each step, in order, such as \`${lines.length}:(0,0),(3,1),\``;
      throw fileError(name, line.number, `${quoted(line.text)} is not step ${lines.length}`, mend);
    }
    requirePlanSize(name, line.number, 1, lines.length - 1);
  }
  const robots = lines.length === 0 ? 0 : countEntries(lines[0]);
  const steps = lines.length - 1;
  requirePlanSize(name, (lines[0] ?? header.get("solution"))?.number ?? 1, robots, steps);
  const [agents, makespan] = [header.get("agents"), header.get("makespan")];
  if (agents && Number(agents.text) !== robots) {
    throw fileError(name, agents.number, `agents is ${quoted(agents.text)}, but step 0 has ${robots}`, IN_FULL);
  }
  if (makespan && Number(makespan.text) > steps) {
    throw fileError(name, makespan.number, `the makespan is ${makespan.text}, but the last step is ${steps}`, IN_FULL);
  }

  const points = new Int32Array((steps + 1) * robots);
  const headings = new Int8Array(robots);
  lines.forEach((line, step) => {
    const entries = new Entries(name, line);
    let robot = 0;
    for (; entries.next(); robot++) {
      const heading = entries.third === undefined ? NO_HEADING : headingCalled(entries.third);
      if (heading === undefined) throw entries.error("has no known heading", "Use X_PLUS, X_MINUS, Y_PLUS or Y_MINUS");
      points[step * robots + robot] = entries.point;
      if (step === 0) headings[robot] = heading;
    }
    if (robot !== robots) {
      throw fileError(name, line.number, `step ${step} has ${robot} robots, but step 0 has ${robots}`, IN_FULL);
    }
  });
  const solved = header.get("solved");
  if (solved && /^(0|false|no)$/i.test(solved.text)) {
    warnAbout(file, solved.number, "it says that its planner did not solve the problem");
  }
  const [starts, goals] = ["starts", "goals"].map((key) => statedPoints(name, key, header.get(key), robots));
  const servesTasks = header.has("task");
  const plan = { format: "lacam", axes: "x-y", robots, steps, points, headings, starts, goals, servesTasks } as const;
  const undone = grid ? tasks.filter(({ text }) => !delivers(plan, grid, text)) : [];
  if (undone.length > 0) {
    warnAbout(file, undone[0].number, `${undone.length} of its ${tasks.length} tasks are not done as it states`);
  }
  return plan;
}

/** Whether some robot does the task `0:pickup->delivery,appear=0,finished=3`, whose cells are y × width + x. */
function delivers({ robots, steps, points }: WrittenPlan, { width }: Grid, task: string): boolean {
  const [, pickup, delivery, appear, finished] = (task.match(/-?\d+/g) ?? []).map(Number);
  if (!(finished <= steps)) return false;
  const [from, to] = [pickup, delivery].map((cell) => pointIfCell(cell % width, Math.floor(cell / width)));
  const robot = points.subarray(finished * robots, (finished + 1) * robots).indexOf(to ?? NaN);
  for (let step = finished; robot >= 0 && step >= Math.max(0, appear); step--) {
    if (points[step * robots + robot] === from) return true;
  }
  return false;
}

function statedPoints(name: string, key: string, line: Line | undefined, robots: number): Int32Array | undefined {
  if (!line?.text) return undefined;
  const points: number[] = [];
  for (const entries = new Entries(name, line); entries.next(); ) points.push(entries.point);
  if (points.length === robots) return Int32Array.from(points);
  throw fileError(name, line.number, `there are ${points.length} ${key}, but step 0 has ${robots} robots`, IN_FULL);
}

/** What follows each robot's cell in pibt2's MAPD output. */
const TARGET_AND_TASK = /\s*->\s*\([^()]*\)\s*:\s*-?\d+/g;
const IN_FULL = "Check that the file was written in full";

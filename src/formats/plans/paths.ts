import { fileError } from "../../site/input-error.js";
import { eachLine, type Line, quoted, type TextFile, warnAbout } from "../text.js";
import { countEntries, Entries } from "./entries.js";
import { TimedRoute, toSteps } from "./timed-routes.js";
import { requirePlanSize, type WrittenPlan } from "./written-plan.js";

const LABEL = /^(?:(?:agent|robot)[\s_]*)?(\d+)\s*:/i;

/** Reads one line a robot: `paths.txt`, or SMART's form of it, in which every entry has a time. */
export function readPaths(file: TextFile): WrittenPlan {
  const { name } = file;
  const lines = linesByRobot(file);
  const opening = new Entries(name, lines[0]);
  opening.next();
  if (opening.third !== undefined) {
    const routes = lines.map((line) => timedRoute(name, line));
    return { format: "smart", axes: undefined, ...toSteps(name, routes) };
  }

  const robots = lines.length;
  const steps = lines.reduce((most, line) => Math.max(most, countEntries(line) - 1), 0);
  requirePlanSize(name, undefined, robots, steps);
  const points = new Int32Array((steps + 1) * robots);
  lines.forEach((line, robot) => {
    const entries = new Entries(name, line);
    for (let slot = robot; entries.next() || slot < points.length; slot += robots) {
      if (entries.third !== undefined) throw entries.error("has a time, but the first entry has none", SAME_FORM);
      points[slot] = entries.point;
    }
  });
  return { format: "paths", axes: "row-col", robots, steps, points };
}

const SAME_FORM = "Give every entry a time, or none";

function linesByRobot(file: TextFile): Line[] {
  const { name } = file;
  const lineOf = new Map<number, Line>();
  for (const line of eachLine(file)) {
    const refuse = (cause: string, mend: string): never => {
      throw fileError(name, line.number, cause, mend);
    };
    const label =
      LABEL.exec(line.text) ?? refuse(`${quoted(line.text)} is not a path`, "Write `Agent 0: (0,0)->(0,1)`");
    const robot = Number(label[1]);
    if (lineOf.has(robot)) refuse(`robot ${robot} has a path on line ${lineOf.get(robot)?.number} too`, "Keep one");
    if (label[0] === line.text) refuse(`robot ${robot} has no path`, "Give at least the cell that it stands on");
    requirePlanSize(name, line.number, lineOf.set(robot, line).size, 0);
  }
  const numbers = [...lineOf.keys()].sort((a, b) => a - b);
  const first = Math.min(1, numbers[0]);
  const gap = numbers.findIndex((robot, i) => robot !== first + i);
  if (gap >= 0) {
    const cause = `robot ${numbers[gap]} has a path, but robot ${first + gap} has none`;
    throw fileError(name, lineOf.get(numbers[gap])?.number, cause, "Number the robots from 0, with no gaps");
  }
  if (first === 1) warnAbout(file, undefined, "it numbers its robots from 1. Its robot 1 is robot 0 here");
  return numbers.flatMap((robot) => lineOf.get(robot) ?? []);
}

function timedRoute(name: string, line: Line): TimedRoute {
  const entries = new Entries(name, line);
  entries.next();
  const route = new TimedRoute(entries.point);
  do {
    if (entries.third === undefined) throw entries.error("has no time, but the first entry has one", SAME_FORM);
    const time = entries.third.trim() === "" ? NaN : Number(entries.third);
    if (!Number.isFinite(time) || !route.reach(entries.point, time)) {
      throw entries.error("has no time that is later than the one before", "Make the third number a time from 0 up");
    }
  } while (entries.next());
  return route;
}

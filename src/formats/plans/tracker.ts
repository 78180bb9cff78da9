import Papa from "papaparse";
import { fileError } from "../../site/input-error.js";
import type { ListedTrips } from "../../site/listed-trips.js";
import { quoted, type TextFile, warnAbout } from "../text.js";
import { followActions, type Refuse, Walker } from "./league-actions.js";
import { NO_HEADING, type PlanSite, pointAt, requirePlanSize, type WrittenPlan } from "./written-plan.js";

/** Finds the header of a MAPF Tracker export, and in it the separator. */
export const TRACKER_HEADER = /^(?=.*\bagents\b)(?=.*\b(?:solution[_ ]?plan|path)\b)[\w" ]+([,;\t])[\w" ,;\t]+$/im;

/** Reads a MAPF Tracker export, in which a plan is a line of u, d, l, r and w for each robot of a `.scen` file. */
export function readTrackerPlan(file: TextFile, { grid, trips }: PlanSite): WrittenPlan {
  const refuse: Refuse = (cause, mend) => {
    throw fileError(file.name, undefined, cause, mend);
  };
  if (!trips) return refuse("a MAPF Tracker plan has no starts", "Give its scenario file as --scen");
  const [{ agents, plan }, ...others] = plansIn(file, refuse);
  if (Number.isNaN(agents)) refuse("its agents is not a number", "Give the number of robots there");
  if (others.length > 0) {
    warnAbout(file, undefined, `only the first of its ${others.length + 1} plans is checked. Keep one to a file`);
  }
  // A robot that starts on its goal has an empty line, which may be the last.
  const all = plan.split(/\r\n?|\n/).map((line) => line.trim());
  const filled = all.filter((line) => line !== "");
  const lines = filled.length === agents ? filled : all;
  while (lines.length > agents && lines.at(-1) === "") lines.pop();
  const robots = lines.length;
  if (robots !== agents) refuse(`agents is ${agents}, but the plan has ${robots} lines`, "Make the two agree");
  if (robots > trips.starts.length) {
    refuse(`it has ${robots} robots, but ${trips.file} has ${trips.starts.length} trips`, "Give the plan's own --scen");
  }
  const runs = lines.map((line) => [...line.matchAll(/(\d*)(\D|$)/g)].filter(([run]) => run !== ""));
  const lengthOf = (own: RegExpExecArray[]): number => own.reduce((sum, [, count]) => sum + Number(count || 1), 0);
  const steps = runs.reduce((most, own) => Math.max(most, lengthOf(own)), 0);
  requirePlanSize(file.name, undefined, robots, steps);
  const paths = runs.map((own) => own.map(([, count, action]) => (action || "?").repeat(Number(count || 1))).join(""));

  const points = new Int32Array((steps + 1) * robots);
  /** Fills `points`, and counts the robots that end on their goals. */
  const follow = (moves: string): number =>
    paths.filter((path, robot) => {
      const unknown = /[^udlrw]/i.exec(path)?.[0];
      if (unknown) refuse(`robot ${robot} has the unknown action ${quoted(unknown)}`, "Use u, d, l, r or w");
      const walker = new Walker(pointAt(grid, trips.starts[robot]), NO_HEADING, moves, refuse);
      followActions(path, walker, points.subarray(robot), robots);
      return goalsOf(trips, robot).some((goal) => pointAt(grid, goal) === walker.point);
    }).length;
  // Exports differ in whether u leads to the next row or to the one before.
  const upIsNextRow = follow("RULD");
  if (follow("RDLU") < upIsNextRow) follow("RULD");
  return { format: "tracker", axes: "row-col", numbersCells: true, robots, steps, points };
}

const goalsOf = ({ goals }: ListedTrips, robot: number): readonly number[] => goals?.[robot] ?? [];

/** `eachRow` would trim a plan, and with it the empty line of a first robot that starts on its goal. */
function plansIn({ text }: TextFile, refuse: Refuse): { agents: number; plan: string }[] {
  const found = TRACKER_HEADER.exec(text);
  const delimiter = found?.[1];
  const table = text.slice(found?.index).replace(/\r\n?/g, "\n");
  // The parser sees a quote only right after the separator.
  const { data, errors } = Papa.parse<string[]>(table.replace(/([,;\t]) +"/g, '$1"'), { delimiter, newline: "\n" });
  if (errors.length > 0) refuse(`the table is broken (${quoted(errors[0].message)})`, "Export it again");
  const [header, ...rows] = data;
  const names = header.map((name) => name.replace(/[\s_"]/g, "").toLowerCase());
  const plans = rows.flatMap((cells) => {
    const cell = (name: string): string | undefined => cells[names.indexOf(name)];
    const plan = cell("solutionplan") ?? cell("path") ?? "";
    return /[^ \t]/.test(plan) ? [{ agents: Number(cell("agents")), plan }] : [];
  });
  return plans.length > 0 ? plans : refuse("no row has a plan", "Export an instance that has been solved");
}

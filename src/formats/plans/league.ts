import { fileError } from "../../site/input-error.js";
import type { KeyedDocument } from "../document.js";
import { quoted, type TextFile, warnAbout } from "../text.js";
import { countActions, followActions, followTicks, type Refuse, Walker } from "./league-actions.js";
import { eventsTurnRowsOver } from "./league-rows.js";
import { toSteps } from "./timed-routes.js";
import { headingCalled, NO_HEADING, pointIfCell, requirePlanSize, type WrittenPlan } from "./written-plan.js";

/** Reads the output of a League of Robot Runners run. Its `actualPaths` are what robots did. */
export function readLeagueOutput(file: TextFile, document: KeyedDocument): WrittenPlan {
  const { name } = file;
  const refuserAt =
    (key: string, ...index: number[]): Refuse =>
    (cause, mend) => {
      throw fileError(name, document.lineOf(key, ...index) ?? 1, cause, mend);
    };
  const paths = document.get("actualPaths");
  if (!Array.isArray(paths) || !paths.every((path) => typeof path === "string")) {
    const mend = "Run the League's program again with --outputScreen 1, which writes the paths";
    return refuserAt("actualPaths")("there is no list of actualPaths", mend);
  }
  const robots = paths.length;
  requirePlanSize(name, document.lineOf("actualPaths"), robots, 0);
  const teamSize = document.get("teamSize") ?? robots;
  if (Number(teamSize) !== robots) {
    refuserAt("teamSize")(`teamSize is ${quoted(teamSize)}, but there are ${robots} paths`, "Make the two agree");
  }
  const starts = document.get("start");
  if (!Array.isArray(starts) || starts.length < robots) {
    return refuserAt("start")(`start does not list ${robots} robots`, "Give [row, col, heading] for each path");
  }
  const headless = (start: unknown[]): boolean => /^n\/a$/i.test(String(start[2] ?? "N/A").trim());
  const usual = Array.isArray(starts[0]) && headless(starts[0]) ? "MAPF" : "MAPF_T";
  const model = String(document.get("actionModel") ?? usual)
    .trim()
    .toUpperCase();
  if (model !== "MAPF" && model !== "MAPF_T") {
    refuserAt("actionModel")(`${quoted(model)} is not a known actionModel`, "Use MAPF_T or MAPF");
  }

  const verdict = ["AllValid", "numPlannerErrors"].find((key) => /^(no|[1-9]\d*)$/i.test(String(document.get(key))));
  if (verdict) {
    const text = "the League refused some of its planner's moves. What is checked is actualPaths, where they are waits";
    warnAbout(file, document.lineOf(verdict), text);
  }

  const walkersFor = (upIsNextRow: boolean): Walker[] =>
    paths.map((_, robot) => {
      const start: unknown[] = Array.isArray(starts[robot]) ? starts[robot] : [];
      const point = pointIfCell(start[0], start[1]);
      const heading = model === "MAPF" && headless(start) ? NO_HEADING : headingCalled(String(start[2]));
      if (point === undefined || heading === undefined) {
        return refuserAt("start", robot)(`${quoted(starts[robot])} is not a start`, 'Write it as [3, 12, "E"]');
      }
      const refuse = refuserAt("actualPaths", robot);
      const moves = model === "MAPF_T" ? undefined : upIsNextRow ? "RULD" : "RDLU";
      return new Walker(point, heading, moves, (cause, mend) => refuse(`robot ${robot} ${cause}`, mend));
    });
  const upIsNextRow = document.get("upIsNextRow");
  const walkers = walkersFor(/^true$/i.test(String(upIsNextRow)));
  const headings = Int8Array.from(walkers, ({ heading }) => heading);

  if (paths.some((path) => path.trimStart().startsWith("["))) {
    const ticks = Number(document.get("agentMaxCounter"));
    if (!Number.isInteger(ticks) || ticks < 1) {
      return refuserAt("agentMaxCounter")("agentMaxCounter is not a count", "Give the ticks that an action takes");
    }
    const routes = paths.map((path, robot) => followTicks(path, walkers[robot], ticks, robots));
    return { format: "league-2026", axes: "row-col", headings, ...toSteps(name, routes) };
  }
  const steps = paths.reduce((most, path) => Math.max(most, countActions(path)), 0);
  requirePlanSize(name, document.lineOf("actualPaths"), robots, steps);
  const points = new Int32Array((steps + 1) * robots);
  const plan = { format: "league", axes: "row-col", robots, steps, points, headings } as const;
  const follow = (walker: Walker, robot: number): void =>
    followActions(paths[robot], walker, points.subarray(robot), robots);
  walkers.forEach(follow);
  if (model === "MAPF_T" || upIsNextRow !== undefined || !eventsTurnRowsOver(document, plan)) return plan;
  walkersFor(true).forEach(follow);
  warnAbout(file, undefined, "it meets its goals only if U leads to the next row, so it is read that way");
  return plan;
}

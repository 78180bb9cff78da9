import type { Grid } from "../../site/grid.js";
import { fileError } from "../../site/input-error.js";
import { linesOf, quoted, type TextFile } from "../text.js";
import { TimedRoute, toSteps } from "./timed-routes.js";
import { NO_HEADING, pointIfCell, requirePlanSize, type WrittenPlan } from "./written-plan.js";

/** RHCR's orientation → our heading. It counts anticlockwise from east. */
const HEADINGS = [0, 3, 2, 1];

/** Reads RHCR's `paths.txt`: the number of robots, and then a line of `cell,orientation,step;` for each. */
export function readRhcrPaths(file: TextFile, { width }: Pick<Grid, "width">): WrittenPlan {
  const { name } = file;
  const [count, ...lines] = linesOf(file);
  if (Number(count.text) !== lines.length) {
    const cause = `the count is ${count.text}, but ${lines.length} paths follow`;
    throw fileError(name, count.number, cause, "Check that the file was written in full");
  }
  requirePlanSize(name, count.number, lines.length, 0);
  const headings = new Int8Array(lines.length);
  const routes = lines.map(({ number, text }, robot) => {
    let route: TimedRoute | undefined;
    for (const state of text.replace(/;$/, "").split(";")) {
      const [cell, orientation, step] = (/^\s*(\d+)\s*,\s*(-1|[0-3])\s*,\s*(\d+)\s*$/.exec(state) ?? [])
        .slice(1)
        .map(Number);
      const point = pointIfCell(Math.floor(cell / width), cell % width);
      if (point !== undefined && !route) {
        route = new TimedRoute(point);
        headings[robot] = HEADINGS[orientation] ?? NO_HEADING;
      }
      if (point === undefined || !route?.reach(point, step)) {
        const mend = "Write RHCR's cell,orientation,step; with the steps in order";
        throw fileError(name, number, `${quoted(state)} is not the next state of a path`, mend);
      }
    }
    return route as TimedRoute;
  });
  return { format: "rhcr", axes: "row-col", numbersCells: true, headings, ...toSteps(name, routes) };
}

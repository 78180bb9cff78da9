import { cellAt } from "../../site/grid.js";
import { fileError } from "../../site/input-error.js";
import { isRecord, type KeyedDocument, valueIn } from "../document.js";
import { quoted, type TextFile, warnAbout } from "../text.js";
import { TimedRoute, toSteps } from "./timed-routes.js";
import { type PlanSite, pointIfCell, type WrittenPlan } from "./written-plan.js";

/** Reads libMultiRobotPlanning's `schedule`. A robot that was not planned stands on its start throughout. */
export function readSchedule(file: TextFile, document: KeyedDocument, site?: PlanSite): WrittenPlan {
  const { name } = file;
  const schedule = document.get("schedule");
  if (!isRecord(schedule)) {
    throw fileError(name, document.lineOf("schedule"), "the schedule names no robots", "List the states of each");
  }
  // PyYAML sorts keys as text, which puts agent10 before agent2.
  const names = Object.keys(schedule);
  const numberIn = (key: string): number => Number(/^\D*(\d+)$/.exec(key)?.[1]);
  if (names.every((key) => numberIn(key) >= 0)) names.sort((a, b) => numberIn(a) - numberIn(b));

  const routes = names.map((key, robot) => {
    const states = schedule[key] ?? [];
    const refuse = (cause: string, mend: string, ...index: number[]): never => {
      throw fileError(name, document.lineOf("schedule", key, ...index), cause, mend);
    };
    if (!Array.isArray(states)) return refuse(`${quoted(key)} has no list of states`, "List {x, y, t} for each");
    if (states.length === 0) {
      warnAbout(file, undefined, `${quoted(key)} was not planned. It stands on its start throughout`);
      const mend = "Give the input YAML as the map, or a .scen file, to say where it stands";
      return new TimedRoute(startOf(site, robot, key) ?? refuse(`${quoted(key)} was not planned`, mend));
    }
    const points = states.map(
      (state, i) =>
        pointIfCell(valueIn(state, "x"), valueIn(state, "y")) ??
        refuse(`${quoted(state)} is not a state`, "Give whole numbers x and y, and a time t", i),
    );
    const route = new TimedRoute(points[0]);
    states.forEach((state, i) => {
      const time = valueIn(state, "t");
      if (typeof time === "number" && Number.isFinite(time) && route.reach(points[i], time)) return;
      refuse(`${quoted(state)} has no time that is later than the one before`, "Make t a time from 0 up", i);
    });
    return route;
  });
  return { format: "libmrp", axes: "x-y", names, ...toSteps(name, routes) };
}

/** The (x, y) point where the robot of this name starts, or else the robot of this number, if another file says. */
function startOf(site: PlanSite | undefined, robot: number, name: string): number | undefined {
  const namesake = site?.trips?.names?.findIndex((own) => own.toLowerCase() === name.toLowerCase()) ?? -1;
  const start = site?.trips?.starts[namesake < 0 ? robot : namesake];
  if (!site || start === undefined) return undefined;
  const { row, col } = cellAt(site.grid, start);
  return pointIfCell(col, row);
}

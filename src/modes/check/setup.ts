import type { Plan } from "../../../adg/graph/plan.js";
import { looksLikeDocument, readDocument } from "../../formats/document.js";
import { readListedRobots } from "../../formats/libmrp-input.js";
import type { StartFinder } from "../../formats/plans/libmrp.js";
import { readPlan } from "../../formats/plans/read-plan.js";
import { type Axes, NO_HEADING, pointIfCell } from "../../formats/plans/written-plan.js";
import { readScen, type Trips } from "../../formats/scen.js";
import { firstLine, type TextFile } from "../../formats/text.js";
import { buildFleet, type RobotClass } from "../../scenario/fleet.js";
import { fileOf, type Job } from "../../scenario/job.js";
import type { Settings } from "../../scenario/schema.js";
import { buildGrid } from "../../scenario/setup.js";
import { cellAt, type Grid } from "../../site/grid.js";
import { InputError } from "../../site/input-error.js";
import { cellOf, chooseAxes } from "./axes.js";
import type { CheckResult } from "./result.js";

/** A plan laid on its map, with the fleet that is to drive it. It has not been validated. */
export interface CheckSetup {
  readonly settings: Settings;
  readonly grid: Grid;
  /** By robot. */
  readonly fleet: readonly RobotClass[];
  /** A cell off the map is negative: see `cellOrOffMap`. */
  readonly plan: Plan;
  /** Robot → its heading at the start, or NO_HEADING. */
  readonly headings: Int8Array;
  /** Step → the time that the file gives it, where that is not the step's number. */
  readonly times?: Float64Array;
  readonly trips?: Trips;
  readonly source: CheckResult["plan"];
  /** Whether the plan is read against its format's order, though the user did not ask for that. */
  readonly transposed: boolean;
  readonly warnings: readonly string[];
}

/** Reads a plan and the job's map. Without `givenAxes`, the order of the plan's coordinates is worked out. */
export function buildCheckSetup(job: Job, file: TextFile, givenAxes?: Axes): CheckSetup {
  const { scen, fleet: classes } = job.settings;
  const grid = buildGrid(job);
  const trips = scen === undefined ? undefined : readScen(fileOf(job, scen), grid);
  const written = readPlan(file, startFinder(job, grid, trips));
  const { robots, steps, points, format, times } = written;
  if (trips && trips.starts.length < robots) {
    const cause = `it has ${trips.starts.length} trips, but ${file.name} has ${robots} robots`;
    throw new InputError(`${scen}: ${cause}. Give the file that the plan was made for.`);
  }
  const wanted = classes?.reduce((sum, { count }) => sum + count, 0) ?? job.settings.robots ?? robots;
  if (wanted !== robots) {
    const key = classes ? "fleet" : "robots";
    throw new InputError(`${key}: ${wanted} robots are given, but ${file.name} has ${robots}. Make the two agree.`);
  }

  const { axes, note } = givenAxes ? { axes: givenAxes, note: undefined } : chooseAxes(file.name, written, grid, trips);
  // A plan can take a gigabyte, so its points become cells where they are.
  for (let slot = 0; slot < points.length; slot++) points[slot] = cellOf(grid, points[slot], axes);
  // Transposing exchanges east with south, and west with north.
  const headings = (written.headings ?? new Int8Array(robots).fill(NO_HEADING)).map((heading) =>
    heading === NO_HEADING || axes === written.axes ? heading : heading ^ 1,
  );
  const settings = { ...job.settings, robots, dwell: 0 };
  return {
    settings,
    grid,
    fleet: buildFleet(settings, robots),
    plan: { robots, steps, cells: points },
    headings,
    times,
    trips,
    source: { file: file.name, format, axes },
    transposed: !givenAxes && written.axes !== undefined && axes !== written.axes,
    warnings: [...(written.warnings ?? []), ...(note ? [note] : [])],
  };
}

/** Looks a start up in the trips, or else among the robots that the map's file lists. */
function startFinder(job: Job, grid: Grid, trips: Trips | undefined): StartFinder {
  let listed: ReturnType<typeof readListedRobots> | undefined;
  return (robot, name) => {
    if (trips) {
      const { row, col } = cellAt(grid, trips.starts[robot]);
      return pointIfCell(col, row);
    }
    if (typeof job.settings.map !== "string") return undefined;
    const map = fileOf(job, job.settings.map);
    listed ??= looksLikeDocument(firstLine(map, "a map").text) ? readListedRobots(map.name, readDocument(map)) : [];
    const start = listed.find((entry) => String(entry.name).toLowerCase() === name.toLowerCase())?.start;
    return start && pointIfCell(...start);
  };
}

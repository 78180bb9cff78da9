import type { Plan } from "../../../adg/graph/plan.js";
import { readPlan } from "../../formats/plans/read-plan.js";
import { type Axes, NO_HEADING } from "../../formats/plans/written-plan.js";
import type { TextFile } from "../../formats/text.js";
import { buildFleet, type RobotClass } from "../../scenario/fleet.js";
import { type Job, startReading } from "../../scenario/job.js";
import type { Settings } from "../../scenario/schema.js";
import { buildGrid } from "../../scenario/site.js";
import { readNamedTrips } from "../../scenario/trips.js";
import { unusedSettings } from "../../scenario/unused.js";
import type { Grid } from "../../site/grid.js";
import { InputError } from "../../site/input-error.js";
import { cellOfPoint, chooseAxes } from "./axes.js";
import { type Ends, pairTrips } from "./ends.js";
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
  /** What each file that states them says of starts and goals. */
  readonly ends: readonly Ends[];
  readonly source: CheckResult["plan"];
  /** Whether the plan is read against its format's order, or as (x,y) where that has none, though the user did not ask for that. */
  readonly transposed: boolean;
  readonly warnings: readonly string[];
}

/** Reads a plan and the job's map. Without `givenAxes`, the order of the plan's coordinates is worked out. */
export function buildCheckSetup(given: Job, file: TextFile, givenAxes?: Axes): CheckSetup {
  const job = startReading(given);
  const { fleet: classes } = job.settings;
  const grid = buildGrid(job);
  const named = readNamedTrips(job, grid);
  // A map that only marks starts does not say which robot takes which.
  const listed = named ?? (grid.trips?.goals || grid.trips?.names ? grid.trips : undefined);
  const written = readPlan({ ...file, warn: job.warn }, { grid, trips: listed });
  const { robots, steps, points, format, times } = written;
  const trips = listed && pairTrips(listed, written, file.name, named !== undefined, job.warn);
  const wanted = classes?.reduce((sum, { count }) => sum + count, 0) ?? job.settings.robots ?? robots;
  if (wanted !== robots) {
    const key = classes ? "fleet" : "robots";
    throw new InputError(`${key}: ${wanted} robots are given, but ${file.name} has ${robots}. Make the two agree.`);
  }

  if (written.numbersCells && givenAxes) job.warn(`--axes is not used, as ${file.name} has no coordinates.`);
  const known = written.numbersCells ? written.axes : givenAxes;
  const { axes, note } = known ? { axes: known, note: undefined } : chooseAxes(file.name, written, grid, trips);
  if (note) job.warn(note);
  const stated = {
    file: file.name,
    starts: written.starts?.map((point) => cellOfPoint(grid, point, axes)),
    goals: written.goals && Array.from(written.goals, (point) => [cellOfPoint(grid, point, axes)]),
  };
  // A plan can take a gigabyte, so its points become cells where they are.
  for (let slot = 0; slot < points.length; slot++) points[slot] = cellOfPoint(grid, points[slot], axes);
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
    ends: trips ? [trips, stated] : [stated],
    source: { file: file.name, format, axes },
    transposed: !givenAxes && axes !== (written.axes ?? "row-col"),
    warnings: [...job.warnings, ...unusedSettings(job.settings, "check")],
  };
}

import { type Drawing, isDrawing, type Legend, readDrawing, readLetterDrawing } from "../formats/maps/drawing.js";
import { refuseGraphLayout } from "../formats/maps/graph-layouts.js";
import { gridFromRows, readMap } from "../formats/maps/map.js";
import { isRhcrGrid, readRhcrGrid } from "../formats/maps/rhcr-grid.js";
import { withForbiddenMoves } from "../formats/maps/weights.js";
import { occupancyIn } from "../formats/ros/occupancy.js";
import { type RosFile, rosGrid } from "../formats/ros/ros-grid.js";
import type { TextFile } from "../formats/text.js";
import { generateMap } from "../site/generators/generate.js";
import type { Grid } from "../site/grid.js";
import { INLINE_MAP } from "../site/grid.js";
import { fileError, InputError } from "../site/input-error.js";
import { smallerUnit } from "./fields.js";
import { fileOf, type Job, type Reading } from "./job.js";
import { orderedLabels } from "./ordered-labels.js";
import { PlaceEntries } from "./places.js";
import { namesFile } from "./resolve.js";

/** Metres. */
const IMPLAUSIBLE_CELL = 20;

/** The job's map, in whatever form it is given, with its masks, its places and the moves that its weights forbid. */
export function buildGrid(job: Job & Partial<Reading>): Grid {
  const { cellSize } = job.settings;
  if (cellSize >= IMPLAUSIBLE_CELL)
    job.warn?.(`cellSize: a cell is ${cellSize} m wide. ${smallerUnit(cellSize, 5)}`.trim());
  const entries = new PlaceEntries(job.settings.places ?? {}, cellSize, (labels) => orderedLabels(job, labels));
  const weighted = (["map", "guidance"] as const).flatMap((key) => {
    const path = job.settings[key];
    return namesFile(key, path) ? [fileOf(job, path)] : [];
  });
  const drawing = readSiteMap(job, entries);
  return entries.layOver({ ...drawing, grid: weighted.reduce(withForbiddenMoves, drawing.grid) });
}

function readSiteMap(job: Job & Partial<Reading>, legend: Legend): Drawing {
  const { map } = job.settings;
  const ros = typeof map === "string" && occupancyIn(fileOf(job, map));
  if (ros) return { grid: gridOfRosMap(job, { ...ros, name: map }) };
  const stray = (["keepout", "speedMask", "gridOffset"] as const).find((key) => job.settings[key] !== undefined);
  if (stray) throw new InputError(`${stray}: it applies only to a ROS map. Remove it, or give map the YAML of one.`);
  if (typeof map === "string") return readMapFile(fileOf(job, map), legend);
  if (!Array.isArray(map)) return { grid: generateMap(map) };
  const drawing = readLetterDrawing(map, legend, job.warn) ?? { grid: gridFromRows("map", map) };
  return { ...drawing, grid: { ...drawing.grid, name: INLINE_MAP } };
}

function readMapFile(file: TextFile, legend: Legend): Drawing {
  if (isRhcrGrid(file)) return { grid: readRhcrGrid(file) };
  try {
    return isDrawing(file) ? readDrawing(file, legend) : { grid: readMap(file) };
  } catch (error) {
    refuseGraphLayout(file);
    throw error;
  }
}

function gridOfRosMap(job: Job & Partial<Reading>, map: RosFile): Grid {
  const { cellSize, gridOffset = [0, 0], maxSpeed, fleet } = job.settings;
  const [keepout, speedMask] = [job.settings.keepout, job.settings.speedMask].map((name) => {
    if (name === undefined) return undefined;
    const mask = occupancyIn(fileOf(job, name));
    if (mask) return { ...mask, name };
    throw fileError(name, undefined, "this is not a Nav2 mask: it names no image", "Give the mask's YAML");
  });
  // A cell has one limit for all, and no class may go faster than its own share allows.
  const speeds = fleet?.map((robotClass) => robotClass.maxSpeed ?? maxSpeed) ?? [maxSpeed];
  const topSpeed = Math.min(...speeds);
  const grid = rosGrid(map, { cellSize, offset: gridOffset, keepout, speedMask, topSpeed, warn: job.warn });
  if (grid.speedLimit && speeds.some((speed) => speed !== topSpeed)) {
    job.warn?.(
      `${speedMask?.name}: every robot gets its shares of ${topSpeed} m/s, the top speed of the slowest class.`,
    );
  }
  return grid;
}

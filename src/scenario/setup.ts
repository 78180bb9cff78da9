import { gridFromRows, readMap } from "../formats/map.js";
import { readScen, type Trips } from "../formats/scen.js";
import { describeConflict, findConflicts } from "../world/conflicts.js";
import { Floor } from "../world/floor.js";
import { generateMap } from "../world/generators/generate.js";
import { cellAt, cellName, type Grid, HEADING_NAMES } from "../world/grid.js";
import { InputError } from "../world/input-error.js";
import { placeRobots } from "../world/placement.js";
import { Random } from "../world/random.js";
import { RandomTasks } from "../world/tasks.js";
import type { World } from "../world/world.js";
import { buildFleet, type RobotClass } from "./fleet.js";
import { fileOf, type Job } from "./job.js";
import type { Settings } from "./schema.js";

/** A job with its files read and its robots placed. Its tasks are used up by one run. */
export interface Setup {
  readonly settings: Settings;
  readonly world: World;
  /** By robot. */
  readonly fleet: readonly RobotClass[];
}

export function buildGrid(job: Job): Grid {
  const { map } = job.settings;
  if (typeof map === "string") return readMap(fileOf(job, map));
  return Array.isArray(map) ? gridFromRows("map", map) : generateMap(map);
}

export function buildSetup(job: Job): Setup {
  const { settings } = job;
  const grid = buildGrid(job);
  const floorOf = new Map<number, Floor>();
  const floor = (size: number): Floor => {
    const found = floorOf.get(size) ?? new Floor(grid, size);
    floorOf.set(size, found);
    return found;
  };
  const trips = settings.scen === undefined ? undefined : readScen(fileOf(job, settings.scen), grid);
  const usual = trips?.starts.length ?? Math.max(1, Math.min(100, Math.floor(floor(1).mainPart.length / 20)));
  const fleet = buildFleet(settings, settings.robots ?? usual);
  const floors = fleet.map(({ size }) => floor(size));
  const given = trips && takeTrips(settings.scen ?? "", trips, floors);
  const starts = given?.starts ?? placeRobots(floors, new Random(settings.seed, "starts"));
  const world: World = {
    grid,
    floors,
    starts,
    headings: new Uint8Array(fleet.length).fill(HEADING_NAMES.indexOf(settings.startHeading)),
    tasks: new RandomTasks(settings.seed, floors, starts, given?.goals),
  };
  return { settings: { ...settings, robots: fleet.length }, world, fleet };
}

/** A trip for each robot, from the top of the file. */
function takeTrips(file: string, trips: Trips, floors: readonly Floor[]): Trips {
  const robots = floors.length;
  const { grid } = floors[0];
  if (robots > trips.starts.length) {
    throw new InputError(`${file}: it has starts for ${trips.starts.length} robots, not ${robots}. Use fewer robots.`);
  }
  const [starts, goals] = [trips.starts.slice(0, robots), trips.goals.slice(0, robots)];
  const sizes = floors.map((floor) => floor.size);
  for (const conflict of findConflicts(grid, { robots, steps: 0, cells: starts }, sizes)) {
    throw new InputError(`${file}: ${describeConflict(conflict)}. Give each robot a free start of its own.`);
  }
  floors.forEach((floor, robot) => {
    if (floor.connects(starts[robot], goals[robot])) return;
    const [from, to] = [starts[robot], goals[robot]].map((cell) => cellName(cellAt(grid, cell)));
    throw new InputError(`${file}: robot ${robot} cannot get from ${from} to ${to}. Give it a goal that it can reach.`);
  });
  return { starts, goals };
}

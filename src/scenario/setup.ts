import { readWeights, statesCosts } from "../formats/maps/weights.js";
import { slowMovesByFloor } from "../planning/slow-moves.js";
import type { World } from "../planning/world.js";
import { Floor } from "../site/floor.js";
import { HEADING_NAMES } from "../site/grid.js";
import { InputError } from "../site/input-error.js";
import { placeRobots } from "../site/placement.js";
import { Random } from "../site/random.js";
import { Work } from "../work/work.js";
import { buildFleet, type RobotClass } from "./fleet.js";
import { fileOf, type Job, type Reading, startReading } from "./job.js";
import { requireMemory } from "./memory.js";
import type { Orders } from "./orders.js";
import { buildOrders } from "./orders.js";
import { namesFile } from "./resolve.js";
import type { Settings } from "./schema.js";
import { buildGrid } from "./site.js";
import { readNamedTrips, takeStarts, tripsOfMap, workSource } from "./trips.js";

const SHORTEST_RUN = 0.001;

/** A job with its files read and its robots placed. Its tasks are used up by one run. */
export interface Setup {
  readonly settings: Settings;
  readonly world: World;
  /** By robot. */
  readonly fleet: readonly RobotClass[];
  /** What the readers of its files found. */
  readonly warnings: readonly string[];
  /** The file that the robots' first goals come from, if any. */
  readonly goalsFile?: string;
  readonly orders?: Orders;
}

export function buildSetup(unread: Job): Setup {
  const job = startReading(unread);
  const { settings } = job;
  const grid = buildGrid(job);
  requireMemory(grid);
  warnOfUnusedWeights(job);
  const floorOf = new Map<number, Floor>();
  const floor = (size: number): Floor => {
    const found = floorOf.get(size) ?? new Floor(grid, size);
    floorOf.set(size, found);
    return found;
  };
  const named = readNamedTrips(job, grid);
  const usual =
    (named ?? grid.trips)?.starts.length ?? Math.max(1, Math.min(100, Math.floor(floor(1).mainPart.length / 20)));
  const fleet = buildFleet(settings, settings.robots ?? usual);
  const floors = fleet.map(({ size }) => floor(size));
  const given = named ?? tripsOfMap(job, floors);
  const starts = given ? takeStarts(given, floors) : placeRobots(floors, new Random(settings.seed, "starts"));
  const orders = buildOrders(job, floors, starts);
  if (orders && given?.goals) job.warn(`${given.file}: its goals are not used, as orders give the work.`);
  const world: World = {
    grid,
    floors,
    starts,
    headings: new Uint8Array(fleet.length).fill(HEADING_NAMES.indexOf(settings.startHeading)),
    work: new Work(fleet.length, orders ? undefined : workSource(job, floors, starts, given)),
    weights: namesFile("guidance", settings.guidance) ? readWeights(fileOf(job, settings.guidance), grid) : undefined,
    slowMoves: slowMovesByFloor(floors, settings.cellSize, (robot) => fleet[robot].limits),
  };
  const goalsFile = settings.tasks ?? (given?.goals && given.file);
  const duration = Math.min(settings.duration, Math.max(SHORTEST_RUN, orders?.span ?? Infinity));
  const filled = { ...settings, robots: fleet.length, duration };
  return { settings: filled, world, fleet, warnings: job.warnings, goalsFile, orders };
}

function warnOfUnusedWeights(job: Reading): void {
  const { map, guidance } = job.settings;
  if (!namesFile("map", map) || namesFile("guidance", guidance) || !statesCosts(fileOf(job, map))) return;
  job.warn(`${map}: its weights do not steer the robots. Give the same file as --guidance to use them.`);
}

/** Why the job cannot be set up, if it cannot. */
export function refusalOf(job: Job): string | undefined {
  try {
    buildSetup(job);
    return undefined;
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
}

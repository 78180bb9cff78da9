import { readCellLines, readStarts } from "../formats/league-problem.js";
import { readScen } from "../formats/scen.js";
import { type TextFile, warnAbout } from "../formats/text.js";
import { describeConflict, findConflicts } from "../planning/conflicts.js";
import type { Floor } from "../site/floor.js";
import { cellName, type Grid } from "../site/grid.js";
import { fileError, InputError } from "../site/input-error.js";
import type { ListedTrips } from "../site/listed-trips.js";
import { describeCell } from "../site/places.js";
import { ListedGoals, RandomGoals } from "../work/sources.js";
import type { WorkSource } from "../work/work.js";
import { fileOf, type Job, type Reading } from "./job.js";

/** The robots of `scen` or `starts`. */
export function readNamedTrips(job: Reading, grid: Grid): ListedTrips | undefined {
  const { scen, starts, tasks } = job.settings;
  if (scen !== undefined && (starts ?? tasks) !== undefined) {
    throw new InputError(`scen: ${scen} gives starts and goals, and so does ${starts ?? tasks}. Use only one of them.`);
  }
  const file = scen ?? starts;
  if (file === undefined) return undefined;
  const trips = scen ? readScen(fileOf(job, file), grid) : { file, starts: readStarts(fileOf(job, file), grid) };
  const ends = ({ starts, goals }: ListedTrips): string => `${starts} ${goals}`;
  if (grid.trips?.goals && ends(grid.trips) !== ends(trips)) {
    job.warn(`${grid.trips.file}: its robots are not used, as ${file} gives others.`);
  }
  return trips;
}

/** The robots that the map's file lists, unless the fleet cannot start as they do. */
export function tripsOfMap(job: Reading, floors: readonly Floor[]): ListedTrips | undefined {
  const { trips } = floors[0].grid;
  if (!trips) return undefined;
  const { file, starts, goals } = trips;
  const obstacle =
    floors.length > starts.length
      ? `there are ${floors.length} robots`
      : floors.some(({ size }) => size > 1) && findClash(floors, starts.slice(0, floors.length));
  if (obstacle) {
    job.warn(`${file}: its ${starts.length} starts are not used, as ${obstacle}. Robots start on random cells.`);
    return undefined;
  }
  if (goals && floors.length < starts.length) {
    job.warn(`${file}: only the first ${floors.length} of its ${starts.length} robots are used.`);
  }
  return trips;
}

/** A start for each robot, from the top of the file. */
export function takeStarts({ file, starts }: ListedTrips, floors: readonly Floor[]): Int32Array {
  if (floors.length > starts.length) {
    throw new InputError(`${file}: it has starts for ${starts.length} robots, not ${floors.length}. Use fewer robots.`);
  }
  const taken = starts.slice(0, floors.length);
  const clash = findClash(floors, taken);
  if (clash) throw new InputError(`${file}: ${clash}. Give each robot a free start of its own.`);
  return taken;
}

/** Why the robots cannot all stand on these cells at once, if they cannot. `role` is what the cells are to them. */
export function findClash(floors: readonly Floor[], cells: Int32Array, role = "start"): string | undefined {
  const sizes = floors.map((floor) => floor.size);
  const [conflict] = findConflicts(floors[0].grid, { robots: cells.length, steps: 0, cells }, sizes);
  if (conflict?.kind !== "vertex") return conflict && describeConflict(conflict).replace("at step 0", `at its ${role}`);
  return `robots ${conflict.robots.join(" and ")} share the ${role} ${cellName(conflict)}`;
}

/** The tasks of the job's files, or else random ones. Every goal can be reached by the robot that gets it. */
export function workSource(
  job: Reading,
  floors: readonly Floor[],
  starts: Int32Array,
  given?: ListedTrips,
): WorkSource {
  const { seed, tasks } = job.settings;
  if (tasks !== undefined) {
    if (given?.goals) job.warn(`${given.file}: its goals are not used, as ${tasks} gives the tasks.`);
    return listedTasks(job, fileOf(job, tasks), floors, starts);
  }
  if (!given?.goals) return new RandomGoals(seed, floors, starts);
  const goals = chooseGoals(given.goals, starts);
  if (given.goals.some((choices) => choices.length > 1)) {
    job.warn(`${given.file}: each robot is sent to the first of its potentialGoals that is left, and not to the best.`);
  }
  for (const [robot, floor] of floors.entries()) checkTrip(floor, robot, starts[robot], goals[robot], given.file);
  return new RandomGoals(seed, floors, starts, goals);
}

/** A goal for each robot, of its own where that can be. One that has no choices keeps its start. */
function chooseGoals(choices: NonNullable<ListedTrips["goals"]>, starts: Int32Array): Int32Array {
  const goals = starts.map((start, robot) => choices[robot][0] ?? start);
  const holder = new Map<number, number>();
  // A robot may take a goal whose holder can move on to another.
  const take = (robot: number, tried: Set<number>): boolean => {
    const movesOn = (cell: number): boolean => !tried.has(cell) && take(holder.get(cell) as number, tried.add(cell));
    const cell = choices[robot].find((own) => !holder.has(own)) ?? choices[robot].find(movesOn);
    if (cell === undefined) return false;
    holder.set(cell, robot);
    goals[robot] = cell;
    return true;
  };
  for (const robot of starts.keys()) take(robot, new Set());
  return goals;
}

function listedTasks({ settings }: Job, file: TextFile, floors: readonly Floor[], starts: Int32Array): WorkSource {
  const list = readCellLines(file, floors[0].grid);
  const repeats = settings.repeatTasks ?? true;
  // Round robin brings a robot, in the end, to every task whose number is its own modulo `stride`.
  const stride = repeats ? greatestDivisor(floors.length, list.length) : floors.length;
  const checked = new Set<string>();
  floors.forEach((floor, robot) => {
    const alike = [robot % stride, floor.size, floor.partOf[floor.nodeOf[starts[robot]]]].join();
    if (checked.has(alike)) return;
    checked.add(alike);
    for (let task = robot % stride; task < list.length; task += stride) {
      for (const cell of list[task].cells) checkTrip(floor, robot, starts[robot], cell, file.name, list[task].line);
    }
  });
  const tasks = list.map(({ cells }) => cells);
  if (floors.length > tasks.length) {
    const outcome = repeats ? "so some robots share theirs" : "so some robots have none";
    warnAbout(file, undefined, `there are more robots (${floors.length}) than tasks (${tasks.length}), ${outcome}`);
  }
  if (repeats && !settings.oneShot) warnOfParking(file, tasks, floors.length, stride);
  return new ListedGoals(tasks, floors.length, repeats);
}

/** A robot whose tasks are all on one cell completes them without driving. */
function warnOfParking(file: TextFile, tasks: readonly (readonly number[])[], robots: number, stride: number): void {
  const drives = new Set<number>();
  for (const [task, cells] of tasks.entries()) {
    if (cells.some((cell) => cell !== tasks[task % stride][0])) drives.add(task % stride);
  }
  const parked = robots - (drives.size * robots) / stride;
  if (parked === 0) return;
  const cause =
    parked === robots
      ? "each robot's list has one cell, so nobody drives after reaching it"
      : `the lists of ${parked} of ${robots} robots have one cell, so they do not drive after reaching it`;
  warnAbout(file, undefined, `${cause}, and throughput counts only dwells. List more tasks, or give --no-repeat-tasks`);
}

function checkTrip(floor: Floor, robot: number, start: number, goal: number, file: string, line?: number): void {
  if (floor.connects(start, goal)) return;
  const [from, to] = [start, goal].map((cell) => describeCell(floor.grid, cell));
  const who = floor.size === 1 ? `robot ${robot}` : `robot ${robot}, of ${floor.size} × ${floor.size} cells,`;
  throw fileError(file, line, `${who} cannot get from ${from} to ${to}`, "Give it a goal that it can reach");
}

function greatestDivisor(a: number, b: number): number {
  return b === 0 ? a : greatestDivisor(b, a % b);
}

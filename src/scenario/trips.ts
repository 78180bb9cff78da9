import { readCellLines, readStarts } from "../formats/league-problem.js";
import { readScen } from "../formats/scen.js";
import type { TextFile } from "../formats/text.js";
import { describeConflict, findConflicts } from "../planning/conflicts.js";
import type { Floor } from "../site/floor.js";
import { cellAt, cellName, type Grid } from "../site/grid.js";
import { fileError, InputError } from "../site/input-error.js";
import { ListedGoals, RandomGoals } from "../work/sources.js";
import type { WorkSource } from "../work/work.js";
import { fileOf, type Job } from "./job.js";

/** Starts from a file, and the first goals if it has them. */
export interface GivenStarts {
  readonly file: string;
  readonly starts: Int32Array;
  readonly goals?: Int32Array;
}

export function readGivenStarts(job: Job, grid: Grid): GivenStarts | undefined {
  const { scen, starts, tasks } = job.settings;
  if (scen === undefined) {
    return starts === undefined ? undefined : { file: starts, starts: readStarts(fileOf(job, starts), grid) };
  }
  if ((starts ?? tasks) !== undefined) {
    throw new InputError(`scen: ${scen} gives starts and goals, and so does ${starts ?? tasks}. Use only one of them.`);
  }
  return { file: scen, ...readScen(fileOf(job, scen), grid) };
}

/** A start for each robot, from the top of the file. */
export function takeStarts({ file, starts }: GivenStarts, floors: readonly Floor[]): Int32Array {
  if (floors.length > starts.length) {
    throw new InputError(`${file}: it has starts for ${starts.length} robots, not ${floors.length}. Use fewer robots.`);
  }
  const taken = starts.slice(0, floors.length);
  const clash = findClash(floors, taken);
  if (clash) throw new InputError(`${file}: ${clash}. Give each robot a free start of its own.`);
  return taken;
}

/** Why the robots cannot all stand on these cells at once, if they cannot. */
export function findClash(floors: readonly Floor[], cells: Int32Array): string | undefined {
  const sizes = floors.map((floor) => floor.size);
  const [conflict] = findConflicts(floors[0].grid, { robots: cells.length, steps: 0, cells }, sizes);
  return conflict && describeConflict(conflict).replace(" at step 0", "");
}

/** The tasks of the job's files, or else random ones. Every goal can be reached by the robot that gets it. */
export function workSource(job: Job, floors: readonly Floor[], starts: Int32Array, given?: GivenStarts): WorkSource {
  const { seed, tasks } = job.settings;
  if (tasks !== undefined) return listedTasks(fileOf(job, tasks), floors, starts);
  if (given?.goals) {
    for (const [robot, floor] of floors.entries())
      checkTrip(floor, robot, starts[robot], given.goals[robot], given.file);
  }
  return new RandomGoals(seed, floors, starts, given?.goals);
}

function listedTasks(file: TextFile, floors: readonly Floor[], starts: Int32Array): WorkSource {
  const list = readCellLines(file, floors[0].grid);
  // Round robin brings a robot, in the end, to every task whose number is its own modulo `stride`.
  const stride = greatestDivisor(floors.length, list.length);
  const checked = new Set<string>();
  floors.forEach((floor, robot) => {
    const alike = [robot % stride, floor.size, floor.partOf[floor.nodeOf[starts[robot]]]].join();
    if (checked.has(alike)) return;
    checked.add(alike);
    for (let task = robot % stride; task < list.length; task += stride) {
      for (const cell of list[task].cells) checkTrip(floor, robot, starts[robot], cell, file.name, list[task].line);
    }
  });
  return new ListedGoals(
    list.map(({ cells }) => cells),
    floors.length,
  );
}

function checkTrip(floor: Floor, robot: number, start: number, goal: number, file: string, line?: number): void {
  if (floor.connects(start, goal)) return;
  const [from, to] = [start, goal].map((cell) => cellName(cellAt(floor.grid, cell)));
  const who = floor.size === 1 ? `robot ${robot}` : `robot ${robot}, of ${floor.size} × ${floor.size} cells,`;
  throw fileError(file, line, `${who} cannot get from ${from} to ${to}`, "Give it a goal that it can reach");
}

function greatestDivisor(a: number, b: number): number {
  return b === 0 ? a : greatestDivisor(b, a % b);
}

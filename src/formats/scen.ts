import type { Grid } from "../site/grid.js";
import { fileError } from "../site/input-error.js";
import type { ListedTrips } from "../site/listed-trips.js";
import { freeCell, RIGHT_MAP } from "./cells.js";
import { looksLikeDocument, readDocument } from "./document.js";
import { readListedRobots } from "./libmrp-input.js";
import { eachLine, firstLine, KEY_AND_VALUE, type Line, quoted, type TextFile, warnAbout } from "./text.js";

/** What may stand above the trips of a `.scen` file. A spreadsheet names its separator with `sep=`. */
const PREAMBLE = /^"?(version\b|bucket\b|sep=)/i;
/** How a header names the six columns that are read. */
const COLUMN_NAMES = ["(map)?width", "(map)?height", "s(tart)?x", "s(tart)?y", "g(oal)?x", "g(oal)?y"];

/** Reads a Moving AI `.scen` file, a pibt2 instance, or the `agents` of libMultiRobotPlanning's input. */
export function readScen(file: TextFile, grid: Grid): ListedTrips {
  const { text } = firstLine(file, "a Moving AI .scen file");
  const trips = looksLikeDocument(text)
    ? readListedRobots(file, readDocument(file), grid)
    : (KEY_AND_VALUE.test(text) && !PREAMBLE.test(text) ? readPibt2Instance : readMovingAiTrips)(file, grid);
  if (trips && trips.starts.length > 0) return trips;
  throw fileError(file.name, 1, "there are no trips", "Give a line for each robot");
}

/** The columns are bucket, map, width, height, start x, start y, goal x, goal y and length. */
function readMovingAiTrips(file: TextFile, grid: Grid): ListedTrips {
  const { name } = file;
  const [starts, goals]: [number[], number[][]] = [[], []];
  let columnsOf = tripColumns;
  for (const { number, text } of eachLine(file)) {
    const named = starts.length === 0 ? namedColumns(text) : undefined;
    columnsOf = named ?? columnsOf;
    if (named || /^[,;]+$/.test(text) || (starts.length === 0 && PREAMBLE.test(text))) continue;
    const columns = columnsOf(text);
    if (!columns) {
      throw fileError(name, number, `${quoted(text)} is not a trip`, "Give the nine columns of a Moving AI .scen file");
    }
    const [width, height, ...ends] = columns;
    // Some generators write the height first, or zeros.
    if (width > 0 && !(width * height === grid.kinds.length && [grid.width, grid.height].includes(width))) {
      const cause = `the trip is for a map ${width} wide and ${height} high, but ${grid.name} is ${grid.width} by ${grid.height}`;
      throw fileError(name, number, cause, RIGHT_MAP);
    }
    starts.push(freeCell(name, grid, ends.slice(0, 2), () => number));
    goals.push([freeCell(name, grid, ends.slice(2), () => number)]);
  }
  return { file: name, starts: Int32Array.from(starts), goals };
}

/** The six columns from width to goal y. A map's name may hold spaces, so they are counted from the end. */
function tripColumns(text: string): number[] | undefined {
  // A length may have a decimal comma, so commas are the last separator to be tried.
  for (const separator of [/\t/, /;/, /\s+/, /,(?!\d*"[,\s]*$)/]) {
    const fields = text.split(separator).flatMap((field) => field.replaceAll('"', "").trim() || []);
    const columns = fields.slice(-7, -1);
    const follows = !/^\d+$/.test(fields.at(-8) ?? "") || fields.length === 9;
    if (fields.length >= 9 && follows && columns.every(isWhole)) return columns.map(Number);
  }
  return undefined;
}

/** If this is a header that names the six columns, the way to pick them from a line. */
function namedColumns(header: string): typeof tripColumns | undefined {
  const separator = /[\t;,]/.exec(header)?.[0] ?? " ";
  const names = header.split(separator).map((name) => name.replace(/[^a-z]/gi, ""));
  const indices = COLUMN_NAMES.map((wanted) => names.findIndex((name) => new RegExp(`^${wanted}$`, "i").test(name)));
  if (indices.includes(-1)) return undefined;
  return (text) => {
    // A quoted field may hold the separator, but is then none of the six.
    const fields = text.replace(/"([^"]*)"/g, (_, field) => field.replaceAll(separator, "_")).split(separator);
    const columns = indices.map((index) => fields[index]?.trim() ?? "");
    return columns.every(isWhole) ? columns.map(Number) : undefined;
  };
}

function isWhole(field: string): boolean {
  return /^\d+(\.0+)?$/.test(field);
}

/** `key=value` lines, and then x and y of each robot's start and, unless the instance is of MAPD, of its goal. */
function readPibt2Instance(file: TextFile, grid: Grid): ListedTrips {
  const { name } = file;
  const header = new Map<string, Line>();
  const [starts, goals]: [number[], number[][]] = [[], []];
  for (const { number, text } of eachLine(file)) {
    const key = KEY_AND_VALUE.exec(text);
    if (key) {
      header.set(key[1].trim().toLowerCase(), { number, text: text.slice(key[0].length).trim() });
      continue;
    }
    if (!/^\d+[\s,;]+\d+([\s,;]+\d+[\s,;]+\d+)?[,;]?$/.test(text)) {
      throw fileError(name, number, `${quoted(text)} is not a trip`, "Give x,y of the start, and then of the goal");
    }
    const ends = (text.match(/\d+/g) ?? []).map(Number);
    starts.push(freeCell(name, grid, ends.slice(0, 2), () => number));
    goals.push(ends.length > 2 ? [freeCell(name, grid, ends.slice(2), () => number)] : []);
  }
  const [random, agents, tasks] = ["random_problem", "agents", "task_num"].map((key) => header.get(key));
  const robots = Number(agents?.text ?? starts.length);
  if ((random && random.text !== "0") || !(robots <= starts.length)) {
    const mend = "List a trip for each of its agents and set random_problem=0, or leave --scen out";
    throw fileError(name, (random ?? agents)?.number, "pibt2 draws this instance's trips at random", mend);
  }
  if (tasks) warnAbout(file, tasks.number, "task_num and task_frequency are not used, as pibt2 draws those tasks");
  const listed = goals.slice(0, robots);
  return {
    file: name,
    starts: Int32Array.from(starts.slice(0, robots)),
    ...(listed.some((cells) => cells.length > 0) && { goals: listed }),
  };
}

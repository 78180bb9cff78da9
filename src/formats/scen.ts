import { BLOCKED, cellName, type Grid } from "../site/grid.js";
import { fileError } from "../site/input-error.js";
import { looksLikeDocument, readDocument } from "./document.js";
import { readListedRobots } from "./libmrp-input.js";
import { eachLine, firstLine, quoted, type TextFile } from "./text.js";

/** A start and a goal for each robot, as cells. */
export interface Trips {
  readonly starts: Int32Array;
  readonly goals: Int32Array;
}

const RIGHT_MAP = "Use the map that the file was made for";

/**
 * Reads a Moving AI `.scen` file, whose columns are bucket, map, width, height, start x, start y, goal x, goal y and
 * length; or the `agents` of libMultiRobotPlanning's input.
 */
export function readScen(file: TextFile, grid: Grid): Trips {
  const { name } = file;
  const [starts, goals]: number[][] = [[], []];
  const cell = ([col, row]: readonly number[], line: () => number | undefined): number => {
    if (col < grid.width && (grid.kinds[row * grid.width + col] ?? BLOCKED) !== BLOCKED) return row * grid.width + col;
    throw fileError(name, line(), `${cellName({ row, col })} is not a free cell of ${grid.name}`, RIGHT_MAP);
  };

  if (looksLikeDocument(firstLine(file, "a Moving AI .scen file").text)) {
    for (const { start, goal, line } of readListedRobots(name, readDocument(file))) {
      if (!goal) throw fileError(name, line(), "this robot has no goal", "Write goal: [x, y]");
      starts.push(cell(start, line));
      goals.push(cell(goal, line));
    }
  } else {
    for (const { number, text } of eachLine(file)) {
      if (starts.length === 0 && /^version\b/i.test(text)) continue;
      // A map's name may hold spaces, so the columns are counted from the end.
      const fields = text.split(/\s+/);
      const columns = fields.slice(-7, -1);
      if (fields.length < 9 || !columns.every((column) => /^\d+$/.test(column))) {
        throw fileError(
          name,
          number,
          `${quoted(text)} is not a trip`,
          "Give the nine columns of a Moving AI .scen file",
        );
      }
      const [width, height, ...ends] = columns.map(Number);
      // Some generators write the height first, or zeros.
      if (width > 0 && !(width * height === grid.kinds.length && [grid.width, grid.height].includes(width))) {
        const cause = `the trip is for a map ${width} wide and ${height} high, but ${grid.name} is ${grid.width} by ${grid.height}`;
        throw fileError(name, number, cause, RIGHT_MAP);
      }
      starts.push(cell(ends.slice(0, 2), () => number));
      goals.push(cell(ends.slice(2), () => number));
    }
  }
  if (starts.length === 0) throw fileError(name, 1, "there are no trips", "Give a line for each robot");
  return { starts: Int32Array.from(starts), goals: Int32Array.from(goals) };
}

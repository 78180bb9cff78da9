import { BLOCKED, cellName, type Grid } from "../world/grid.js";
import { fileError } from "../world/input-error.js";
import { linesOf, type TextFile } from "./text.js";

/** A start and a goal for each robot, as cells. */
export interface Trips {
  readonly starts: Int32Array;
  readonly goals: Int32Array;
}

/** Reads a Moving AI `.scen` file. Its columns are bucket, map, width, height, start x, start y, goal x, goal y, length. */
export function readScen(file: TextFile, grid: Grid): Trips {
  const trips = linesOf(file)
    .filter(({ text }) => !/^(version\b|#)/i.test(text))
    .map(({ number, text }) => {
      const fields = text.split(/\s+/);
      const [startX, startY, goalX, goalY] = fields.slice(-5).map(Number);
      if (fields.length < 9 || ![startX, startY, goalX, goalY].every(Number.isInteger)) {
        throw fileError(file.name, number, "this is not a trip", "Give the nine columns of a Moving AI .scen file");
      }
      const cell = (row: number, col: number): number => {
        if (col >= 0 && col < grid.width && (grid.kinds[row * grid.width + col] ?? BLOCKED) !== BLOCKED) {
          return row * grid.width + col;
        }
        const cause = `${cellName({ row, col })} is not a free cell of ${grid.name}`;
        throw fileError(file.name, number, cause, "Use the map that the file was made for");
      };
      return { start: cell(startY, startX), goal: cell(goalY, goalX) };
    });
  if (trips.length === 0) throw fileError(file.name, undefined, "there are no trips", "Give a line for each robot");
  return { starts: Int32Array.from(trips, (trip) => trip.start), goals: Int32Array.from(trips, (trip) => trip.goal) };
}

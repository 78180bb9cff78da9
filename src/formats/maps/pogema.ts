import { BLOCKED, FREE, type Grid } from "../../site/grid.js";
import { fileError } from "../../site/input-error.js";
import type { KeyedDocument } from "../document.js";
import { quoted, type TextFile, warnAbout } from "../text.js";
import { drawnGrid, gridByLegend, legendFrom } from "./map-rows.js";

const LETTERS = "abcdefghijklmnopqrstuvwxyz";
const LEGEND = legendFrom({ [`.@$!${LETTERS}${LETTERS.toUpperCase()}`]: FREE, "#": BLOCKED });

/** The keys whose values are blocks of rows. */
export function drawnKeys({ values }: KeyedDocument): string[] {
  return Object.keys(values).filter((key) => {
    const value = values[key];
    return typeof value === "string" && /^[a-z\s.#@$!]+$/i.test(value) && /^[.#@$!]+$|^\S+\s*\n/.test(value.trim());
  });
}

/** Reads POGEMA's `name: rows`. `#` is a wall, a small letter is a robot's start and its capital is that robot's goal. */
export function readPogemaMap(file: TextFile, document: KeyedDocument): Grid {
  const [key, ...others] = drawnKeys(document);
  const line = document.lineOf(key) ?? 1;
  const lineOf = (row: number): number => line + 1 + row;
  const rows = String(document.values[key]).trim().split(/\s+/);
  const cells = rows.join("");
  const unread = Object.keys(document.values).filter((other) => other !== key);
  if (others.length > 0) {
    warnAbout(file, line, `only the first of ${others.length + 1} maps, ${quoted(key)}, is read. Keep one to a file`);
  } else if (unread.length > 0) warnAbout(file, line, `only the rows are read, and not ${unread.join(", ")}`);
  if (!/[#$!]/.test(cells)) {
    // A scenario of ours draws its map under this key, with @ for a wall.
    if (key === "map") return drawnGrid(file.name, rows, lineOf);
    const mend = "Write # for a wall, or . for a free cell";
    if (cells.includes("@")) throw fileError(file.name, line, "@ may be a wall, or POGEMA's free cell", mend);
  }

  const grid = gridByLegend(file.name, rows, lineOf, LEGEND);
  if (/[@$!]/.test(cells)) {
    warnAbout(file, line, "@, $ and ! are read as free cells. Starts and goals are drawn from all free cells alike");
  }
  const robots = [...LETTERS].filter((letter) => cells.toLowerCase().includes(letter));
  const cellOf = (letter: string): number => {
    const cell = cells.indexOf(letter);
    if (cell >= 0 && cell === cells.lastIndexOf(letter)) return cell;
    const mend = "Mark each robot once with a small letter, and its goal with the capital";
    throw fileError(file.name, line, `${letter} must stand once in a POGEMA map`, mend);
  };
  if (robots.length === 0) return grid;
  const goals = robots.map((letter) => [cellOf(letter.toUpperCase())]);
  return { ...grid, trips: { file: file.name, starts: Int32Array.from(robots, cellOf), goals } };
}

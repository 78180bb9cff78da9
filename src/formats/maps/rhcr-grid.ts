import { BLOCKED, ENDPOINT, FREE, type Grid, stepFrom, WORKSTATION } from "../../site/grid.js";
import { fileError } from "../../site/input-error.js";
import { eachRow } from "../tables/table.js";
import { quoted, type TextFile, warnAbout } from "../text.js";
import { requireMapSize } from "./map-rows.js";

const KINDS = new Map([
  ["obstacle", BLOCKED],
  ["travel", FREE],
  ["induct", WORKSTATION],
  ["eject", ENDPOINT],
]);
/** The weights are last in a row: by our headings, then for a wait. */
const COLUMNS = ["type", "x", "y", ...["east", "south", "west", "north"].map((way) => `weight_to_${way}`)];

export function isRhcrGrid({ text }: TextFile): boolean {
  return /^\W*id\W+type\W+station\W/im.test(text.slice(0, 4096));
}

/** Reads the .grid of RHCR's sorting centre. North is up, so y counts from the last row. */
export function readRhcrGrid(file: TextFile): Grid {
  const { name } = file;
  let sheet: { grid: Grid; open: Uint8Array; listed: Uint8Array } | undefined;
  let columns: number[] | undefined;
  const weights = new Set<number>();
  eachRow(file, (cells, line) => {
    const filled = cells.filter(Boolean);
    if (filled.length === 0 || /^(#|\/\/)/.test(cells[0])) return;
    if (!columns && filled.length === 2 && filled.every((text) => /^\d+$/.test(text))) {
      const [width, height] = filled.map(Number);
      requireMapSize(name, line, height, width);
      const [kinds, open, listed] = [0, 1, 2].map(() => new Uint8Array(width * height));
      sheet = { grid: { name, width, height, kinds }, open, listed };
    }
    if (!columns && cells[0].toLowerCase() !== "id") return;
    if (!sheet) throw fileError(name, line, "the grid's size is missing", "Put width,height on the line above");
    if (!columns) {
      columns = COLUMNS.map((column) => cells.findIndex((text) => text.toLowerCase() === column));
      if (!columns.includes(-1)) return;
      throw fileError(name, line, `there is no column ${COLUMNS[columns.indexOf(-1)]}`, "Add it");
    }
    const { grid, open, listed } = sheet;
    const [type, x, y, ...moves] = columns.map((column) => cells[column] ?? "");
    const kind = KINDS.get(type.toLowerCase());
    if (kind === undefined) {
      throw fileError(name, line, `${quoted(type)} is not a type of cell`, "Use Travel, Obstacle, Induct or Eject");
    }
    const cell = (grid.height - 1 - Number(y)) * grid.width + Number(x);
    if (!/^\d+$/.test(x) || !/^\d+$/.test(y) || Number(x) >= grid.width || cell < 0 || listed[cell]++) {
      const mend = `List each cell of the ${grid.width} × ${grid.height} once`;
      throw fileError(name, line, `x ${quoted(x)}, y ${quoted(y)} is off the grid or listed twice`, mend);
    }
    grid.kinds[cell] = kind;
    moves.forEach((text, heading) => {
      if (/^inf(inity)?$/i.test(text)) return;
      const weight = text === "" ? NaN : Number(text.replace(",", "."));
      if (!(weight >= 0)) throw fileError(name, line, `${quoted(text)} is not a weight`, "Give a number, or inf");
      open[cell] |= 1 << heading;
      weights.add(weight);
    });
  });
  const missing = sheet?.listed.filter((times) => times === 0).length;
  if (!sheet || missing) throw fileError(name, undefined, `${missing} cells are not listed`, "Give each cell a line");
  const { grid, open } = sheet;
  // A move into a wall needs no ban, and a grid with no other ban is an ordinary map.
  const forbidden = open.map((ways, cell) =>
    [0, 1, 2, 3].reduce((bans, heading) => {
      const isEdge = grid.kinds[cell] !== BLOCKED && (grid.kinds[stepFrom(grid, cell, heading)] ?? BLOCKED) !== BLOCKED;
      return isEdge ? bans | (~ways & (1 << heading)) : bans;
    }, 0),
  );
  if (weights.size > 1) warnAbout(file, undefined, "its weights say only which moves exist. Their sizes are not used");
  return { ...grid, forbidden: forbidden.some(Boolean) ? forbidden : undefined };
}

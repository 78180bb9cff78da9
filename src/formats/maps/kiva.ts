import { BLOCKED, ENDPOINT, FREE, type Grid } from "../../site/grid.js";
import { fileError } from "../../site/input-error.js";
import { linesOf, quoted, type TextFile, warnAbout } from "../text.js";
import { gridByLegend, legendFrom } from "./map-rows.js";

/** The first line of a kiva map. */
export const KIVA_SIZE = /^(\d+)[\s,;]+(\d+)[,;]*$/;

const LEGEND = legendFrom({ ".rR": FREE, "@": BLOCKED, eE: ENDPOINT });

/**
 * Reads a map of RHCR or of the MAPD benchmark: its rows and columns, the numbers of endpoints, robots and steps, and then
 * the rows. Goals are drawn from the `e` cells alone, and robots start on the `r` cells.
 */
export function readKivaMap(file: TextFile): Grid {
  const { name } = file;
  const [size, ...rest] = linesOf(file);
  const [height, width] = (KIVA_SIZE.exec(size.text) ?? []).slice(1).map(Number);
  const counts = rest.slice(0, 3).filter(({ text }) => /^\d+$/.test(text));
  const rows = rest.slice(counts.length);
  if (rows.length !== height || rows[0]?.text.length !== width) {
    const cause = `the size is given as ${quoted(size.text)}, but there are ${rows.length} rows of ${rows[0]?.text.length ?? 0}`;
    throw fileError(name, size.number, cause, "Give rows,columns, then three counts, and then the rows");
  }
  const texts = rows.map(({ text }) => text);
  const grid = gridByLegend(name, texts, (row) => rows[row].number, LEGEND);
  const starts = Int32Array.from(texts.join("").matchAll(/r/gi), ({ index }) => index);
  const robots = counts[1];
  if (robots && Number(robots.text) !== starts.length) {
    warnAbout(file, robots.number, `${robots.text} robots are stated, but the ${starts.length} r cells are the starts`);
  }
  return { ...grid, endpointsOnly: true, ...(starts.length > 0 && { trips: { file: name, starts } }) };
}

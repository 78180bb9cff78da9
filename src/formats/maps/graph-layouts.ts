import { fileError } from "../../site/input-error.js";
import type { TextFile } from "../text.js";

/** Layouts of nodes and edges, each with what its file always holds. */
const GRAPH_LAYOUTS: readonly (readonly [name: string, ...signs: RegExp[]])[] = [
  ["a VDMA LIF layout", /"(lifVersion|layoutId)"\s*:/],
  ["an openTCS plant model", /^\s*</, /<model\b/, /<point\b/],
  ["a GraphML file", /^\s*</, /<graphml\b/],
  ["a Lanelet2 or OpenStreetMap file", /^\s*</, /<osm\b/],
  ["a GeoJSON file, such as a Nav2 route graph", /"type"\s*:\s*"FeatureCollection"/],
  ["an Open-RMF building map or navigation graph", /^levels:/m, /^\s+(lanes|vertices):/m],
  ["a list of nodes and edges", /(^|[{,]\s*")(nodes|vertices)"?\s*:/m, /(^|,\s*")(edges|links)"?\s*:/m],
];

/** Says by name that a graph layout is not read. Asked of a file that is no known map. */
export function refuseGraphLayout({ name, text }: TextFile): void {
  const opening = text.slice(0, 1 << 22);
  const [found] = GRAPH_LAYOUTS.find(([, ...signs]) => signs.every((sign) => sign.test(opening))) ?? [];
  if (found === undefined) return;
  const mend = "Draw the floor in a spreadsheet, one cell for each cell, or give its ROS map";
  throw fileError(name, undefined, `this is ${found}, and ddrsim reads only grids, not graph layouts`, mend);
}

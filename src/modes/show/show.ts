import { type Job, startReading } from "../../scenario/job.js";
import type { Settings } from "../../scenario/schema.js";
import { hasOrders } from "../../scenario/settings/orders.js";
import { buildGrid } from "../../scenario/site.js";
import { checkSite, type SiteFinding } from "../../site/checks.js";
import { Floor } from "../../site/floor.js";
import { type Cell, cellAt, ENDPOINT, type Grid, gridRows, HEADING_NAMES, WORKSTATION } from "../../site/grid.js";
import { oneWayCells } from "../../site/one-way.js";
import type { Place } from "../../site/places.js";
import { slowCells } from "../../site/places.js";
import { FORMAT_VERSION } from "../format-version.js";
import type { OrderSummary } from "./order-summary.js";
import { summariseOrders } from "./order-summary.js";

type HeadingName = (typeof HEADING_NAMES)[number];

/** A site as it was read. */
export interface ShowResult {
  formatVersion: number;
  command: "show";
  scenario: Settings;
  /** `.` for a free cell and `@` for a blocked one. */
  rows: string[];
  places: (Omit<Place, "cells" | "oneWay" | "pattern"> & { cells: Cell[]; oneWay?: HeadingName })[];
  workstations: Cell[];
  endpoints: Cell[];
  oneWay: (Cell & { heading: HeadingName })[];
  slow: (Cell & { maxSpeed: number })[];
  /** On a ROS map, the grid's bottom-left corner in the map's frame. */
  corner?: Grid["corner"];
  /** The weaknesses of the map, as `validate` lists them. */
  site: SiteFinding[];
  /** Only with orders or flows; null if a run would refuse them, and then a warning says why. */
  orders?: OrderSummary | null;
  warnings: string[];
}

/** Reads a job's site and orders, and checks the site for each size of robot. Nothing is run. */
export function showSite(given: Job): { result: ShowResult; grid: Grid } {
  const job = startReading(given);
  const grid = buildGrid(job);
  const { kinds, places = [] } = grid;
  const where = (holds: (cell: number) => boolean): number[] => {
    const cells: number[] = [];
    for (let cell = 0; cell < kinds.length; cell++) if (holds(cell)) cells.push(cell);
    return cells;
  };
  const at = (cell: number): Cell => cellAt(grid, cell);
  const ways = oneWayCells(grid);
  const sizes = new Set(job.settings.fleet?.map(({ size }) => size) ?? [1]);
  const floors = [...sizes].map((size) => new Floor(grid, size));
  for (const { size, nodeCount } of floors) {
    if (nodeCount === 0) job.warn(`${grid.name}: a robot of ${size} × ${size} cells fits nowhere.`);
  }
  const result: ShowResult = {
    formatVersion: FORMAT_VERSION,
    command: "show",
    scenario: job.settings,
    rows: gridRows(grid).map((row) => row.replace(/[^@]/g, ".")),
    places: places.map(({ name, cells, oneWay, pattern: _, ...rest }) => ({
      name,
      ...rest,
      oneWay: oneWay === undefined ? undefined : HEADING_NAMES[oneWay],
      cells: Array.from(cells, at),
    })),
    workstations: where((cell) => kinds[cell] === WORKSTATION).map(at),
    endpoints: where((cell) => kinds[cell] === ENDPOINT).map(at),
    oneWay: where((cell) => ways[cell] !== 0).flatMap((cell) =>
      HEADING_NAMES.filter((_, way) => (ways[cell] >> way) & 1).map((heading) => ({ ...at(cell), heading })),
    ),
    slow: slowCells(grid),
    corner: grid.corner,
    site: checkSite(floors.filter(({ nodeCount }) => nodeCount > 0)),
    orders: hasOrders(job.settings) ? summariseOrders(job) : undefined,
    warnings: [...job.warnings],
  };
  return { result, grid };
}

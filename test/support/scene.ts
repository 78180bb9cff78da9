import fc from "fast-check";
import { Footprint } from "../../adg/graph/footprint.js";
import type { Robot } from "../../adg/graph/robot.js";
import { gridFromRows } from "../../src/formats/maps/map.js";
import { buildFleet } from "../../src/scenario/fleet.js";
import { resolveSettings } from "../../src/scenario/resolve.js";
import { buildSetup } from "../../src/scenario/setup.js";
import { buildGrid } from "../../src/scenario/site.js";
import { Execution } from "../../src/simulation/execution.js";
import { Floor } from "../../src/site/floor.js";

export const settingsOf = (values = {}) => resolveSettings({ values, where: (key) => key });

export const setupOf = async (values = {}, files = {}) => buildSetup({ settings: await settingsOf(values), files });

/** The floor of a one-cell robot on a map, with any places among the `values`. */
export const floorOf = async (map: string[], values = {}) =>
  new Floor(buildGrid({ settings: await settingsOf({ ...values, map }), files: {} }), 1);

const HEADINGS = "ESWN";

/**
 * Robots a, b, c, … on a picture of a map, each with a route of E, S, W, N and `.` for a wait. They start facing their
 * first move. `arrivals[robot]` fills with the time at which each move ends.
 */
export async function fromPicture(picture: string, routes: string[], values = {}) {
  const rows = picture.trim().split(/\s+/);
  const grid = gridFromRows(
    "scene",
    rows.map((row) => row.replace(/[a-z]/g, ".")),
  );
  const robots = routes.length;
  const steps = Math.max(...routes.map((route) => route.length));
  const cells = new Int32Array((steps + 1) * robots);
  const starts = routes.map((route, robot) => {
    cells[robot] = rows.join("").indexOf(String.fromCharCode(97 + robot));
    for (let step = 0; step < steps; step++) {
      const offset = { E: 1, S: grid.width, W: -1, N: -grid.width }[route[step]] ?? 0;
      cells[(step + 1) * robots + robot] = cells[step * robots + robot] + offset;
    }
    const heading = HEADINGS.indexOf(route.replaceAll(".", "")[0] ?? "E");
    return { cell: cells[robot], heading, footprint: new Footprint(grid, 1) };
  });
  const settings = await settingsOf(values);
  const execution = new Execution(settings, grid, buildFleet(settings, robots), starts);
  const arrivals = routes.map((): number[] => []);
  execution.executor.observe({ arrived: (robot, time) => arrivals[robot.id].push(time) });
  execution.executor.extend({ robots, steps, cells });
  return { grid, execution, executor: execution.executor, arrivals };
}

/** Maps of up to 12 × 12 cells, a fifth of them blocked, with a free patch of 4 × 4. */
export const smallMaps = fc
  .tuple(fc.integer({ min: 4, max: 12 }), fc.integer({ min: 4, max: 12 }))
  .chain(([rows, cols]) =>
    fc
      .array(fc.array(fc.constantFrom(..."....@"), { minLength: cols, maxLength: cols }), {
        minLength: rows,
        maxLength: rows,
      })
      .map((cells) => cells.map((line, row) => line.map((cell, col) => (row < 4 && col < 4 ? "." : cell)).join(""))),
  );

export const routeEnd = (robot: Robot): number => robot.cellAfter(robot.last);

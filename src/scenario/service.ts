import type { Footprint } from "../../adg/graph/footprint.js";
import type { Grid } from "../site/grid.js";
import { placeAt } from "../site/places.js";
import { Random } from "../site/random.js";
import type { Setup } from "./setup.js";

/** How long a robot dwells, in seconds, and the share by which that varies either way. */
interface Service {
  readonly mean: number;
  readonly spread: number;
}

/** The service where the robot has its top-left cell on `stand`: that of a place that it covers, or its own dwell. */
export function serviceOn({ settings, world, fleet }: Setup, robot: number, stand: number): Service {
  const { grid, footprint } = world.floors[robot];
  const spread = settings.dwellSpread ?? 0;
  const service = serviceUnder(grid, footprint, stand);
  return service ? { mean: service.mean, spread: service.spread || spread } : { mean: fleet[robot].dwell, spread };
}

/** The service of a place that a robot covers when its top-left cell is on `stand`. */
export function serviceUnder(grid: Grid, footprint: Footprint, stand: number): Service | undefined {
  for (const offset of grid.places ? footprint.cells : []) {
    const service = placeAt(grid, stand + offset)?.service;
    if (service) return service;
  }
  return undefined;
}

/** The mean seconds of service at the robot's stop number `goal`, if it is served on `stand`. */
export function meanService(
  setup: Setup,
  robot: number,
  goal: number,
  stand = setup.world.work.goal(robot, goal),
): number {
  return setup.world.work.stop(robot, goal)?.service ?? serviceOn(setup, robot, stand).mean;
}

/** Service times, uniform about their means. They must be asked for once for each goal, in order. */
export function serviceTimes(setup: Setup): (robot: number, goal: number, stand: number) => number {
  const streams: Random[] = [];
  return (robot, goal, stand) => {
    const mean = meanService(setup, robot, goal, stand);
    const { spread } = serviceOn(setup, robot, stand);
    if (spread === 0) return mean;
    streams[robot] ??= new Random(setup.settings.seed, "dwell", robot);
    return mean * (1 + spread * (2 * streams[robot].fraction() - 1));
  };
}

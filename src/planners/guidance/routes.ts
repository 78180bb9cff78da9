import type { FleetState } from "../../planning/distance-table.js";
import type { Floor } from "../../site/floor.js";

/** The robot's cell after each of the first `limit` moves of its cheapest way to its goal. */
export function routeOf(
  floor: Floor,
  robot: number,
  { cells, headings, tables }: FleetState,
  limit = floor.nodeCount,
): number[] {
  const route: number[] = [];
  for (let node = floor.nodeOf[cells[robot]], heading: number = headings[robot]; route.length < limit; ) {
    heading = tables[robot].bestHeading(node, heading);
    if (heading < 0) break;
    node = floor.neighbour[node * 4 + heading];
    route.push(floor.cellOf[node]);
  }
  return route;
}

/** All that a robot covers on a route, place by place, with its top-left cell first. */
export function coveredOn({ size, footprint }: Floor, route: number[]): number[] {
  return size === 1 ? route : route.flatMap((corner) => Array.from(footprint.cells, (offset) => corner + offset));
}

import type { FleetState } from "../../planning/distance-table.js";
import type { Floor } from "../../site/floor.js";

/** The first `limit` moves of the robot's cheapest way to its goal, each as node × 4 + heading. */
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
    route.push(node * 4 + heading);
    node = floor.neighbour[node * 4 + heading];
  }
  return route;
}

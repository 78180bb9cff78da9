import type { World } from "../../planning/world.js";
import { goalPools, RandomGoals } from "../../work/sources.js";
import { formatCount } from "./words.js";

/** Where random goals are drawn, which shows whether a map's stations were understood. Nothing for listed goals. */
export function describeGoals({ work, floors }: World): string | undefined {
  if (!(work.source instanceof RandomGoals) || floors.some(({ size }) => size > 1)) return undefined;
  const [first, second] = goalPools(floors[0]);
  if (floors[0].grid.endpointsOnly && first.length < floors[0].mainPart.length) {
    return `are drawn from ${formatCount(first.length, "endpoint")}`;
  }
  return second
    ? `alternate between ${formatCount(first.length, "workstation")} and ${formatCount(second.length, "endpoint")}`
    : "are drawn from all free cells, as the map lacks workstations (w) or endpoints (e) within reach";
}

import { expect, it } from "vitest";
import { gridFromRows } from "../../../src/formats/maps/map.js";
import { PathTree } from "../../../src/planners/md-pibt/paths.js";

const grid = gridFromRows("map", new Array(20).fill(".".repeat(20)));

it.each([
  ["rotation", 3, false, 17],
  ["rotation", 4, false, 48],
  ["rotation", 3, true, 5],
  ["pebble", 1, false, 5],
  ["pebble", 2, false, 25],
] as const)("has the %s model's distinct cell sequences for w = %i", (model, window, singleMove, count) => {
  expect(new PathTree(grid, 0, { model, window, singleMove }).count).toBe(count);
});

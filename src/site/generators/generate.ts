import { FREE, type Grid } from "../grid.js";
import { InputError } from "../input-error.js";
import { Random } from "../random.js";
import { maze, rooms } from "./chambers.js";
import type { MapRecipe } from "./recipe.js";
import { scatterCells, scatterPillars } from "./scatter.js";
import { warehouse } from "./warehouse.js";

/** A connected map, on which a robot of `corridor` × `corridor` cells can get to cover every free cell. */
export function generateMap(recipe: MapRecipe): Grid {
  const { kind, width, height, corridor, obstacles, room } = recipe;
  if (corridor > Math.min(width, height)) {
    throw new InputError(`corridor: ${corridor} cells do not fit a map of ${width} × ${height}. Make the map larger.`);
  }
  for (const [key, value, owner] of [
    ["obstacles", obstacles, "random"],
    ["room", room, "room"],
  ]) {
    if (value !== undefined && kind !== owner) throw new InputError(`${key}: only a ${owner} map has it. Remove it.`);
  }
  if (room !== undefined && room < corridor) {
    throw new InputError(`room: ${room} cells are narrower than the corridor of ${corridor}. Make the rooms larger.`);
  }
  return {
    name: `${kind}-${width}-${height}`,
    width,
    height,
    kinds: draw(recipe, new Random(recipe.seed ?? 1, "map")),
  };
}

function draw(recipe: MapRecipe, random: Random): Uint8Array {
  const { width, height, corridor } = recipe;
  switch (recipe.kind) {
    case "warehouse":
      return warehouse(width, height, corridor);
    case "random":
      return scatter(recipe, random);
    case "room":
      return rooms(width, height, corridor, recipe.room ?? Math.max(7, 3 * corridor), random);
    case "maze":
      return maze(width, height, corridor, random);
    case "empty":
      return new Uint8Array(width * height).fill(FREE);
  }
}

function scatter({ width, height, corridor, obstacles }: MapRecipe, random: Random): Uint8Array {
  const share = obstacles ?? (corridor === 1 ? 0.2 : 0.05);
  const count = Math.min(width * height - 1, Math.round(width * height * share));
  const kinds =
    corridor === 1
      ? scatterCells(width, height, count, random)
      : scatterPillars(width, height, corridor, count, random);
  if (kinds) return kinds;
  throw new InputError(
    `obstacles: ${Number((share * 100).toFixed(2))}% of a map of ${width} × ${height} cannot be blocked with ` +
      `passages of width ${corridor} left between. Lower obstacles or corridor, or make the map larger.`,
  );
}

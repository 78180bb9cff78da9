import fc from "fast-check";
import { expect, it } from "vitest";
import { generateMap } from "../../src/site/generators/generate.js";
import { MAP_KINDS } from "../../src/site/generators/recipe.js";
import { gridRows } from "../../src/site/grid.js";
import { setupOf } from "../support/scene.js";

/** The map with every cell blocked that a square robot can get to cover, from the first place where it fits. */
function sweep(rows: string[], size: number) {
  const swept = rows.map((row) => [...row]);
  const span = [...Array(size).keys()];
  const fits = (row: number, col: number) =>
    span.every((i) => span.every((j) => (rows[row + i]?.[col + j] ?? "@") !== "@"));
  const places = rows.flatMap((text, row) => [...text].map((_, col) => [row, col]));
  const open = places.filter(([row, col]) => fits(row, col)).slice(0, 1);
  const seen = new Set(open.map(String));
  for (const [row, col] of open) {
    for (const i of span) for (const j of span) swept[row + i][col + j] = "@";
    for (const next of [
      [row + 1, col],
      [row - 1, col],
      [row, col + 1],
      [row, col - 1],
    ]) {
      if (!seen.has(String(next)) && fits(next[0], next[1])) open.push(next);
      seen.add(String(next));
    }
  }
  return swept.flat().join("");
}

it.each(MAP_KINDS)("makes %s maps on which the largest robot reaches every free cell", (kind) => {
  const side = fc.integer({ min: 13, max: 40 });
  const recipes = fc.record({ width: side, height: side, corridor: fc.integer({ min: 1, max: 4 }), seed: fc.nat() });
  fc.assert(
    fc.property(recipes, (recipe) => {
      const rows = gridRows(generateMap({ ...recipe, kind }));
      expect(rows.join("").replaceAll("@", "").length).toBeGreaterThan((recipe.width * recipe.height) / 3);
      expect(sweep(rows, recipe.corridor)).toBe("@".repeat(recipe.width * recipe.height));
    }),
    { seed: 5, numRuns: 25 },
  );
});

it.each(["random", "room", "maze"] as const)("makes the same %s map for a seed, and another for another", (kind) => {
  const rows = (seed: number) => gridRows(generateMap({ kind, width: 30, height: 30, corridor: 2, seed }));
  expect(rows(1)).toEqual(rows(1));
  expect(rows(1)).not.toEqual(rows(2));
});

it.each([0, 0.2, 0.6, 0.95])("blocks a share of %s of a random map and keeps it connected", (obstacles) => {
  const rows = gridRows(generateMap({ kind: "random", width: 20, height: 20, corridor: 1, obstacles }));
  expect(rows.join("").replaceAll(".", "").length).toBe(400 * obstacles);
  expect(sweep(rows, 1)).not.toContain(".");
});

it("makes a maze with one way between any two cells", () => {
  // 25 chambers, and the 24 doors of a tree.
  const rows = gridRows(generateMap({ kind: "maze", width: 9, height: 9, corridor: 1 }));
  expect(rows.join("").replaceAll("@", "").length).toBe(49);
});

it.each([
  [{ map: { kind: "empty", width: 3, corridor: 4 } }, /^corridor: 4 cells/],
  [{ map: { kind: "random", corridor: 4, obstacles: "90%" } }, /^obstacles: 90%/],
  [{ map: { kind: "maze", obstacles: 0.1 } }, /^obstacles: only a random map/],
  [{ map: { kind: "maze", corridor: 2 }, fleet: "4:1" }, /1 robot of 4 × 4 cells does not fit/],
  [{ map: { kind: "empty", width: 8, height: 8 }, fleet: "4:5" }, /5 robots of 4 × 4 cells do not fit.* room for 4\./],
  [{ map: { kind: "empty", width: 8, height: 8 }, fleet: "1:17,4:3" }, /17 robots do not fit.* room for 16\./],
])("refuses %j", async (values, message) => {
  await expect(setupOf(values)).rejects.toThrow(message);
});

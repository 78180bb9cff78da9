import fc from "fast-check";
import { expect, it } from "vitest";
import { gridFromRows } from "../../src/formats/maps/map.js";
import { wallBoxes } from "../../src/scenario/walls.js";
import { smallMaps } from "../support/scene.js";

it("covers each blocked cell and the border once, and no free cell", () => {
  fc.assert(
    fc.property(smallMaps, (rows) => {
      const boxes = wallBoxes(gridFromRows("map", rows), 2);
      const covering = (x: number, y: number) =>
        boxes.filter((box) => box.minX < x && x < box.maxX && box.minY < y && y < box.maxY).length;
      for (let row = -1; row <= rows.length; row++) {
        for (let col = -1; col <= rows[0].length; col++) {
          const counts = [-0.999, 0.999].map((corner) => covering(2 * col + corner, 2 * row + corner));
          expect(counts).toEqual(rows[row]?.[col] === "." ? [0, 0] : [1, 1]);
        }
      }
    }),
    { seed: 1, numRuns: 20 },
  );
});

it("makes one box of a shelf", () => {
  const boxes = wallBoxes(gridFromRows("map", [".....", ".@@@.", ".@@@.", "....."]), 1);
  expect(boxes).toHaveLength(5);
  expect(boxes).toContainEqual({ minX: 0.5, maxX: 3.5, minY: 0.5, maxY: 2.5 });
});

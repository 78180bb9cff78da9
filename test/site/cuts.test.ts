import { expect, it } from "vitest";
import { gridFromRows } from "../../src/formats/maps/map.js";
import { Cuts } from "../../src/site/cuts.js";
import { Floor } from "../../src/site/floor.js";

it("finds a dead-end aisle and a room behind a door, seen from the largest open region", () => {
  const floor = new Floor(gridFromRows("map", [".@@@@@@", ".@@@@@@", ".......", "...@@..", "...@@@@"]), 1);
  const cuts = new Cuts(floor);
  expect(cuts.deadEnds).toEqual([0]);
  expect(cuts.cuts.map(({ cell, cutOff }) => [cell, cutOff])).toEqual([
    [7, 1],
    [14, 2],
    [16, 6],
    [17, 5],
    [18, 4],
    [19, 3],
  ]);
  const aisle = cuts.pocketOf[floor.nodeOf[7]];
  expect([0, 7, 14].map((cell) => cuts.holds(aisle, floor.nodeOf[cell]))).toEqual([true, true, false]);
  expect(cuts.pocketOf[floor.nodeOf[22]]).toBe(-1);
});

it("finds nothing weak in an open room", () => {
  expect(new Cuts(new Floor(gridFromRows("map", ["...", "..."]), 1))).toMatchObject({ cuts: [], deadEnds: [] });
});

import { expect, it } from "vitest";
import { gridFromRows } from "../../src/formats/maps/map.js";
import { uniformCosts } from "../../src/planning/costs.js";
import { DistanceSearch } from "../../src/planning/distance-search.js";
import { DistanceTable } from "../../src/planning/distance-table.js";
import { Regions } from "../../src/planning/regions.js";
import { Floor } from "../../src/site/floor.js";

/** Two lanes of 64 cells that meet only at their west ends. So many robots make squares of 16 cells. */
function hairpin() {
  const floor = new Floor(gridFromRows("map", [".".repeat(64), `.${"@".repeat(63)}`, ".".repeat(64)]), 1);
  const search = new DistanceSearch(floor);
  const costs = uniformCosts(floor, { move: 1, turn: 1, reversal: 2, wait: 1 });
  const node = (row: number, col: number) => floor.nodeOf[row * 64 + col];
  return { search, costs, node, regions: new Regions(search, 100_000) };
}

it("counts a robot as far until it is in a square beside its goal's", () => {
  const { regions, node } = hairpin();
  expect([31, 32, 63].map((col) => regions.isFar(node(0, col), node(0, 50)))).toEqual([true, false, false]);
  expect([31, 32].map((col) => regions.isFar(node(0, col), node(0, 15)))).toEqual([false, true]);
});

it("shares a table within a square, but not across a wall", () => {
  const { regions, node, costs } = hairpin();
  const [upper, same, lower] = [node(0, 50), node(0, 63), node(2, 50)].map((goal) => regions.tableFor(goal, costs, 0));
  expect(same).toBe(upper);
  expect(upper.costFrom(node(0, 10), 0, 0)).toBe(38);
  // West to the end, a turn, two moves, a turn, and east to column 48.
  expect(lower.costFrom(node(0, 10), 2, 0)).toBe(10 + 1 + 2 + 1 + 48);
});

it("leads a robot to the edge of the region, and leaves the shared table as it was when the robot searches", () => {
  const { regions, node, costs, search } = hairpin();
  const goal = node(0, 50);
  const shared = regions.tableFor(goal, costs, 0);
  const own = new DistanceTable(search, costs, 3, 1000);
  own.follow(shared, goal, node(0, 10), 0);
  expect([47, 48].map((col) => own.bestHeading(node(0, col), 0))).toEqual([0, -1]);
  own.fill(costs, goal, node(0, 32), 0);
  expect([own.costFrom(node(0, 32), 0, 0), shared.costFrom(node(0, 32), 0, 0)]).toEqual([18, 16]);
});

it("takes up new costs only once a table has expired", () => {
  const { regions, node, costs, search } = hairpin();
  const dear = uniformCosts(search.floor, { move: 3, turn: 1, reversal: 2, wait: 1 });
  const cost = (time: number) => regions.tableFor(node(0, 50), time === 0 ? costs : dear, time).costFrom(0, 0, 0);
  expect([cost(0), cost(1)]).toEqual([48, 48]);
  regions.all[0].table.expire();
  expect(cost(2)).toBe(144);
});

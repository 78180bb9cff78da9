import fc from "fast-check";
import { expect, it } from "vitest";
import { gridFromRows } from "../../src/formats/maps/map.js";
import { uniformCosts, withMoves } from "../../src/planning/costs.js";
import { DistanceSearch } from "../../src/planning/distance-search.js";
import { DistanceTable } from "../../src/planning/distance-table.js";
import { StepDistances } from "../../src/planning/step-distances.js";
import { Floor } from "../../src/site/floor.js";
import { smallMaps } from "../support/scene.js";

/** Steps to the goal by a forward breadth-first search over cells and all four headings. */
function stepsByHand(floor: Floor, start: number, heading: number, goal: number) {
  const steps = new Map([[start * 4 + heading, 0]]);
  for (const [state, count] of steps) {
    if (state >> 2 === goal) return count;
    const turned = [1, 3].map((turn) => (state & ~3) | ((state + turn) & 3));
    const ahead = floor.neighbour[state] < 0 ? [] : [floor.neighbour[state] * 4 + (state & 3)];
    for (const next of [...turned, ...ahead]) if (!steps.has(next)) steps.set(next, count + 1);
  }
  return Infinity;
}

it("gives the fewest steps with rotation, wherever it says that it serves", () => {
  const search = fc.property(smallMaps, fc.nat(), fc.nat(), (map, a, b) => {
    const floor = new Floor(gridFromRows("map", map), 1);
    const nodes = [...floor.mainPart].map((cell) => floor.nodeOf[cell]);
    const [goal, origin] = [nodes[a % nodes.length], nodes[b % nodes.length]];
    const costs = uniformCosts(floor, { move: 1, turn: 1, reversal: 2, wait: 1 });
    const table = new DistanceTable(new DistanceSearch(floor), costs, 1, 1000);
    table.fill(costs, goal, origin, 0);
    expect(table.serves(origin)).toBe(true);
    for (const node of nodes.filter((node) => node !== goal && table.serves(node))) {
      for (const heading of [0, 1, 2, 3])
        expect(table.costFrom(node, heading, 0)).toBe(stepsByHand(floor, node, heading, goal));
    }
  });
  fc.assert(search, { seed: 3, numRuns: 60 });
});

it("gives the fewest steps on the whole floor, with rotation and without", () => {
  const search = fc.property(smallMaps, fc.nat(), fc.boolean(), (map, a, rotation) => {
    const floor = new Floor(gridFromRows("map", map), 1);
    const nodes = [...floor.mainPart].map((cell) => floor.nodeOf[cell]);
    const goal = nodes[a % nodes.length];
    const costs = uniformCosts(floor, { move: 1, turn: +rotation, reversal: 2 * +rotation, wait: 1 });
    const table = new DistanceTable(new DistanceSearch(floor), costs, 1, 1000);
    table.fillBySteps(new StepDistances(floor, +rotation), costs, goal, nodes[0], 0);
    const moves = floor.movesFrom(floor.cellOf[goal]);
    expect(table.reachable).toBe(true);
    for (const node of nodes.filter((node) => node !== goal)) {
      expect(table.serves(node)).toBe(true);
      for (const heading of [0, 1, 2, 3])
        expect(table.costFrom(node, heading, 0)).toBe(rotation ? stepsByHand(floor, node, heading, goal) : moves[node]);
    }
  });
  fc.assert(search, { seed: 4, numRuns: 60 });
});

it.each([5, 2000])("keeps tables apart on a corridor of %i cells, whichever way they are filled", (length) => {
  const floor = new Floor(gridFromRows("map", [`${".".repeat(length)}@.`]), 1);
  const [unit, dear] = [1, 7].map((move) => uniformCosts(floor, { move, turn: move, reversal: 2 * move, wait: move }));
  const [search, steps] = [new DistanceSearch(floor), new StepDistances(floor, 1)];
  const [first, second] = [0, 1].map(() => new DistanceTable(search, unit, 1, 5000));
  for (const table of [first, second]) table.fillBySteps(steps, unit, 4, 0, 0);
  second.fill(dear, 3, 0, 0);
  expect([first.costFrom(0, 0, 0), second.costFrom(0, 0, 0)]).toEqual([4, 21]);
  second.fillBySteps(steps, unit, 2, 0, 0);
  expect([first.costFrom(0, 0, 0), second.costFrom(0, 0, 0)]).toEqual([4, 2]);
  second.fillBySteps(steps, unit, length, 0, 0);
  expect(second.reachable).toBe(false);
});

it("holds costs beyond 16 bits", () => {
  const floor = new Floor(gridFromRows("map", [".".repeat(101)]), 1);
  const costs = uniformCosts(floor, { move: 1000, turn: 1, reversal: 2, wait: 1 });
  const table = new DistanceTable(new DistanceSearch(floor), costs, 3, 1000);
  table.fill(costs, 100, 0, 0);
  expect(table.costFrom(0, 0, 0)).toBe(100_000);
});

it("leads to the goal at the cost that it promises or less, when it expects too much of each move", () => {
  const search = fc.property(smallMaps, fc.nat(), fc.nat(), fc.nat(), (map, a, b, salt) => {
    const floor = new Floor(gridFromRows("map", map), 1);
    const nodes = [...floor.mainPart].map((cell) => floor.nodeOf[cell]);
    const [goal, origin] = [nodes[a % nodes.length], nodes[b % nodes.length]];
    const even = uniformCosts(floor, { move: 1, turn: 3, reversal: 6, wait: 1 });
    const move = even.move.map((cost, edge) => cost * (1 + ((edge * edge + salt) % 11)));
    const costs = withMoves(even, move, 9);
    const table = new DistanceTable(new DistanceSearch(floor), costs, 1, 1000);
    table.fill(costs, goal, origin, 0);
    const costOf = (node: number, axis: number) => table.values[node * 2 + axis - table.offset];
    // From each state on the way, some action pays for itself.
    for (let [node, axis] = [origin, 0]; node !== goal; ) {
      const edge = [node * 4 + axis, node * 4 + axis + 2].find(
        (edge) => move[edge] > 0 && move[edge] + costOf(floor.neighbour[edge], axis) <= costOf(node, axis),
      );
      if (edge !== undefined) node = floor.neighbour[edge];
      else {
        expect(3 + costOf(node, axis ^ 1)).toBeLessThanOrEqual(costOf(node, axis));
        axis ^= 1;
      }
    }
  });
  fc.assert(search, { seed: 5, numRuns: 200 });
});

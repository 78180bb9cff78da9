import fc from "fast-check";
import { expect, test } from "vitest";
import { cheapestAssignment } from "../../src/work/dispatch/assignment.js";

/** The most pairs, and their least cost, over every way to pair. */
function bruteForce(costs, row = 0, used = []) {
  if (row === costs.length) return [0, 0];
  const ways = costs[row].flatMap((cost, column) => {
    if (cost === Infinity || used.includes(column)) return [];
    const [pairs, total] = bruteForce(costs, row + 1, [...used, column]);
    return [[pairs + 1, total + cost]];
  });
  return [bruteForce(costs, row + 1, used), ...ways].sort((a, b) => b[0] - a[0] || a[1] - b[1])[0];
}

test("an assignment is as full and as cheap as the best of all", () => {
  const cost = fc.oneof(
    { weight: 4, arbitrary: fc.integer({ min: -5, max: 30 }) },
    { weight: 1, arbitrary: fc.constant(Infinity) },
  );
  const matrix = fc
    .integer({ min: 1, max: 5 })
    .chain((columns) =>
      fc.array(fc.array(cost, { minLength: columns, maxLength: columns }), { minLength: 1, maxLength: 5 }),
    );
  const holds = fc.property(matrix, (costs) => {
    const chosen = [...cheapestAssignment(costs.length, costs[0].length, (row, column) => costs[row][column])];
    const paid = chosen.flatMap((column, row) => (column < 0 ? [] : costs[row][column]));
    expect(new Set(chosen.filter((column) => column >= 0)).size).toBe(paid.length);
    expect([paid.length, paid.reduce((sum, own) => sum + own, 0)]).toEqual(bruteForce(costs));
  });
  fc.assert(holds, { seed: 1, numRuns: 200 });
});

import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { SafeIntervals } from "../../src/planning/safe-intervals.js";

const gapsOf = (table, cell) =>
  Array.from({ length: table.count(cell) + 1 }, (_, gap) => [
    table.gapStart(cell, gap),
    table.gapEnd(cell, gap),
    table.robot(cell, gap),
  ]);

describe("safe intervals", () => {
  it("gives the gaps between reservations, and who ends each", () => {
    const table = new SafeIntervals(2);
    table.insert(1, 5, 7, 3);
    table.insert(1, 1, 2, 8);
    expect(gapsOf(table, 1)).toEqual([
      [-Infinity, 1, 8],
      [2, 5, 3],
      [7, Infinity, -1],
    ]);
    expect([0, 1, 1.5, 4, 5, 9].map((time) => table.gapAt(1, time))).toEqual([0, 1, 1, 1, 2, 2]);
    expect(table.remove(1, 5, 8)).toBe(false);
    table.clear();
    for (const cell of [0, 1]) expect(gapsOf(table, cell)).toEqual([[-Infinity, Infinity, -1]]);
  });

  it("agrees with a plain list through any insertions and removals", () => {
    const toggles = fc.array(fc.tuple(fc.nat(2), fc.nat(600)), { maxLength: 1500, size: "max" });
    const agrees = (changes) => {
      const table = new SafeIntervals(3);
      const held = [new Set<number>(), new Set<number>(), new Set<number>()];
      for (const [cell, time] of changes) {
        if (held[cell].delete(time)) table.remove(cell, time, time % 7);
        else {
          held[cell].add(time);
          table.insert(cell, time, time + 0.5, time % 7);
        }
      }
      held.forEach((times, cell) => {
        const starts = [...times].sort((a, b) => a - b);
        const opens = [-Infinity, ...starts.map((time) => time + 0.5)];
        const gaps = opens.map((open, i) =>
          i < starts.length ? [open, starts[i], starts[i] % 7] : [open, Infinity, -1],
        );
        expect(gapsOf(table, cell)).toEqual(gaps);
      });
    };
    fc.assert(fc.property(toggles, agrees), { seed: 1, numRuns: 15 });
  });
});

import fc from "fast-check";
import { expect, it } from "vitest";
import { estimate, pairedDifference, worstWindow } from "../../src/experiment/statistics.js";

// The quantiles are from a printed table of Student's t at 0.975: 12.7062 (1), 2.77645 (4), 2.26216 (9).
it.each([
  // s = √2, so the standard error is 1.
  [[1, 3], 2, 12.7062],
  // s² = 10 / 4, and √(2.5 / 5) × 2.77645 = 1.96325.
  [[1, 2, 3, 4, 5], 3, 1.96325],
  // s² = 10 / 9, and √(1 / 9) × 2.26216 = 0.75405.
  [[4, 4, 4, 4, 4, 6, 6, 6, 6, 6], 5, 0.75405],
])("gives Student's interval of %j", (values, mean, halfWidth) => {
  expect(estimate(values)).toEqual({
    mean: expect.closeTo(mean, 12),
    low: expect.closeTo(mean - halfWidth, 4),
    high: expect.closeTo(mean + halfWidth, 4),
  });
});

it("gives one value no interval, and equal values no width", () => {
  expect(estimate([])).toEqual({ mean: null, low: null, high: null });
  expect(estimate([7])).toEqual({ mean: 7, low: null, high: null });
  expect(estimate([0.1, 0.1, 0.1])).toEqual({ mean: 0.1, low: 0.1, high: 0.1 });
});

it("finds a small, steady difference under a wide spread between seeds, over the seeds that both have", () => {
  const bySeed = (...values: number[]) => new Map(values.map((value, seed) => [seed, value]));
  // The differences are −4, −5, −6: s = 1, and 4.30265 / √3 = 2.48414.
  expect(pairedDifference(bySeed(96, 195, 294, 9999), bySeed(100, 200, 300))).toEqual({
    mean: -5,
    relative: -5 / 200,
    p: expect.closeTo(1 - Math.sqrt(75 / 77), 6),
    low: expect.closeTo(-7.48414, 4),
    high: expect.closeTo(-2.51586, 4),
    significant: true,
  });
  expect(pairedDifference(bySeed(99, 198, 297), bySeed(100, 200, 300)).significant).toBe(false);
  expect(pairedDifference(bySeed(1, 2), bySeed(1, 2)).significant).toBe(false);
  expect(pairedDifference(bySeed(1), bySeed(100)).significant).toBe(false);
});

it("is no surer of counts whose gaps are all equal than if one gap were a step off", () => {
  const against = (gap: number, seeds: number) => {
    const counts = (more: number) => new Map(Array.from({ length: seeds }, (_, seed) => [seed, 10 * seed + more]));
    return pairedDifference(counts(gap), counts(0), 1);
  };
  // The gaps 1, 1, 2 have a standard error of 1/3, so t = 3, and with two degrees of freedom p = 1 − t / √(t² + 2).
  expect(against(1, 3)).toMatchObject({ p: expect.closeTo(1 - 3 / Math.sqrt(11), 6), significant: false });
  expect(against(1, 3).high).toBeCloseTo(1 + 4.30265 / 3, 4);
  expect([against(2, 2), against(50, 2), against(1, 5)].map(({ significant }) => significant)).toEqual([
    false,
    true,
    true,
  ]);
  expect(against(0, 3)).toMatchObject({ low: 0, high: 0, p: 1 });
});

it("finds a lull that straddles two fixed intervals", () => {
  expect(worstWindow([1, 2, 3, 4, 10, 16, 17, 18, 19], 20, 10)).toBe(0.1);
});

it("finds the window that trying every start finds", () => {
  const times = fc.array(fc.integer({ min: 1, max: 30 }), { maxLength: 40 });
  fc.assert(
    fc.property(times, fc.integer({ min: 1, max: 30 }), (given, window) => {
      const counts = Array.from(
        { length: 31 - window },
        (_, t) => given.filter((at) => at > t && at <= t + window).length,
      );
      expect(
        worstWindow(
          given.toSorted((a, b) => a - b),
          30,
          window,
        ),
      ).toBe(Math.min(...counts) / window);
    }),
    { seed: 1, numRuns: 300 },
  );
});

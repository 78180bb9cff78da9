import { expect, it } from "vitest";
import { checked } from "../../../support/check.js";
import { type Crowd, crowdedPlan } from "../../../support/crowded-plans.js";
import { mended, routesIn } from "../../../support/mend.js";

const SEEDS = [...Array(10).keys()];
const small = (count: number) => Array(count).fill(1);
const CROWDS: [string, Omit<Crowd, "seed">][] = [
  ["a crowded floor", { side: 6, steps: 12, sizes: small(26), walls: 0, arrows: 0 }],
  ["a floor with walls", { side: 7, steps: 12, sizes: small(24), walls: 0.15, arrows: 0 }],
  ["one-way cells", { side: 7, steps: 24, sizes: small(28), walls: 0, arrows: 0.15 }],
  ["large robots", { side: 8, steps: 24, sizes: [2, 2, 2, ...small(30)], walls: 0, arrows: 0 }],
];
const total = ({ arrivals }) => arrivals.reduce((sum, { seconds }) => sum + seconds, 0);

it.each(CROWDS)("repairs plans with %s, and keeps every route's cells in order", async (_, crowd) => {
  let [rings, closed, added] = [0, 0, 0];
  for (const seed of SEEDS) {
    const { plan, map, fleet } = crowdedPlan({ ...crowd, seed });
    const { result, text } = await mended(plan, map, { fleet, repair: true, reorder: seed % 4 === 0 });
    const judged = await checked(text, map, { fleet, axes: "row-col" });
    const left = result.mending?.closedRings.length ?? NaN;
    expect([judged.verdict, judged.rings > 0]).toEqual(left > 0 ? ["deadlock", true] : ["executable", false]);
    expect(judged.makespan).toBe(result.makespan);
    const [before, after] = [routesIn(plan), routesIn(text)];
    before.forEach((route, robot) => {
      expect([after[robot][0], after[robot].at(-1)]).toEqual([route[0], route.at(-1)]);
      expect(after[robot].reduce((met, cell) => (cell === route[met] ? met + 1 : met), 0)).toBe(route.length);
    });
    expect(result.mending?.movesAdded).toBe(after.flat().length - before.flat().length);
    rings += result.original?.rings ?? 0;
    closed += left;
    added += result.mending?.movesAdded ?? NaN;
  }
  expect(rings).toBeGreaterThan(SEEDS.length);
  expect(closed).toBeLessThan(rings / 20);
  expect(added).toBeLessThan(rings * 20);
});

it.each(CROWDS)("reorders plans with %s, keeps every route, and is never slower", async (_, crowd) => {
  let quicker = 0;
  for (const seed of SEEDS) {
    const { plan, map, fleet } = crowdedPlan({ ...crowd, seed, sizes: crowd.sizes.slice(0, 14) });
    const more = [{}, { pollPeriod: 0.5 }, { stopInterval: 20 }, { maxSpeed: 1 }][seed % 4];
    // Robots this small can drive rings.
    const values = { ...more, fleet, diameter: 0.4 };
    const { result, text } = await mended(plan, map, { ...values, reorder: true });
    const [before, after] = [await checked(plan, map, values), await checked(text, map, values)];
    expect(after.verdict).toBe("executable");
    expect(after.rings).toBeLessThanOrEqual(before.rings);
    expect(routesIn(text)).toEqual(routesIn(plan));
    expect(total(after)).toBeLessThanOrEqual(total(before));
    expect([result.original?.totalTime, result.mending?.totalTime]).toEqual([total(before), total(after)]);
    if (total(after) < total(before)) quicker++;
  }
  expect(quicker).toBeGreaterThan(SEEDS.length / 2);
});

it("gives the same plan every time", async () => {
  const { plan, map, fleet } = crowdedPlan({ ...CROWDS[3][1], seed: 1 });
  const mend = async () => (await mended(plan, map, { fleet, repair: true, reorder: true })).text;
  expect(await mend()).toBe(await mend());
});

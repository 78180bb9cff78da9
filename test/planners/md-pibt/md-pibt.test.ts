import fc from "fast-check";
import { describe, expect, it, vi } from "vitest";
import { InputError } from "../../../src/site/input-error.js";
import { planned, scenText } from "../../support/discrete.js";
import { smallMaps } from "../../support/scene.js";

const RUNS = Number(process.env.DDRSIM_PROPERTY_RUNS ?? 160);

const parameters = fc
  .record({
    planner: fc.constantFrom("md-pibt", "md-pibt", "epibt", "pibt"),
    guidance: fc.constantFrom("none", "auto"),
    model: fc.constantFrom("rotation", "pebble"),
    window: fc.constantFrom(1, 2, 3, 3, 3, 4, 5, 6),
    execute: fc.integer({ min: 1, max: 6 }),
    attempts: fc.constantFrom(1, 2, 10, 30),
    maxBumps: fc.constantFrom(0, 1, 2, 4, "inf"),
    findMode: fc.constantFrom("pibt", "epibt"),
    priority: fc.constantFrom("sd", "let"),
    queueOrder: fc.constantFrom("stack", "fifo", "priority"),
    parent: fc.constantFrom("latest", "earliest", "lowest-priority"),
    rings: fc.constantFrom("allow", "avoid"),
    oneShot: fc.boolean(),
    lns: fc.constantFrom(0, 0, 2),
    seed: fc.nat(),
  })
  .map((values) => ({
    ...values,
    execute: Math.min(values.execute, values.window),
    lns: values.window > 4 ? 0 : values.lns,
    // A pebble has 15,625 paths of six steps.
    steps: values.model === "pebble" && values.window > 4 ? 2 : 15,
  }));

const fleets = fc.uniqueArray(
  fc.oneof(
    fc.record({ size: fc.constant(1), count: fc.integer({ min: 1, max: 40 }) }),
    fc.record({ size: fc.integer({ min: 2, max: 4 }), count: fc.integer({ min: 1, max: 3 }) }),
  ),
  { selector: ({ size }) => size, minLength: 1, maxLength: 3 },
);
const openMaps = fc.record({
  kind: fc.constantFrom("empty", "room", "maze"),
  width: fc.integer({ min: 4, max: 14 }),
  height: fc.integer({ min: 4, max: 14 }),
  corridor: fc.integer({ min: 1, max: 4 }),
});

it("makes valid plans on any map, with any sizes and any parameters", async () => {
  const seen = { moves: 0, largeMoves: 0, rings: 0, severalBumps: 0 };
  await fc.assert(
    fc.asyncProperty(fc.oneof(smallMaps, openMaps), fleets, parameters, async (map, fleet, values) => {
      const outcome = await planned({ ...values, map, fleet }).catch((error) => {
        fc.pre(!(error instanceof InputError && /not fit;/.test(error.message)));
        throw error;
      });
      const { plan, world, result, conflicts } = outcome;
      expect(conflicts.filter(({ kind }) => kind !== "ring" || values.rings === "avoid")).toEqual([]);
      expect(result.dependencies.length - 1).toBeLessThanOrEqual(Number(values.maxBumps) || (values.maxBumps ? 99 : 0));
      const { cells, headings, robots } = plan;
      for (let slot = robots; slot < cells.length; slot++) {
        const moved = cells[slot] - cells[slot - robots];
        if (moved !== 0) seen[world.floors[slot % robots].size > 1 ? "largeMoves" : "moves"]++;
        if (!headings) continue;
        const turned = (headings[slot] - headings[slot - robots] + 4) % 4;
        const forward = [1, world.grid.width, -1, -world.grid.width][headings[slot]];
        if (moved === 0 ? turned === 2 : turned !== 0 || moved !== forward) throw new Error(`No such action: ${slot}`);
      }
      seen.rings += conflicts.length;
      seen.severalBumps += result.dependencies[2] ?? 0;
    }),
    { seed: 4, numRuns: RUNS },
  );
  for (const count of Object.values(seen)) expect(count).toBeGreaterThan(20);
});

describe("a robot of 3 × 3 cells behind three small ones that rest on their goals", () => {
  // L is the large robot and G its goal. Its only move is east, into a, b and c together.
  //   @GGG..
  //   @GGG..
  //   @GGG..
  //   LLLa..
  //   LLLb..
  //   LLLc..
  const map = [...Array(3).fill("@....."), ...Array(3).fill("......")];
  const files = { trips: scenText([3, 0, 0, 1], [3, 3, 3, 3], [4, 3, 4, 3], [5, 3, 5, 3]) };
  const scene = { map, scen: "trips", fleet: "3:1,1:3", oneShot: true, model: "pebble", guidance: "none", steps: 60 };

  it.each([1, 2])("never moves with C = %i", async (maxBumps) => {
    const { result, plan } = await planned({ ...scene, maxBumps }, files);
    expect(result).toMatchObject({ status: "unsolved", solved: false, successRate: 0.75, sumOfCosts: null, steps: 60 });
    expect(new Set(plan.cells)).toEqual(new Set([18, 21, 27, 33]));
  });

  it.each([3, "inf"])("pushes all three at once with C = %s", async (maxBumps) => {
    const { result, plan, conflicts } = await planned({ ...scene, maxBumps }, files);
    expect(conflicts).toEqual([]);
    expect(result.dependencies[3]).toBe(1);
    // It moves east and then north, without a wait. b and c give way to the east, and are back once it has passed.
    const pathOf = (robot: number) => [...plan.cells.filter((_, slot) => slot % 4 === robot)];
    expect(pathOf(0).slice(0, 5)).toEqual([18, 19, 13, 7, 1]);
    expect([pathOf(2)[1], pathOf(3)[1]]).toEqual([28, 34]);
    expect(result.solved).toBe(true);
  });
});

it("gets a small and a large robot past each other that the paper's planner sweeps to and fro", async () => {
  const scene = { map: { kind: "empty", width: 30, height: 15 }, scen: "trips", fleet: "5:1,1:1", steps: 200 };
  const solved = async (guidance: string, seed: number) => {
    const values = { ...scene, oneShot: true, model: "pebble", guidance, seed };
    return (await planned(values, { trips: scenText([5, 8, 5, 14], [7, 13, 7, 10]) })).result.solved;
  };
  for (const seed of [1, 2, 3]) expect([await solved("none", seed), await solved("auto", seed)]).toEqual([false, true]);
});

it("plans again for a robot that two others need to move, when only one of them gives way", async () => {
  const values = { model: "pebble", attempts: 30, maxBumps: 4, findMode: "pibt", queueOrder: "fifo", steps: 15 };
  for (let seed = 0; seed < 10; seed++) {
    const { conflicts } = await planned({ ...values, map: Array(5).fill("......"), fleet: "3:1,1:9", seed });
    expect(conflicts.filter(({ kind }) => kind !== "ring")).toEqual([]);
  }
});

it("keeps the paths valid and counts the call, wherever in a search the time runs out", async () => {
  let now = 0;
  const clock = vi.spyOn(performance, "now").mockImplementation(() => (now += 0.001));
  const values = { map: { kind: "empty", width: 8, height: 8 }, fleet: "1:40,2:2", steps: 20, rings: "avoid" };
  const overBudget: number[] = [];
  for (const timeBudget of [1e-6, 7e-6, 23e-6, 60e-6, 100]) {
    const { result, conflicts } = await planned({ ...values, timeBudget });
    expect(conflicts).toEqual([]);
    expect(result.repeatable).toBe(false);
    overBudget.push(result.timing.overBudgetCalls);
  }
  clock.mockRestore();
  // Each of 42 robots needs an attempt, and each attempt reads the clock.
  expect(overBudget).toEqual([20, 20, 20, expect.any(Number), 0]);
});

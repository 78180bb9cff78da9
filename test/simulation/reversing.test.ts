import { expect, it } from "vitest";
import { run } from "../../src/index.js";
import { buildFleet } from "../../src/scenario/fleet.js";
import { resolveSettings } from "../../src/scenario/resolve.js";
import { checked, paths } from "../support/check.js";
import { fromPicture, settingsOf } from "../support/scene.js";

const ROW = [".".repeat(12)];
/** One cell east, which takes √2 s, and then `cells` west. */
const outAndBack = (cells: number) =>
  paths(["0,10", ...Array.from({ length: cells + 1 }, (_, i) => `0,${11 - i}`)].join(" "));

it.each([
  // Backward, k cells take k / v + v / 2. A half turn takes 2 s, and k ≥ 2 cells forward take k / 2 + 1.
  [1, 0.5, 2.25],
  [2, 0.5, 4],
  [4, 1, 4.5],
  [10, 1, 8],
  [10, 2, 6],
  [1, 0, 2 + Math.SQRT2],
])("goes back %d cells at a reverse speed of %d m/s in %d s", async (cells, reverseSpeed, seconds) => {
  const { makespan, arrivals } = await checked(outAndBack(cells), ROW, { reverseSpeed });
  expect(makespan).toBeCloseTo(Math.SQRT2 + seconds, 9);
  expect(arrivals[0].aloneSeconds).toBeCloseTo(Math.SQRT2 + seconds, 9);
});

it("keeps its heading as it backs, and then drives off forward without a turn", async () => {
  const { execution, arrivals } = await fromPicture("a..", ["EWEE"], { reverseSpeed: 0.5 });
  const headings = new Set();
  execution.sampleEvery(0.1, (_, [pose]) => headings.add(pose.heading));
  execution.advance(10);
  expect([...headings]).toEqual([0]);
  expect(arrivals[0].at(-1)).toBeCloseTo(Math.SQRT2 + 2.25 + 2, 9);
});

it("backs a rigid body along its line", async () => {
  const result = await checked(outAndBack(4), ROW, { reverseSpeed: 1, physics: true, diameter: 0.8, wheelNoise: 0.05 });
  expect(result.verdict).toBe("executable");
  expect(Math.abs((result.makespan ?? 0) - Math.SQRT2 - 4.5)).toBeLessThan(0.5);
  expect(result.physics?.trackingError).toBeLessThan(0.05);
});

it.each([
  // Each task is a dwell of 2 s and a drive. Of 11 cells, the planner shows only the first at the time of choosing.
  [11, 1, 2 + 2 + 6.5],
  [1, 1, 2 + (1.5 + Math.SQRT2) / 2],
  [11, 2, 2 + 6.5],
])("shuttles over %d cells at a reverse speed of %d m/s with %d s a task", async (cells, reverseSpeed, seconds) => {
  const files = { "a.agents": "1\n0\n", "t.tasks": `2\n${cells}\n0\n` };
  const scenario = { map: ROW, starts: "a.agents", tasks: "t.tasks", duration: 600, reverseSpeed };
  const { tasksCompleted } = await run(scenario, { files });
  expect(Math.abs(tasksCompleted - 600 / seconds)).toBeLessThan(1.5);
});

it("drives with a load's limits once it is given them", async () => {
  const values = { loadedSpeed: 1, loadedAcceleration: 0.5 };
  const { execution, executor, arrivals } = await fromPicture("a..........", ["."], values);
  execution.setLoaded(0, true);
  executor.extend({ robots: 1, steps: 10, cells: Int32Array.from({ length: 11 }, (_, cell) => cell) });
  execution.advance(20);
  expect(arrivals[0].at(-1)).toBeCloseTo(10 / 1 + 1 / 0.5, 9);
});

it("takes a body's diagonal as its diameter", async () => {
  const settings = await settingsOf({
    length: 0.8,
    width: 0.6,
    fleet: [{ count: 1 }, { count: 1, length: 0.4, width: 0.3 }],
  });
  expect(buildFleet(settings, 2).map(({ diameter }) => diameter)).toEqual([1, 0.5]);
  expect(await settingsOf(settings)).toEqual(settings);
  const over = (values) => resolveSettings({ values: settings, where: String }, { values, where: String });
  expect((await over({ length: 0.45 })).diameter).toBe(0.75);
  expect(await over({ diameter: 0.5 })).not.toHaveProperty("length");
  await expect(settingsOf({ length: 1 })).rejects.toThrow(/^length: the body's width is missing/);
  await expect(settingsOf({ length: 0.4, width: 0.3, diameter: 0.9 })).rejects.toThrow(/not the diagonal.*0.5 m/);
});

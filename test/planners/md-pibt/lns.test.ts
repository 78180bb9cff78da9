import { expect, it } from "vitest";
import { plan, run } from "../../../src/index.js";

const CROWD = { map: { kind: "random", width: 14, height: 14, obstacles: 0.15 }, robots: 60, steps: 120 } as const;

it.each(["md-pibt", "epibt"])("gets more done in a crowd with %s, and repeats exactly", async (planner) => {
  const plain = await plan({ ...CROWD, planner });
  const [first, again] = [await plan({ ...CROWD, planner, lns: 4 }), await plan({ ...CROWD, planner, lns: 4 })];
  expect(first.tasksCompleted).toBeGreaterThan(1.1 * plain.tasksCompleted);
  expect(first.repeatable).toBe(true);
  expect({ ...again, timing: undefined }).toEqual({ ...first, timing: undefined });
});

it("repeats exactly with the timed planner, and changes its plans", async () => {
  const scenario = { map: CROWD.map, robots: 15, duration: 40, planner: "timed" };
  const [first, again] = [await run({ ...scenario, lns: 1 }), await run({ ...scenario, lns: 1 })];
  expect(again.robotTime).toEqual(first.robotTime);
  expect((await run(scenario)).robotTime).not.toEqual(first.robotTime);
});

it("goes on until the time budget ends with inf, and says that this does not repeat", async () => {
  const stepped = await plan({ ...CROWD, steps: 3, lns: "inf", timeBudget: "20ms" });
  expect(stepped).toMatchObject({ repeatable: false, steps: 3 });
  expect(stepped.timing.planMsMean).toBeGreaterThanOrEqual(20);
  const timed = await run({
    map: CROWD.map,
    robots: 15,
    duration: 3,
    planner: "timed",
    lns: "inf",
    timeBudget: "20ms",
  });
  expect(timed).toMatchObject({ repeatable: false, status: "ok" });
  expect(timed.timing.planSeconds).toBeGreaterThanOrEqual(0.06);
});

it("asks for a time budget where inf would never end", async () => {
  await expect(plan({ lns: "inf" })).rejects.toThrow(/lns: inf .* --time-budget/);
});

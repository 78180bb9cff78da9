import { expect, it } from "vitest";
import { check, compare, InputError, plan, run, validate } from "../src/index.js";

const standStill = () => ({ plan: ({ robots }) => robots.map((robot) => [robot]) });

it("checks the text of a plan", async () => {
  const result = await check("Agent 0: (0,0)->(0,1)->(0,2)->", { map: ["..."] });
  expect(result.verdict).toBe("executable");
  expect(result.makespan).toBeCloseTo(2, 9);
});

it("plans in steps: a shuttle takes two turns and three moves a task", async () => {
  const scen = "0 m 4 1 0 0 3 0 3\n";
  expect((await plan({ map: ["w..e"], scen: "s", steps: 23, seed: 1 }, { files: { s: scen } })).tasksCompleted).toBe(5);
});

it("runs a planner of the caller's own", async () => {
  const result = await run({ planner: "mine.js", robots: 3, duration: 100 }, { planner: standStill });
  expect(result).toMatchObject({ status: "stalled", tasksCompleted: 0 });
});

it("never runs another planner than the result names", async () => {
  await expect(run({ planner: "mine.js" })).rejects.toThrow(InputError);
  await expect(run({}, { planner: standStill })).rejects.toThrow(InputError);
});

it("compares built-in planners with the caller's own, and gives what run gives", async () => {
  const base = { map: ["w....e", "w....e"], robots: 2, duration: 30, guidance: "none" };
  const options = {
    files: { "s.json": JSON.stringify(base) },
    planners: { "still.js": standStill },
    baseline: "still.js",
  };
  const result = await compare({ base: "s.json", vary: { planner: ["epibt", "still.js"] }, seeds: 2 }, options);
  const alone = await run({ ...base, planner: "epibt", seed: 2 });
  expect(alone.tasksCompleted).toBeGreaterThan(0);
  expect(result.runs.map(({ tasksCompleted }) => tasksCompleted).slice(1)).toEqual([alone.tasksCompleted, 0, 0]);
  expect(result.groups).toMatchObject([{ rank: 1 }, { rank: 2, difference: null }]);
  await expect(compare({ vary: { planner: ["a.js", "b.js"] } }, { planner: standStill })).rejects.toThrow(InputError);
  await expect(compare({ vary: { robots: [0] } })).rejects.toThrow(/^vary.robots\[0\]: /);
  await expect(compare({ base: { plannerCommand: "x" } })).rejects.toThrow(/starts no program/);
});

it("validates a shuttle that makes 360 tasks an hour", async () => {
  const files = { s: "1\n0\n", t: "2\n10\n0\n" };
  const shuttle = { map: ["..........."], starts: "s", tasks: "t", duration: 100, seeds: 2 };
  const passes = async (minThroughput: string) =>
    (await validate({ ...shuttle, requirements: { minThroughput } }, { files })).passed;
  expect([await passes("359/h"), await passes("361/h")]).toEqual([true, false]);
});

it("is stopped by its signal while a planner never answers", async () => {
  const planner = () => ({ plan: () => new Promise<never>(() => {}) });
  const options = { planner, signal: AbortSignal.timeout(50) };
  expect(await compare({ base: { planner: "m.js", robots: 1 } }, options)).toMatchObject({ partial: true, runs: [] });
});

import { expect, it } from "vitest";
import { check, InputError, plan, run } from "../src/index.js";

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

import { expect, it } from "vitest";
import { Simulation } from "../../src/modes/run/simulation.js";
import { builtInPlanner } from "../../src/scenario/planner-setup.js";
import { setupOf } from "../support/scene.js";

/** A crowd's tasks over four seeds, and the means of the steps that were asked for and of the moves that a cut kept. */
async function crowd(values: object) {
  const sums = { tasks: 0, calls: 0, steps: 0, kept: 0 };
  for (const seed of [1, 2, 3, 4]) {
    const setup = await setupOf({
      map: new Array(12).fill(".".repeat(12)),
      robots: 40,
      duration: 120,
      seed,
      ...values,
    });
    const simulation = new Simulation(setup, (own, use) => {
      const planner = builtInPlanner(own, use);
      return {
        plan(request) {
          sums.calls++;
          sums.steps += request.steps;
          for (const { at, last } of simulation.execution.executor.robots) sums.kept += last - at;
          return planner.plan(request);
        },
      };
    });
    sums.tasks += (await simulation.run()).tasksCompleted;
  }
  return { tasks: sums.tasks, steps: sums.steps / sums.calls, kept: sums.kept / sums.calls };
}

const TINY = 1e-6;
const prompt = await crowd({});

it.each([
  { plannerLatency: TINY },
  { plannerLatency: 0.05 },
  { messageLatency: TINY },
  { pollPeriod: TINY },
  { speedSpread: TINY, dwellSpread: TINY, stopInterval: 30, stopDuration: TINY },
])("works with %o as with no delay", async (values) => {
  const { tasks, steps, kept } = await crowd(values);
  expect(steps).toBe(prompt.steps);
  // Short runs differ from each other by a few percent.
  expect(Math.abs(kept / prompt.kept - 1)).toBeLessThan(0.15);
  expect(Math.abs(tasks / prompt.tasks - 1)).toBeLessThan(0.08);
});

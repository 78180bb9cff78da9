import { expect, it } from "vitest";
import { Simulation } from "../../src/modes/run/simulation.js";
import { builtInPlanner } from "../../src/scenario/planner-setup.js";
import { setupOf } from "../support/scene.js";

/** A crowd's tasks, and the means of the steps that were asked for and of the moves that each cut kept. */
async function crowd(values: object) {
  const setup = await setupOf({ map: new Array(12).fill(".".repeat(12)), robots: 50, duration: 300, ...values });
  const sums = { calls: 0, steps: 0, kept: 0 };
  const simulation = new Simulation(setup, (own, use) => {
    const planner = builtInPlanner(own, use);
    return {
      plan(request) {
        sums.calls++;
        sums.steps += request.steps;
        for (const { at, last } of simulation.execution.executor.robots) sums.kept += last.index - at.index;
        return planner.plan(request);
      },
    };
  });
  const { tasksCompleted } = await simulation.run();
  return { tasks: tasksCompleted, steps: sums.steps / sums.calls, kept: sums.kept / sums.calls };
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
  // One short run differs from another by a few percent.
  expect(Math.abs(kept / prompt.kept - 1)).toBeLessThan(0.15);
  expect(Math.abs(tasks / prompt.tasks - 1)).toBeLessThan(0.08);
});

import { percentiles } from "../../metrics/percentiles.js";
import type { RunControl } from "../../simulation/run-loop.js";
import { PlanExecution } from "./plan-execution.js";
import type { MakespanSpread } from "./result.js";

/** Drives the plan with each seed's delays. Stops at the first seed on which it has no makespan, and returns that. */
export async function spreadOverSeeds(
  { setup, routes }: PlanExecution,
  seeds: number,
  { signal, onProgress }: RunControl,
): Promise<MakespanSpread | { failingSeed: number }> {
  const makespans: number[] = [];
  for (let seed = 1; seed <= seeds; seed++) {
    const driven = new PlanExecution({ ...setup, settings: { ...setup.settings, seed } }, routes);
    const { makespan } = await driven.run({ signal, onProgress: (share) => onProgress?.((seed - 1 + share) / seeds) });
    if (makespan === null) return { failingSeed: seed };
    makespans.push(makespan);
    // A short execution never pauses, and a signal must be able to arrive.
    await new Promise((resume) => setTimeout(resume));
    signal?.throwIfAborted();
  }
  const [min, median, p95, max] = percentiles(makespans, [0, 0.5, 0.95, 1]);
  return { min, median, mean: makespans.reduce((sum, time) => sum + time) / seeds, p95, max, makespans };
}

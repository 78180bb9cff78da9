import { DiscreteRun } from "../../src/modes/plan/discrete-run.js";
import { StepRecord } from "../../src/modes/plan/step-record.js";
import { findConflicts } from "../../src/planning/conflicts.js";
import { setupOf } from "./scene.js";

/** Plans in discrete steps, and hands every step to the validator. */
export async function planned(values = {}, files = {}) {
  const run = new DiscreteRun(await setupOf(values, files));
  const recording = new StepRecord(run);
  const result = await run.run({}, recording);
  const plan = recording.plan();
  const { world, fleet } = run.setup;
  const sizes = fleet.map(({ size }) => size);
  return { result, plan, world, tasks: recording.tasks(), conflicts: [...findConflicts(world.grid, plan, sizes)] };
}

/** A `.scen` file of trips, each [start row, start col, goal row, goal col]. */
export const scenText = (...trips: number[][]) =>
  trips.map(([row, col, goalRow, goalCol]) => `0 m 0 0 ${col} ${row} ${goalCol} ${goalRow} 0\n`).join("");

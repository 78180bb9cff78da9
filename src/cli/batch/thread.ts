// The entry point of the pool's threads.

import type { Outcome, RunOrder } from "../../experiment/outcome.js";
import { prepareRun } from "../../experiment/perform.js";
import { loadPackages } from "../../scenario/open-job.js";
import { loadPlanner } from "../planner.js";

export interface ThreadTask {
  readonly order: RunOrder;
  /** Shared with the main thread: the share of the run that is done. */
  readonly progress: Float64Array;
}

export default async function makeRun({ order, progress }: ThreadTask): Promise<Outcome> {
  const started = performance.now();
  // The job was opened in another thread, which is where that loaded them.
  await loadPackages(order.job);
  const start = prepareRun(order, await loadPlanner(order.job.settings));
  const record = await start({ onProgress: (share) => progress.fill(share) });
  return { record, wallSeconds: (performance.now() - started) / 1000 };
}

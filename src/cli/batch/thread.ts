// The entry point of the pool's threads.

import type { Outcome, RunRequest } from "../../experiment/outcome.js";
import { prepareRun } from "../../experiment/perform.js";
import { loadPackages } from "../../scenario/open-job.js";
import { loadPlanner } from "../planner.js";

export interface ThreadTask {
  readonly request: RunRequest;
  /** Shared with the main thread: the share of the run that is done. */
  readonly progress: Float64Array;
  /** Shared likewise: 1 once the run is to stop. */
  readonly stop: Float64Array;
}

/** Milliseconds between looks at `stop`. */
const STOP_EVERY = 50;

export default async function makeRun({ request, progress, stop }: ThreadTask): Promise<Outcome> {
  const started = performance.now();
  // The job was opened in another thread, which is where that loaded them.
  await loadPackages(request.job);
  const start = prepareRun(request, await loadPlanner(request.job.settings));
  const stopped = new AbortController();
  const timer = setInterval(() => stop[0] && stopped.abort(), STOP_EVERY);
  try {
    const outcome = await start({ signal: stopped.signal, onProgress: (share) => progress.fill(share) });
    return { ...outcome, wallSeconds: (performance.now() - started) / 1000 };
  } finally {
    clearInterval(timer);
    // What the planner has logged would otherwise wait until this thread's next run.
    await new Promise((resume) => process.stderr.write("", resume));
  }
}

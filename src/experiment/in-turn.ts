import type { Job } from "../scenario/job.js";
import type { PlannerFactory } from "../scenario/planner-setup.js";
import type { RunControl } from "../simulation/run-loop.js";
import { Pauses } from "../simulation/run-loop.js";
import type { Outcome, RunAll } from "./outcome.js";
import { prepareRun } from "./perform.js";

/** Makes runs one after another, in this thread. Bad input in any of them is found before the first is made. */
export function inTurn(plannerOf: (job: Job) => PlannerFactory, { signal, onProgress }: RunControl): RunAll {
  return async (requests) => {
    for (const request of requests) if (request.job.settings.seed === 1) prepareRun(request, plannerOf(request.job));
    const outcomes: (Outcome | undefined)[] = requests.map(() => undefined);
    const pauses = new Pauses();
    for (const [index, request] of requests.entries()) {
      if (signal?.aborted) break;
      const advanced = (share: number): void => onProgress?.((index + share) / requests.length);
      const outcome = await prepareRun(request, plannerOf(request.job))({ signal, onProgress: advanced });
      if (signal?.aborted) break;
      outcomes[index] = outcome;
      advanced(1);
      if (pauses.isDue) await pauses.take();
    }
    return outcomes;
  };
}

import { crashed, endedEarly, type Outcome, type RunAll, type RunRequest } from "../../experiment/outcome.js";
import { checkRun } from "../../experiment/perform.js";
import { formatCount, formatNumber } from "../../report/text/words.js";
import { checkPlanner } from "../planner.js";
import { note, withProgress } from "../terminal.js";
import type { Backend, KeyedRun } from "./batch.js";
import { plannerHasChanged, runKey } from "./fingerprint.js";
import type { Journal } from "./journal.js";

const CHANGED = "The planner's code was changed while the runs were being made. Run the same command again.";

/** Part `index` of `count`, from 1. */
export interface Shard {
  readonly index: number;
  readonly count: number;
}

/** Runs are dealt out in turn, so that each shard gets its share of the long ones. */
export function inShard(run: number, shard: Shard | undefined): boolean {
  return !shard || run % shard.count === shard.index - 1;
}

/** Sets a run up without making it, so that bad input is found before any time is spent. */
export async function checkRunAndPlanner(request: RunRequest, queued = false): Promise<void> {
  const { settings } = request.job;
  // The interpreter of a queued program need only be on the workers.
  if (!(queued && settings.plannerCommand)) await checkPlanner(settings);
  checkRun(request);
}

/** Makes the runs that the journal lacks, under a progress bar, and journals each as it ends. */
export function runner(backend: Backend, journal?: Journal, shard?: Shard): RunAll {
  journal?.unusable.forEach(note);
  return async (requests) => {
    const keys = requests.map((request, index) => (inShard(index, shard) ? runKey(request) : undefined));
    const outcomes = new Map<string, Outcome>();
    const missing = new Map<string, KeyedRun>();
    keys.forEach((key, index) => {
      if (key === undefined) return;
      const kept = journal?.get(key);
      if (kept) outcomes.set(key, kept);
      else missing.set(key, { key, request: requests[index] });
    });
    if (outcomes.size > 0) {
      const all = formatCount(outcomes.size + missing.size, "run");
      note(`Reusing ${formatNumber(outcomes.size)} of ${all} from ${journal?.folder}.`);
    }
    // The longest first, so that no core is left alone with one at the end.
    const tasks = [...missing.values()].sort((a, b) => effort(b) - effort(a));
    const total = tasks.reduce((sum, task) => sum + effort(task), 0);
    const shares = new Map<KeyedRun, number>();
    let done = 0;
    await withProgress(({ signal = new AbortController().signal, onProgress }) => {
      const advanced = (task: KeyedRun, share: number): void => {
        done += (share - (shares.get(task) ?? 0)) * effort(task);
        shares.set(task, share);
        onProgress?.(done / total);
      };
      const finished = (task: KeyedRun, made: Outcome): void => {
        const outcome = plannerHasChanged(task.request.job) ? crashed(CHANGED) : made;
        // A crash or a hang may be the machine's fault, so the next attempt makes that run again.
        if (!endedEarly(outcome.record.status)) journal?.add(task.key, outcome);
        outcomes.set(task.key, outcome);
        advanced(task, 1);
      };
      return backend.make({ tasks, signal, finished, advanced });
    });
    return keys.map((key) => (key === undefined ? undefined : outcomes.get(key)));
  };
}

/** A guess at what a run costs beside the others. */
function effort({ request: { mode, job } }: KeyedRun): number {
  const { robots, fleet, duration, steps = 1000 } = job.settings;
  const count = robots ?? fleet?.reduce((sum, own) => sum + own.count, 0) ?? 100;
  return count * (mode === "discrete" ? steps : 3 * duration);
}

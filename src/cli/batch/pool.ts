import { availableParallelism } from "node:os";
import { join } from "node:path";
import { Piscina } from "piscina";
import { crashed, type Outcome, type RunRequest } from "../../experiment/outcome.js";
import { wholeNumber } from "../../scenario/fields.js";
import { hasOwnPlanner } from "../../scenario/own-planner-setup.js";
import { InputError } from "../../site/input-error.js";
import { packageRoot } from "../package.js";
import type { Backend, Batch } from "./batch.js";
import type { ThreadTask } from "./thread.js";

export const THREAD_FILE = join(packageRoot, "dist", "thread.js");
/** Milliseconds between looks at how far the threads have got. */
const PROGRESS_EVERY = 200;
const TIME_TO_STOP = 2000;

/** The value of `--jobs`. */
export async function readJobs(given: unknown): Promise<number> {
  const jobs = await wholeNumber(1, 1024).safeParseAsync(given ?? availableParallelism());
  if (!jobs.success) throw new InputError(`--jobs: ${jobs.error.issues[0].message}.`);
  return jobs.data;
}

/** Makes runs in threads of this process, `jobs` at a time. */
export class Pool implements Backend {
  private readonly shared: Piscina<ThreadTask, Outcome>;
  private readonly closed = new AbortController();

  constructor(private readonly jobs: number) {
    this.shared = threads(jobs);
  }

  async make({ tasks, signal, finished, advanced }: Batch): Promise<void> {
    const waiting = tasks.values();
    const lane = async (): Promise<void> => {
      for (const task of waiting) {
        const progress = sharedNumber();
        const timer = setInterval(() => advanced(task, progress[0]), PROGRESS_EVERY);
        const outcome = await this.run(task.request, signal, progress).finally(() => clearInterval(timer));
        if (!outcome) return;
        finished(task, outcome);
      }
    };
    await Promise.all(Array.from({ length: this.jobs }, lane));
  }

  /** Whatever a run throws, and the death of its thread, is a crash. It gives nothing if `signal` ends it. */
  async run(request: RunRequest, signal: AbortSignal, progress = sharedNumber()): Promise<Outcome | undefined> {
    const ended = AbortSignal.any([signal, this.closed.signal]);
    if (ended.aborted) return undefined;
    const [stop, cut] = [sharedNumber(), new AbortController()];
    const end = (): void => {
      stop.fill(1);
      // A thread that has started a user's planner gets time to end it.
      setTimeout(() => cut.abort(), hasOwnPlanner(request.job.settings) ? TIME_TO_STOP : 0).unref();
    };
    ended.addEventListener("abort", end);
    try {
      const outcome = await this.shared.run({ request, progress, stop }, { signal: cut.signal });
      return ended.aborted ? undefined : outcome;
    } catch (error) {
      return ended.aborted ? undefined : crashed(error instanceof Error ? error.message : String(error));
    } finally {
      ended.removeEventListener("abort", end);
    }
  }

  close(): Promise<void> {
    this.closed.abort();
    return this.shared.destroy();
  }
}

function threads(count: number): Piscina<ThreadTask, Outcome> {
  const pool = new Piscina({ filename: THREAD_FILE, minThreads: 0, maxThreads: count, idleTimeout: 60_000 });
  // An error that belongs to no run, as from a timer that a finished run left behind.
  return pool.on("error", () => {});
}

function sharedNumber(): Float64Array {
  return new Float64Array(new SharedArrayBuffer(8));
}

import { hostname } from "node:os";
import { setTimeout as sleep } from "node:timers/promises";
import { type Job as QueueJob, WaitingError, Worker } from "bullmq";
import type { Outcome, RunRequest } from "../experiment/outcome.js";
import { formatCount } from "../report/text/words.js";
import { hasOwnPlanner, plannerName } from "../scenario/own-planner-setup.js";
import { resolveSettings } from "../scenario/resolve.js";
import { buildName } from "./batch/fingerprint.js";
import { Pool, readJobs } from "./batch/pool.js";
import { type Connection, connect, QUEUE_NAME, type QueuedRun, REFUSED, unpack, within } from "./batch/redis.js";
import { shellWord } from "./command-line.js";
import type { AllowedPlanner } from "./own-planner/allowed.js";
import { readAllowed } from "./own-planner/allowed.js";
import { note, warn } from "./terminal.js";

/** A run whose worker has been silent for `lockDuration` goes to another, up to `maxStalledCount` times. */
const RECOVERY = { lockDuration: 10_000, lockRenewTime: 3000, stalledInterval: 1000, maxStalledCount: 5 };

/** Milliseconds for which a worker rests after an error from Redis: at first, and at most. */
const REST = { first: 250, most: 8000 };

/** Makes runs from the queue until it is interrupted. It then hands back those that it has not finished. */
export async function workerCommand(flags: WorkerFlags): Promise<void> {
  const jobs = await readJobs(flags.jobs);
  const allowed = await Promise.all((flags.allowPlanner ?? []).map(readAllowed));
  const connection = await connect(flags.queue);
  const { redis, name, explain } = connection;
  const pool = new Pool(jobs);
  const stop = new AbortController();

  const take = async (job: QueueJob<QueuedRun>, token?: string): Promise<Outcome> => {
    const request = await admit(job.data, allowed);
    note(`Run ${job.id} started.`);
    const outcome = await pool.run(request, stop.signal);
    note(`Run ${job.id} ${outcome ? `ended: ${outcome.record.status}` : "is handed back"}.`);
    if (outcome) return outcome;
    await job.moveToWait(token);
    throw new WaitingError();
  };
  const worker = new Worker(QUEUE_NAME, take, { connection: redis, concurrency: jobs, ...RECOVERY });
  worker.on("failed", (job, error) => warn(`Run ${job?.id} failed: ${explain(error)}.`));
  backOff(worker, connection, stop.signal);
  const interrupted = new Promise((resume) => process.on("SIGINT", resume).on("SIGTERM", resume));
  note(`Taking runs from ${name}, up to ${formatCount(jobs, "run")} at a time. Ctrl-C stops it.`);

  await interrupted;
  const closed = worker.close();
  stop.abort();
  // Without Redis nothing can be handed back, and BullMQ would wait for it for good.
  await within(3, closed).catch(() => process.exit(0));
  await pool.close();
  redis.disconnect();
}

/** BullMQ asks again at once when Redis refuses a command, as one does that is full or read-only. */
function backOff(worker: Worker, { redis, name, explain }: Connection, stop: AbortSignal): void {
  const said = new Set<string>();
  let rest = REST.first;
  worker.on("active", () => {
    said.clear();
    rest = REST.first;
  });
  worker.on("error", async (error) => {
    // A lost connection is reported once, and not at each attempt to mend it.
    if (redis.status !== "ready" || "syscall" in error) return;
    // The rest of a message differs with the command that was refused.
    const [kind] = explain(error).split(" ");
    if (!said.has(kind)) warn(`Redis at ${name} refuses: ${explain(error)}. The worker goes on once it is mended.`);
    said.add(kind);
    if (worker.isPaused()) return;
    await Promise.all([worker.pause(true), sleep(rest, undefined, { ref: false })]);
    rest = Math.min(2 * rest, REST.most);
    if (!stop.aborted) await worker.resume();
  });
}

/** The run to make. Code never comes from the queue: a user's planner is this worker's own copy, if it has the same. */
async function admit(queued: QueuedRun, allowed: readonly AllowedPlanner[]): Promise<RunRequest> {
  const refusal = (reason: string): Error => new Error(`${REFUSED}the worker on ${hostname()} ${reason}.`);
  if (queued.build !== buildName()) {
    throw refusal(`has ddrsim ${buildName()}, and the run is for ${queued.build}. Install the same on both`);
  }
  const request = unpack(queued);
  const settings = await resolveSettings({ values: request.job.settings, where: (key) => key });
  if (!hasOwnPlanner(settings)) return { ...request, job: { ...request.job, settings } };
  const own = allowed.find(({ digest }) => digest() === queued.plannerDigest);
  if (own === undefined) {
    const name = plannerName(settings);
    throw refusal(
      settings.plannerCommand
        ? `may not run ${name}. Start every worker with --allow-planner ${shellWord(name)}, beside exact copies of its files`
        : `may not load ${name}. Start every worker with --allow-planner and an exact copy of it`,
    );
  }
  return { ...request, job: { ...request.job, settings: { ...settings, ...own.settings } } };
}

export interface WorkerFlags {
  readonly queue: string;
  readonly jobs?: string;
  readonly allowPlanner?: readonly string[];
}

import { setTimeout as sleep } from "node:timers/promises";
import { type JobType, Queue } from "bullmq";
import { crashed, type Outcome } from "../../experiment/outcome.js";
import { formatCount } from "../../report/text/words.js";
import { InputError } from "../../site/input-error.js";
import { note } from "../terminal.js";
import type { Backend, Batch, KeyedRun } from "./batch.js";
import { type Connection, pack, QUEUE_NAME, type QueuedRun, REFUSED, within } from "./redis.js";

const POLL_MILLISECONDS = 100;
/** Polls between checks that Redis still has every run. */
const POLLS_PER_AUDIT = 30;
const PATIENCE_SECONDS = 30;
const ADDED_AT_ONCE = 20;
/** How long Redis keeps an outcome that no coordinator has come for. */
const KEPT = { age: 7 * 24 * 3600 };
const FINISHED: JobType[] = ["completed", "failed"];

/**
 * Has workers make the runs. A run's key is its id in the queue, so putting it there twice does nothing, and its
 * outcome leaves Redis only once it is in the journal. A coordinator can therefore be killed at any moment.
 */
export class Coordinator implements Backend {
  private readonly queue: Queue<QueuedRun, Outcome>;

  constructor(private readonly connection: Connection) {
    this.queue = new Queue(QUEUE_NAME, { connection: connection.redis });
    // The commands that an error concerns fail or time out, and that is reported.
    this.queue.on("error", () => {});
  }

  async make(batch: Batch): Promise<void> {
    const { tasks, signal } = batch;
    if (tasks.length === 0) return;
    const pending = new Map(tasks.map((task) => [task.key, task]));
    const stopped = new Promise((resolve) => signal.addEventListener("abort", resolve));
    try {
      await Promise.race([this.poll(pending, batch), stopped]);
    } finally {
      if (pending.size > 0 && this.connection.redis.status === "ready")
        await within(5, this.withdraw(pending)).catch(() => {});
    }
  }

  async close(): Promise<void> {
    this.connection.redis.disconnect();
  }

  private async poll(pending: Map<string, KeyedRun>, batch: Batch): Promise<void> {
    // What an earlier attempt's workers refused or lost gets another chance.
    for (const key of await this.keysIn(["failed"])) if (pending.has(key)) await this.ask(this.queue.remove(key));
    await this.addMissing(pending, batch.signal);
    note(`Waiting for \`ddrsim worker\` to make ${formatCount(pending.size, "run")} at ${this.connection.name}.`);
    for (let polls = 1; pending.size > 0 && !batch.signal.aborted; polls++) {
      for (const key of await this.keysIn(FINISHED)) {
        const task = pending.get(key);
        const outcome = task && (await this.outcomeOf(key));
        if (!outcome || batch.signal.aborted) continue;
        batch.finished(task, outcome);
        pending.delete(key);
        await this.ask(this.queue.remove(key));
      }
      if (polls % POLLS_PER_AUDIT === 0) await this.addMissing(pending, batch.signal);
      if (pending.size > 0) await sleep(POLL_MILLISECONDS);
    }
  }

  /** Takes back the runs that no worker has started. The outcomes of the others wait for the next attempt. */
  private async withdraw(pending: ReadonlyMap<string, KeyedRun>): Promise<void> {
    const waiting = (await this.keysIn(["waiting"])).filter((key) => pending.has(key));
    await Promise.all(waiting.map((key) => this.queue.remove(key)));
  }

  /** Runs go missing when Redis restarts, and when another coordinator with the same runs takes their outcomes. */
  private async addMissing(pending: ReadonlyMap<string, KeyedRun>, signal: AbortSignal): Promise<void> {
    const held = new Set(await this.keysIn(["waiting", "active", ...FINISHED]));
    const missing = [...pending.values()].filter(({ key }) => !held.has(key));
    for (let first = 0; first < missing.length && !signal.aborted; first += ADDED_AT_ONCE) {
      const jobs = missing.slice(first, first + ADDED_AT_ONCE).map(({ key, request }) => ({
        name: "run",
        data: pack(request),
        opts: { jobId: key, removeOnComplete: KEPT, removeOnFail: KEPT },
      }));
      await this.ask(this.queue.addBulk(jobs));
    }
  }

  private async outcomeOf(key: string): Promise<Outcome | undefined> {
    const job = await this.ask(this.queue.getJob(key));
    if (!job?.finishedOn) return undefined;
    if (job.returnvalue) return job.returnvalue;
    const reason = job.failedReason ?? "";
    if (reason.startsWith(REFUSED)) throw new InputError(`--queue: ${reason.slice(REFUSED.length)}`);
    return crashed(`No worker finished it: ${reason}.`);
  }

  private keysIn(states: JobType[]): Promise<string[]> {
    return this.ask(this.queue.getRanges(states, 0, -1));
  }

  private ask<Answer>(command: Promise<Answer>): Promise<Answer> {
    return within(PATIENCE_SECONDS, command).catch((error) => {
      const { name, explain } = this.connection;
      const mend = "The finished runs are in the journal: mend Redis, and run the same command to resume";
      throw new InputError(`--queue: cannot use Redis at ${name}: ${explain(error)}. ${mend}.`);
    });
  }
}

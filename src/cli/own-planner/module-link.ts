import { join } from "node:path";
import { Worker } from "node:worker_threads";
import { describeThrow, type Link, NoAnswer } from "../../planners/external/link.js";
import type { PlannerRequest, PlannerWorld } from "../../planners/external/own-planner.js";
import type { Settings } from "../../scenario/schema.js";
import { fileError } from "../../site/input-error.js";
import { packageRoot } from "../package.js";
import { atMost, Calls, HANG_ADVICE, LAST_WORDS } from "./calls.js";
import { type FromModule, packRequest, type ToModule } from "./module-messages.js";

const THREAD_FILE = join(packageRoot, "dist", "module-thread.js");

/** A user's module, in a thread of its own for one run. */
export class ModuleLink implements Link {
  private readonly thread: Worker;
  private readonly calls: Calls;
  private readonly ended: Promise<unknown>;
  private readonly path: string;

  constructor({ planner: path, plannerPatience }: Settings) {
    this.path = path;
    const calls = new Calls(path, plannerPatience, (cause) =>
      calls.fail(new NoAnswer(`${cause}, and seems to hang. ${HANG_ADVICE}.`)),
    );
    this.calls = calls;
    this.thread = new Worker(THREAD_FILE, { workerData: path, stdout: true });
    this.thread.on("message", (message: FromModule) => {
      if ("log" in message) process.stderr.write(message.log);
      else if ("answer" in message) calls.answer(JSON.parse(message.answer));
      else if ("failure" in message) calls.fail(new NoAnswer(message.failure));
      else calls.fail(fileError(path, undefined, ...message.unloadable));
    });
    this.thread.on("error", (error) => calls.fail(new NoAnswer(describeThrow(error), true)));
    this.thread.on("exit", (status) => calls.fail(new NoAnswer(`It exited with status ${status}.`, true)));
    this.ended = new Promise((resume) => this.thread.on("exit", resume));
  }

  /** Waits until the module is imported. One that cannot be is bad input. */
  async load(): Promise<void> {
    try {
      await this.calls.make(() => {});
      // A run that turns out to be bad input never starts or closes the link.
      this.thread.unref();
    } catch (error) {
      await this.close();
      if (!(error instanceof NoAnswer)) throw error;
      const mend = `Run "node ${this.path}" to see where it fails`;
      throw fileError(this.path, undefined, `it cannot be loaded. ${error.message.replace(/\.$/, "")}`, mend);
    }
  }

  start(world: PlannerWorld): this {
    this.thread.ref();
    // What the module writes must not land among the results.
    this.thread.stdout.on("data", (bytes) => process.stderr.write(bytes));
    this.send({ world });
    return this;
  }

  plan(request: PlannerRequest): Promise<unknown> {
    return this.calls.make(() => this.send(packRequest(request)));
  }

  async close(): Promise<void> {
    if (this.calls.close()) {
      this.send(null);
      await atMost(LAST_WORDS, this.ended);
    }
    await this.discard();
  }

  async discard(): Promise<void> {
    await this.thread.terminate();
  }

  private send(message: ToModule): void {
    this.thread.postMessage(message);
  }
}

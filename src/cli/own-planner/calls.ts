import { NoAnswer } from "../../planners/external/link.js";
import { formatDuration } from "../../report/text/words.js";
import { note } from "../terminal.js";

/** Milliseconds after which the user is told what the run is waiting for. */
const LONG_WAIT = 5000;
/** Milliseconds that a planner gets to finish its own work, such as saving a file, when the run is over. */
export const LAST_WORDS = 5000;

interface Pending {
  readonly since: number;
  readonly timers: NodeJS.Timeout[];
  resolve(answer: unknown): void;
  reject(error: unknown): void;
}

/** Calls to a planner in another thread or process, one at a time, none of which can hold a run up unnoticed. */
export class Calls {
  private pending: Pending | undefined;
  private failure: Error | undefined;
  private hasSaidWaiting = false;

  /** `patience` is in seconds, and `giveUp` is told when a call has used it up. `hint` follows the note of a long wait. */
  constructor(
    private readonly name: string,
    private readonly patience: number | undefined,
    private readonly giveUp: (cause: string) => void,
    private readonly hint = "",
  ) {}

  get isWaiting(): boolean {
    return this.pending !== undefined;
  }

  get hasFailed(): boolean {
    return this.failure !== undefined;
  }

  make(send: () => void): Promise<unknown> {
    const { patience, name } = this;
    if (this.failure) return Promise.reject(this.failure);
    const sayWaiting = (): void => {
      if (!this.hasSaidWaiting) note(`Still waiting for ${name} to answer.${this.hint} Ctrl-C ends the run.`);
      this.hasSaidWaiting = true;
    };
    const timers = [setTimeout(sayWaiting, LONG_WAIT)];
    if (patience !== undefined) {
      timers.push(setTimeout(() => this.giveUp(`It gave no answer in ${formatDuration(patience)}`), patience * 1000));
    }
    return new Promise((resolve, reject) => {
      this.pending = { since: performance.now(), timers, resolve, reject };
      send();
    });
  }

  answer(value: unknown): void {
    this.settle()?.resolve(value);
  }

  /** Fails the call that is open, and every later one. The first cause is kept. */
  fail(error: Error): void {
    this.failure ??= error;
    this.settle()?.reject(this.failure);
  }

  /** Ends the calls, and says whether the planner is idle and sound, so that it may be left to end by itself. */
  close(): boolean {
    const { pending, hasFailed } = this;
    if (pending) {
      const taken = formatDuration((performance.now() - pending.since) / 1000);
      note(`Stopped while waiting for ${this.name}, which had not answered in ${taken}.`);
    }
    this.fail(new NoAnswer("It was stopped."));
    return !pending && !hasFailed;
  }

  private settle(): Pending | undefined {
    const { pending } = this;
    this.pending = undefined;
    for (const timer of pending?.timers ?? []) clearTimeout(timer);
    return pending;
  }
}

export const HANG_ADVICE = "If it needs longer, raise --planner-patience";

/** Waits for `work`, but no longer than this. */
export function atMost(milliseconds: number, work: Promise<unknown>): Promise<void> {
  return new Promise((resume) => {
    const timer = setTimeout(resume, milliseconds);
    work.then(() => {
      clearTimeout(timer);
      resume();
    });
  });
}

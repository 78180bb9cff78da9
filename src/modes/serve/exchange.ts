import { type Answer, readAnswer } from "./messages.js";
import { CallError } from "./rpc.js";

export const METHODS: readonly string[] = ["is_initialized", "invoke_planner", "get_location", "add_plan"];

/**
 * Where the run and its client meet. The run asks, and waits for an answer. A call that comes between two questions
 * waits for the next, so no result depends on how fast either side is.
 */
export class Exchange {
  private open: { instance: string; answer: (answer: Answer | undefined) => void } | undefined;
  private called = false;
  private closed = false;
  private readonly waiting: (() => void)[] = [];

  /** Answers one call of LSMART's planner protocol. */
  async call(method: string, args: readonly unknown[]): Promise<unknown> {
    if (!METHODS.includes(method)) {
      throw new CallError(`Unknown method ${JSON.stringify(method.slice(0, 80))}. Use ${METHODS.join(", ")}.`);
    }
    this.called = true;
    this.changed();
    if (method === "is_initialized") return true;
    const answer = method === "add_plan" ? readAnswer(args) : undefined;
    while (!this.open && !this.closed) await this.nextChange();
    const { open } = this;
    if (method === "invoke_planner") return open !== undefined;
    if (!open) throw new CallError(`${method}: the run has ended.`);
    if (!answer) return open.instance;
    this.open = undefined;
    open.answer(answer);
    return null;
  }

  /** Resolves once a client has called, or the exchange is closed. */
  async firstCall(): Promise<void> {
    while (!this.called && !this.closed) await this.nextChange();
  }

  /** Puts an instance up for `get_location`. Resolves to the answer, or to nothing if the exchange is closed first. */
  ask(instance: string): Promise<Answer | undefined> {
    if (this.closed) return Promise.resolve(undefined);
    return new Promise((answer) => {
      this.open = { instance, answer };
      this.changed();
    });
  }

  close(): void {
    this.closed = true;
    this.open?.answer(undefined);
    this.open = undefined;
    this.changed();
  }

  private nextChange(): Promise<void> {
    return new Promise((wake) => this.waiting.push(wake));
  }

  private changed(): void {
    for (const wake of this.waiting.splice(0)) wake();
  }
}

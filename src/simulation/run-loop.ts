import { InvalidPlan } from "../planning/invalid-plan.js";

/** Wall milliseconds between pauses. */
const PAUSE_EVERY = 100;

export interface RunControl {
  /** Ends the run early, with the result so far. */
  readonly signal?: AbortSignal;
  /** Is told, about ten times a second, what share of the run is done. */
  readonly onProgress?: (share: number) => void;
}

export interface RunEnd {
  readonly wallSeconds: number;
  /** The plan that ended the run, if one did. */
  readonly invalid?: InvalidPlan;
}

/** Breaks in a long computation, in which progress is shown and a signal can arrive. */
export class Pauses {
  private last = performance.now();

  get isDue(): boolean {
    return performance.now() - this.last >= PAUSE_EVERY;
  }

  async take(): Promise<void> {
    await new Promise((resume) => setTimeout(resume));
    this.last = performance.now();
  }
}

/** Repeats `cycle` until `shareDone` reaches 1, the signal comes, or a planner returns an invalid plan. */
export async function runLoop(
  { signal, onProgress }: RunControl,
  shareDone: () => number,
  cycle: () => Promise<void>,
): Promise<RunEnd> {
  const started = performance.now();
  const pauses = new Pauses();
  let invalid: InvalidPlan | undefined;
  const repeat = async (): Promise<void> => {
    while (shareDone() < 1 && !signal?.aborted) {
      await cycle();
      if (!pauses.isDue) continue;
      onProgress?.(shareDone());
      await pauses.take();
    }
  };
  const ended = new AbortController();
  // The signal must also end a run whose planner never answers.
  const stopped = new Promise((stop) => signal?.addEventListener("abort", stop, { signal: ended.signal }));
  try {
    await Promise.race([repeat(), stopped]);
  } catch (error) {
    if (error instanceof InvalidPlan) invalid = error;
    // A planner that is still waiting when the run is ended throws the signal's reason.
    else if (!signal?.aborted || error !== signal.reason) throw error;
  } finally {
    ended.abort();
  }
  return { wallSeconds: (performance.now() - started) / 1000, invalid };
}

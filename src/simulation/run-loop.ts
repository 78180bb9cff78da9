import { InvalidPlan } from "./invalid-plan.js";

/** Wall milliseconds between pauses, in which progress is shown and a signal can arrive. */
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

/** Repeats `cycle` until `shareDone` reaches 1, the signal comes, or a planner returns an invalid plan. */
export async function runLoop(
  { signal, onProgress }: RunControl,
  shareDone: () => number,
  cycle: () => Promise<void>,
): Promise<RunEnd> {
  const started = performance.now();
  let invalid: InvalidPlan | undefined;
  try {
    for (let paused = started; shareDone() < 1 && !signal?.aborted; ) {
      await cycle();
      if (performance.now() - paused < PAUSE_EVERY) continue;
      onProgress?.(shareDone());
      await new Promise((resume) => setTimeout(resume));
      paused = performance.now();
    }
  } catch (error) {
    if (error instanceof InvalidPlan) invalid = error;
    // A planner that is still waiting when the run is ended throws the signal's reason.
    else if (!signal?.aborted || error !== signal.reason) throw error;
  }
  return { wallSeconds: (performance.now() - started) / 1000, invalid };
}

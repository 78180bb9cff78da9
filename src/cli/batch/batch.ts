import type { Outcome, RunRequest } from "../../experiment/outcome.js";

/** A run, and the key under which it is journalled and queued. */
export interface KeyedRun {
  readonly key: string;
  readonly request: RunRequest;
}

/** Runs with distinct keys, and whom to tell of them. */
export interface Batch {
  readonly tasks: readonly KeyedRun[];
  /** Asks the backend to return without the runs that are left. */
  readonly signal: AbortSignal;
  /** Is called once for each run. */
  finished(task: KeyedRun, outcome: Outcome): void;
  advanced(task: KeyedRun, share: number): void;
}

/** Where runs are made: in this process, or by workers behind a queue. */
export interface Backend {
  make(batch: Batch): Promise<void>;
  close(): Promise<void>;
}

/** Something outside the executor that acts on robots at times of its own. */
export interface Alarm {
  /** Seconds; Infinity if it is never due again. */
  readonly nextTime: number;
  /** Is called when the executor has reached `nextTime`. */
  ring(): void;
}

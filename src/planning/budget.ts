/** How much a planner may do in one call to improve its first answer. */
export interface Effort {
  /** Rounds of large neighbourhood search (LNS) over the fleet; Infinity goes on until the time is up. */
  readonly lns: number;
  /** Wall seconds for a call, past which the robots not yet planned keep the paths that they have; or Infinity. */
  readonly timeBudget: number;
}

/** When a call that begins now must end, in milliseconds of `performance.now()`. */
export function deadlineOf({ timeBudget }: Pick<Effort, "timeBudget">): number {
  return timeBudget === Infinity ? Infinity : performance.now() + timeBudget * 1000;
}

/** Without a deadline the clock is not read, so the run repeats. */
export function hasPassed(deadline: number): boolean {
  return deadline !== Infinity && performance.now() > deadline;
}

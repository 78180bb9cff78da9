import jStat from "jstat";

/** A mean and its 95% interval. One value has no interval, and no values have no mean. */
export interface Estimate {
  mean: number | null;
  low: number | null;
  high: number | null;
}

export interface Difference extends Estimate {
  /** Whether the interval leaves out zero. */
  significant: boolean;
}

/** The mean of a sample, with Student's interval. */
export function estimate(values: readonly number[]): Estimate {
  const count = values.length;
  if (count === 0) return { mean: null, low: null, high: null };
  // Summed from the first value, so that equal values have exactly that mean and no spread.
  const mean = values[0] + values.reduce((sum, value) => sum + (value - values[0]), 0) / count;
  if (count === 1) return { mean, low: null, high: null };
  const variance = values.reduce((sum, value) => sum + (value - mean) ** 2, 0) / (count - 1);
  const halfWidth = jStat.studentt.inv(0.975, count - 1) * Math.sqrt(variance / count);
  return { mean, low: mean - halfWidth, high: mean + halfWidth };
}

/** `own` minus `other`, over the seeds that both have. Pairing takes out the luck of the starts and tasks. */
export function pairedDifference(own: ReadonlyMap<number, number>, other: ReadonlyMap<number, number>): Difference {
  const differences = [...own].flatMap(([seed, value]) => {
    const rival = other.get(seed);
    return rival === undefined ? [] : [value - rival];
  });
  const { mean, low, high } = estimate(differences);
  return { mean, low, high, significant: low !== null && high !== null && (low > 0 || high < 0) };
}

/** The fewest tasks per second in any stretch of `window` seconds from 0 to `end`. `completedAt` is in order. */
export function worstWindow(completedAt: readonly number[], end: number, window: number): number {
  let fewest = Infinity;
  // The count falls only when a task leaves the window, so the worst one opens at 0 or just after a task.
  for (let first = 0, past = 0; first <= completedAt.length; first++) {
    const opens = first === 0 ? 0 : completedAt[first - 1];
    if (first > 0 && opens + window > end) break;
    while (past < completedAt.length && completedAt[past] <= opens + window) past++;
    fewest = Math.min(fewest, past - first);
  }
  return fewest / window;
}

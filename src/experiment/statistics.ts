import jStat from "jstat";

/** A mean and its 95% interval. One value has no interval, and no values have no mean. */
export interface Estimate {
  mean: number | null;
  low: number | null;
  high: number | null;
}

export interface Difference extends Estimate {
  /** The mean, as a share of what it is taken from; null if that is 0. */
  relative: number | null;
  /** Of the two-sided paired t test, after any correction; null without two pairs. */
  p: number | null;
  /** Whether `p` is below 0.05. */
  significant: boolean;
}

/** The mean of a sample, with Student's interval. Its standard error is taken as at least `leastError`. */
export function estimate(values: readonly number[], leastError = 0): Estimate {
  const count = values.length;
  if (count === 0) return { mean: null, low: null, high: null };
  // Summed from the first value, so that equal values have exactly that mean and no spread.
  const mean = values[0] + values.reduce((sum, value) => sum + (value - values[0]), 0) / count;
  if (count === 1) return { mean, low: null, high: null };
  const variance = values.reduce((sum, value) => sum + (value - mean) ** 2, 0) / (count - 1);
  const halfWidth = jStat.studentt.inv(0.975, count - 1) * Math.max(leastError, Math.sqrt(variance / count));
  return { mean, low: mean - halfWidth, high: mean + halfWidth };
}

/**
 * `own` minus `other`, over the seeds that both have. Pairing takes out the luck of the starts and tasks.
 *
 * Counts come in whole steps of `resolution`, so a few gaps are often equal by luck, and a spread of 0 would make any gap
 * certain. They get the least spread that could have been seen: that of one gap being one step off.
 */
export function pairedDifference(
  own: ReadonlyMap<number, number>,
  other: ReadonlyMap<number, number>,
  resolution = 0,
): Difference {
  const pairs = [...own].flatMap(([seed, value]) => {
    const rival = other.get(seed);
    return rival === undefined ? [] : [{ rival, gap: value - rival }];
  });
  const gaps = pairs.map(({ gap }) => gap);
  const { mean, low, high } = estimate(gaps, gaps.some(Boolean) ? resolution / gaps.length : 0);
  const from = estimate(pairs.map(({ rival }) => rival)).mean;
  const p = mean === null || high === null ? null : pValue(mean, high - mean, pairs.length - 1);
  return { mean, low, high, relative: mean !== null && from ? mean / from : null, p, significant: isSignificant(p) };
}

function pValue(mean: number, halfWidth: number, freedom: number): number {
  if (halfWidth === 0) return mean === 0 ? 1 : 0;
  const t = (Math.abs(mean) / halfWidth) * jStat.studentt.inv(0.975, freedom);
  return 2 * jStat.studentt.cdf(-t, freedom);
}

function isSignificant(p: number | null): boolean {
  return p !== null && p < 0.05;
}

/** Holm's correction, in place: the chance that luck makes any of these significant is then at most 5%. */
export function correctForMany(differences: readonly Difference[]): void {
  const tested = differences.filter(({ p }) => p !== null).sort((a, b) => Number(a.p) - Number(b.p));
  let least = 0;
  tested.forEach((difference, index) => {
    least = Math.max(least, Math.min(1, Number(difference.p) * (tested.length - index)));
    difference.p = least;
    difference.significant = isSignificant(least);
  });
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

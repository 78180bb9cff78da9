import type { RunResult } from "../../modes/run/result.js";
import { formatCount, formatDuration, formatNumber } from "./words.js";

/** A row for each class of a mixed fleet. */
export function classRows({ classes }: RunResult): [string, string][] {
  if (classes.length < 2) return [];
  return classes.map(({ name, robots, throughput, meanTaskSeconds, longestTaskSeconds }) => {
    const mean = meanTaskSeconds === null ? "" : `mean task ${formatDuration(meanTaskSeconds)}, `;
    const hourly = `${formatNumber(throughput * 3600)} tasks per hour`;
    return [
      `  ${name}`,
      `${formatCount(robots, "robot")}, ${hourly}; ${mean}longest ${formatDuration(longestTaskSeconds)}`,
    ];
  });
}

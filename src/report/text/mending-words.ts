import { type CheckResult, timeInAll } from "../../modes/check/result.js";
import type { TimeFormat } from "./words.js";
import { formatNumber, formatShare } from "./words.js";

/** The share of the robots' time from which waiting is worth a word. */
const MUCH_WAITING = 0.05;

/** A mended plan's figures beside those of the plan given. Empty for a plain check. */
export function mendingRows(result: CheckResult, time: TimeFormat): [label: string, before: string, after: string][] {
  const { original, mending } = result;
  if (!original || !mending || result.verdict === "invalid") return [];
  const seconds = (value: number | null): string => (value === null ? "–" : time(value));
  const change = (before: number | null, after: number | null): string => {
    const share = before && after !== null ? after / before - 1 : 0;
    return Math.abs(share) < 0.005 ? "" : ` (${formatShare(Math.abs(share))} ${share < 0 ? "less" : "more"})`;
  };
  const times = (label: string, before: number | null, after: number | null): [string, string, string] => [
    label,
    seconds(before),
    seconds(after) + change(before, after),
  ];
  return [
    ["Verdict", original.verdict, result.verdict],
    ["Rings", formatNumber(original.rings), formatNumber(result.rings)],
    ["Moves added", "–", formatNumber(mending.movesAdded)],
    times("Makespan", original.makespan, result.makespan),
    times("Total time", original.totalTime, mending.totalTime),
    times("Time lost to waits", original.waiting, mending.waiting),
  ];
}

/** Names the flags that would help this plan and have not been given, and one that did not help. */
export function mendingAdvice({ verdict, rings, arrivals, scenario, original, mending }: CheckResult): string[] {
  const advice: string[] = [];
  if (rings > 0 && verdict !== "invalid" && !scenario.repair)
    advice.push("--repair takes the rings out, and --paths FILE writes the new plan.");
  const { totalTime, waiting } = timeInAll(arrivals);
  if (waiting > MUCH_WAITING * totalTime && !scenario.reorder)
    advice.push(
      `Waits cost robots ${formatShare(waiting / totalTime)} of their time until they arrive, counting braking and starting again as well as standing held. Unless the plan came from --reorder, that flag may find a quicker order.`,
    );
  const gain = (original?.totalTime ?? Infinity) - (mending?.totalTime ?? 0);
  if (scenario.reorder && !scenario.repair && gain <= 0) advice.push("--reorder found no quicker order.");
  return advice;
}

import type { RunResult } from "../../modes/run/result.js";
import { cellName } from "../../site/grid.js";
import { formatCount, formatDuration, formatNumber } from "./words.js";

const BREAKDOWNS_SHOWN = 3;

/** What a summary says of a slow or failing planner and of scheduled faults; nothing if there were none. */
export function faultRows({ scenario, planning, faults }: RunResult): [label: string, value: string][] {
  const rows: [string, string][] = [];
  if (scenario.plannerLatency !== 0 || planning.failures > 0) {
    const failed = `${formatNumber(planning.failures)} failed or late`;
    const stood = `robots stood ${formatDuration(planning.unplannedSeconds)} in all for want of a plan`;
    rows.push(["Planner", `${formatCount(planning.calls, "call")}, ${failed}; ${stood}`]);
  }
  if (faults?.breakdowns.length) {
    const named = faults.breakdowns.slice(0, BREAKDOWNS_SHOWN).map(({ robot, start, end, ...cell }) => {
      const length = end === null ? "good" : formatDuration(end - start);
      return `robot ${robot} by ${cellName(cell)} at ${formatDuration(start)} for ${length}`;
    });
    const more = faults.breakdowns.length - named.length;
    rows.push(["Breakdowns", [...named, ...(more > 0 ? [`${formatNumber(more)} more`] : [])].join("; ")]);
  }
  if (faults?.goalsMoved) rows.push(["Diverted", `${formatCount(faults.goalsMoved, "goal")} that faults had cut off`]);
  return rows;
}

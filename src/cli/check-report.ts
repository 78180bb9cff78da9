import { CellTime } from "../metrics/cell-time.js";
import { ActivityClock, type RobotTime } from "../metrics/robot-time.js";
import type { Check } from "../modes/check/check.js";
import type { CheckResult } from "../modes/check/result.js";
import { checkPage } from "../report/page/check-page.js";
import type { Footage } from "../report/page/map-data.js";
import { CHECK_GROUPS } from "./commands/check-groups.js";
import type { ReplayWindow } from "./replay-window.js";
import { startRecording, writeReport } from "./report.js";

/** Starts recording a check. Returns what writes its report once it has ended. */
export function startCheckReport(
  { setup, driven }: Check,
  folder: string,
  command: string,
  window: ReplayWindow,
): (result: CheckResult) => void {
  const { grid, plan, fleet } = setup;
  const { cellSize, physics } = setup.settings;
  const map = { grid, cellSize, fleet, physics, seconds: 0, stretches: [] };
  const bearing = ["map", "scen", ...Object.values(CHECK_GROUPS).flatMap((group) => Object.keys(group))];
  const write = (result: CheckResult, footage: Footage, robotTime?: RobotTime): void =>
    writeReport(folder, command, (kit) => checkPage({ result, setup, footage, robotTime, bearing }, kit));
  if (!driven) return (result) => write(result, map);

  const { executor } = driven.execution;
  const cellTime = new CellTime(grid, plan.robots);
  const clock = new ActivityClock(plan.robots);
  executor.observe(cellTime);
  executor.observe(clock);
  const goalOf = ({ id }: { id: number }): number => plan.cells[plan.steps * plan.robots + id];
  const recorder = startRecording(driven.execution, { window, goalOf });
  return (result) => {
    const seconds = executor.time;
    cellTime.settle(seconds);
    write(result, { ...map, seconds, stretches: recorder.finish(), cellTime }, clock.shares(seconds));
  };
}

import type { RunResult } from "../modes/run/result.js";
import type { Simulation } from "../modes/run/simulation.js";
import { runPage } from "../report/page/run-page.js";
import type { ReplayWindow } from "./replay-window.js";
import { startRecording, writeReport } from "./report.js";

/** Starts recording a simulation. Returns what writes its report once it has ended. */
export function startRunReport(
  simulation: Simulation,
  folder: string,
  command: string,
  window: ReplayWindow,
): (result: RunResult) => void {
  const { execution, cellTime, log, monitor } = simulation;
  const { settings, world, fleet } = simulation.setup;
  const recorder = startRecording(execution, {
    window,
    goalOf: ({ id, goalsServed }) => world.work.goal(id, goalsServed),
    isLoaded: ({ id }) => simulation.shift?.loaded[id] === 1,
    collisions: () => monitor.collisions,
  });
  return (result) => {
    const seconds = result.simulatedSeconds;
    cellTime.settle(seconds);
    const { cellSize, physics } = settings;
    const footage = {
      grid: world.grid,
      cellSize,
      fleet,
      seconds,
      stretches: recorder.finish(),
      cellTime,
      physics,
      loads: !!result.orders,
    };
    writeReport(folder, command, (kit) => runPage(result, log.times(seconds), footage, kit));
  };
}

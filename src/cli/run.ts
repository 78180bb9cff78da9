import { join } from "node:path";
import { setFlagsFromString } from "node:v8";
import type { RunResult } from "../modes/run/result.js";
import { Simulation } from "../modes/run/simulation.js";
import { summariseRun } from "../report/text/run-summary.js";
import { buildSetup } from "../scenario/setup.js";
import { commandLine } from "./command-line.js";
import { AtomicFile, writeAtomically } from "./files.js";
import { flagLayer, type OutputFlags } from "./flags.js";
import { loadJob, scenarioLayer } from "./load.js";
import { loadPlanner } from "./planner.js";
import { readReplayWindow } from "./replay-window.js";
import { toJson, warn, withProgress } from "./terminal.js";
import { startTrace } from "./trace.js";

export async function runCommand(scenario: string | undefined, flags: OutputFlags): Promise<void> {
  const job = await loadJob(...(scenario === undefined ? [] : [scenarioLayer(scenario)]), flagLayer(flags));
  const simulation = new Simulation(buildSetup(job), await loadPlanner(job.settings));
  holdYoungGeneration();
  await runAndReport(simulation, commandLine("run", scenario, flags), flags);
}

/**
 * V8 doubles its young generation whenever the survivors of all collections so far would fill it, so a long run ends up
 * with the largest, needed or not. A fleet that does need it has it within a second.
 */
function holdYoungGeneration(): void {
  setTimeout(() => setFlagsFromString("--semi-space-growth-factor=1"), 1000).unref();
}

/**
 * Runs a simulation, writes what the flags ask for, and sets the exit status. `signal` ends it as Ctrl-C does.
 * `command` is the command line that repeats it.
 */
export async function runAndReport(
  simulation: Simulation,
  command: string,
  flags: OutputFlags,
  signal?: AbortSignal,
): Promise<RunResult> {
  const window = await readReplayWindow(flags, simulation.setup.settings.duration);
  const trace = await startTrace(simulation.execution, flags);
  const tasks = flags.out === undefined ? undefined : await startTaskList(simulation, join(flags.out, "tasks.csv"));
  // The charts are slow to load, and most runs need none.
  const report =
    flags.out === undefined
      ? undefined
      : (await import("./run-report.js")).startRunReport(simulation, flags.out, command, window);
  const ended = await withProgress((control) =>
    simulation.run({ ...control, signal: AbortSignal.any([control.signal, signal].filter((given) => !!given)) }),
  );
  const result = simulation.setup.settings.requirements
    ? (await import("../report/text/missed-requirements.js")).withMissedRequirements(simulation, ended)
    : ended;
  process.stdout.write(flags.json ? toJson(result) : summariseRun(result, simulation.setup.world));
  result.warnings.forEach(warn);
  trace?.finish();
  tasks?.finish();
  if (flags.out !== undefined) writeAtomically(join(flags.out, "result.json"), toJson(result));
  report?.(result);
  process.exitCode = result.status === "ok" ? 0 : 1;
  return result;
}

async function startTaskList({ log, setup }: Simulation, path: string): Promise<AtomicFile> {
  const list = new (await import("./task-list.js")).TaskList(setup.world.grid, 4, setup.orders !== undefined);
  const file = new AtomicFile(path);
  file.write(list.header);
  log.listen((task) => file.write(list.line(task)));
  return file;
}

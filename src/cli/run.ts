import { join } from "node:path";
import { summariseRun } from "../report/run-summary.js";
import { buildSetup } from "../scenario/setup.js";
import type { RunResult } from "../simulation/result.js";
import { Simulation } from "../simulation/simulation.js";
import { AtomicFile, writeAtomically } from "./files.js";
import { flagLayer, type OutputFlags } from "./flags.js";
import { loadJob, scenarioLayer } from "./load.js";
import { loadPlanner } from "./planner.js";
import { TASKS_HEADER, taskLine } from "./task-list.js";
import { toJson, warn, withProgress } from "./terminal.js";
import { startTrace } from "./trace.js";

export async function runCommand(scenario: string | undefined, flags: OutputFlags): Promise<void> {
  const job = await loadJob(...(scenario === undefined ? [] : [scenarioLayer(scenario)]), flagLayer(flags));
  await runAndReport(new Simulation(buildSetup(job), await loadPlanner(job.settings)), flags);
}

/** Runs a simulation, writes what the flags ask for, and sets the exit status. `signal` ends it as Ctrl-C does. */
export async function runAndReport(
  simulation: Simulation,
  flags: OutputFlags,
  signal?: AbortSignal,
): Promise<RunResult> {
  const trace = await startTrace(simulation.execution, flags);
  const tasks = flags.out === undefined ? undefined : startTaskList(simulation, join(flags.out, "tasks.csv"));
  const result = await withProgress((control) =>
    simulation.run({ ...control, signal: AbortSignal.any([control.signal, signal].filter((given) => !!given)) }),
  );
  process.stdout.write(flags.json ? toJson(result) : summariseRun(result, simulation.setup.world.grid.name));
  result.warnings.forEach(warn);
  trace?.finish();
  tasks?.finish();
  if (flags.out !== undefined) writeAtomically(join(flags.out, "result.json"), toJson(result));
  process.exitCode = result.status === "ok" ? 0 : 1;
  return result;
}

function startTaskList({ log, setup }: Simulation, path: string): AtomicFile {
  const file = new AtomicFile(path);
  file.write(TASKS_HEADER);
  log.listen((task) => file.write(taskLine(setup.world.grid, task)));
  return file;
}

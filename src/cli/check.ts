import { join } from "node:path";
import type { KeyedDocument } from "../formats/document.js";
import { isRecord, looksLikeDocument, readDocument, valueIn } from "../formats/document.js";
import { drawnKeys } from "../formats/maps/pogema.js";
import { writePaths } from "../formats/plans/plan-writers.js";
import { firstLine } from "../formats/text.js";
import { axesCalled } from "../modes/check/axes.js";
import type { Check } from "../modes/check/check.js";
import { prepareCheck } from "../modes/check/prepare.js";
import type { CheckResult } from "../modes/check/result.js";
import { buildCheckSetup, type CheckSetup } from "../modes/check/setup.js";
import { summariseCheck } from "../report/text/check-summary.js";
import { fileOf, type Job } from "../scenario/job.js";
import { matchKey } from "../scenario/keys.js";
import { namesFile } from "../scenario/resolve.js";
import { SETTING_KEYS } from "../scenario/schema.js";
import type { RunControl } from "../simulation/run-loop.js";
import { commandLine } from "./command-line.js";
import { AtomicFile, readTextFile, writeAtomically } from "./files.js";
import { flagLayer, type OutputFlags } from "./flags.js";
import { beside, loadJob, scenarioLayer } from "./load.js";
import { readReplayWindow } from "./replay-window.js";
import { TaskList } from "./task-list.js";
import { toJson, warn, withProgress } from "./terminal.js";
import { startTrace } from "./trace.js";

const INTERRUPTED = 130;

export async function checkCommand(path: string, flags: CheckFlags): Promise<void> {
  const axes = axesCalled(flags.axes ?? "auto");
  const window = await readReplayWindow(flags);
  const given = buildCheckSetup(await loadCheckJob(flags), readTextFile(path), axes);
  // Opened first, so that a path which cannot be written fails before the work is done.
  const pathsFile = flags.paths === undefined ? undefined : new AtomicFile(flags.paths);
  const resultFile = flags.out === undefined ? undefined : new AtomicFile(join(flags.out, "result.json"));
  const check = await unlessStopped((control) => prepareCheck(given, control));
  if (!check) return;
  const { setup } = check;
  const trace = check.driven && (await startTrace(check.driven.execution, flags));
  const report =
    flags.out === undefined
      ? undefined
      : (await import("./check-report.js")).startCheckReport(
          check,
          flags.out,
          commandLine("check", path, flags),
          window,
        );
  const result = await unlessStopped((control) => check.run(control));
  if (!result) return;
  process.stdout.write(flags.json ? toJson(result) : summariseCheck(result, setup));
  result.warnings.forEach(warn);
  if (flags.trace !== undefined && !trace) warn(`An invalid plan is not driven, so ${flags.trace} is not written.`);
  trace?.finish();
  if (pathsFile && result.verdict === "executable") writePlan(check, result, pathsFile);
  else if (pathsFile) warn(`Robots cannot drive the plan, so ${flags.paths} is not written.`);
  resultFile?.write(toJson(result));
  resultFile?.finish();
  if (flags.out !== undefined) writeAtomically(join(flags.out, "tasks.csv"), taskList(result, setup));
  report?.(result);
  process.exitCode = result.verdict === "executable" ? 0 : 1;
}

/** Undefined if the user stops the work. */
async function unlessStopped<Result>(work: (control: RunControl) => Promise<Result>): Promise<Result | undefined> {
  return withProgress((control) =>
    work(control).catch((error) => {
      if (!control.signal?.aborted) throw error;
      warn("Stopped before the plan had been driven, so there is no verdict.");
      process.exitCode = INTERRUPTED;
      return undefined;
    }),
  );
}

function writePlan({ setup, driven }: Check, { plan }: CheckResult, file: AtomicFile): void {
  writePaths(setup.grid, setup.plan, (text) => file.write(text));
  file.finish();
  if (setup.transposed)
    warn("The written plan has the cells as they were read, transposed, and gives them as (row,col).");
  else if (plan.axes === "x-y")
    warn("The written plan gives cells as (row,col), where the one given had (x,y). Check it without --axes x-y.");
  if (setup.fleet.some(({ size }) => size > 1))
    warn("The written plan has only the top-left cell of a large robot. Give `ddrsim check` the same --fleet.");
  const routes = driven?.routes;
  if (routes?.starts.some(({ heading }, robot) => routes.movesOf(robot) > 0 && heading !== routes.heading(robot, 0)))
    warn("The written plan has no headings. In a check of it, robots start facing their first move, so times differ.");
}

/** `--map` may also name a scenario, or a League problem, of which only the map is taken. */
async function loadCheckJob(flags: CheckFlags): Promise<Job> {
  const job = await loadJob(flagLayer(flags));
  const file = fileOf(job, flags.map);
  const document = looksLikeDocument(firstLine(file, "a map").text) ? readDocument(file) : undefined;
  if (document && isScenario(document)) {
    const scenario = scenarioLayer(flags.map);
    // The plan says how many robots there are.
    const values = Object.entries(scenario.values).filter(([key]) => !matchKey(key, ["robots"]));
    return loadJob({ ...scenario, values: Object.fromEntries(values) }, flagLayer({ ...flags, map: undefined }));
  }
  const named = document?.get("mapFile");
  if (typeof named !== "string") return job;
  const warnings = [`${flags.map}: only its map is used, and not its robots, tasks or delays.`];
  return loadJob({ ...flagLayer({ ...flags, map: beside(flags.map, named) }), warnings });
}

/** POGEMA's and libMultiRobotPlanning's maps have the key `map` too. */
function isScenario(document: KeyedDocument): boolean {
  const map = document.get("map");
  if (document.get("places") !== undefined || namesFile("map", map)) return true;
  const isPogema = drawnKeys(document).length > 0 && /[#$!]/.test(String(map));
  const isOurs = isRecord(map) ? valueIn(map, "kind") !== undefined : map !== undefined && !isPogema;
  return isOurs && Object.keys(document.values).every((key) => matchKey(key, SETTING_KEYS));
}

/** Each robot has one task, which is to reach its last cell and be served there. */
function taskList({ arrivals }: CheckResult, { grid, plan }: CheckSetup): string {
  const list = new TaskList(grid, 4);
  const lines = arrivals
    .map(({ robot, seconds, serviceSeconds = 0 }) => ({ robot, completed: seconds + serviceSeconds }))
    .sort((a, b) => a.completed - b.completed)
    .map(({ robot, completed }) =>
      list.line({ robot, cell: plan.cells[plan.steps * plan.robots + robot], assigned: 0, completed }),
    );
  return list.header + lines.join("");
}

export interface CheckFlags extends OutputFlags {
  readonly map: string;
  readonly axes?: string;
  readonly paths?: string;
}

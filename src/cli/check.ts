import { join } from "node:path";
import { looksLikeDocument, readDocument } from "../formats/document.js";
import { firstLine } from "../formats/text.js";
import { axesCalled } from "../modes/check/axes.js";
import { Check } from "../modes/check/check.js";
import type { CheckResult } from "../modes/check/result.js";
import { buildCheckSetup, type CheckSetup } from "../modes/check/setup.js";
import { summariseCheck } from "../report/text/check-summary.js";
import { fileOf, type Job } from "../scenario/job.js";
import { commandLine } from "./command-line.js";
import { AtomicFile, readTextFile, writeAtomically } from "./files.js";
import { flagLayer, type OutputFlags } from "./flags.js";
import { beside, loadJob } from "./load.js";
import { readReplayWindow } from "./replay-window.js";
import { TASKS_HEADER, taskLine } from "./task-list.js";
import { toJson, warn, withProgress } from "./terminal.js";
import { startTrace } from "./trace.js";

const INTERRUPTED = 130;

export async function checkCommand(path: string, flags: CheckFlags): Promise<void> {
  const axes = axesCalled(flags.axes ?? "auto");
  const window = await readReplayWindow(flags);
  const setup = buildCheckSetup(await loadCheckJob(flags), readTextFile(path), axes);
  const check = new Check(setup);
  const trace = check.driven && (await startTrace(check.driven.execution, flags));
  const resultFile = flags.out === undefined ? undefined : new AtomicFile(join(flags.out, "result.json"));
  const report =
    flags.out === undefined
      ? undefined
      : (await import("./check-report.js")).startCheckReport(
          check,
          flags.out,
          commandLine("check", path, flags),
          window,
        );
  const result = await withProgress((control) =>
    check.run(control).catch((error) => {
      if (!control.signal?.aborted) throw error;
    }),
  );
  if (!result) {
    warn("Stopped before the plan had been driven, so there is no verdict.");
    process.exitCode = INTERRUPTED;
    return;
  }
  process.stdout.write(flags.json ? toJson(result) : summariseCheck(result, setup));
  result.warnings.forEach(warn);
  if (flags.trace !== undefined && !trace) warn(`An invalid plan is not driven, so ${flags.trace} is not written.`);
  trace?.finish();
  resultFile?.write(toJson(result));
  resultFile?.finish();
  if (flags.out !== undefined) writeAtomically(join(flags.out, "tasks.csv"), taskList(result, setup));
  report?.(result);
  process.exitCode = result.verdict === "executable" ? 0 : 1;
}

/** `--map` may also name a League problem, whose map is then taken. */
async function loadCheckJob(flags: CheckFlags): Promise<Job> {
  const job = await loadJob(flagLayer(flags));
  const file = fileOf(job, flags.map);
  const named = looksLikeDocument(firstLine(file, "a map").text) && readDocument(file).get("mapFile");
  return typeof named === "string" ? loadJob(flagLayer({ ...flags, map: beside(flags.map, named) })) : job;
}

/** Each robot has one task, which is to reach its last cell. */
function taskList({ arrivals }: CheckResult, { grid, plan }: CheckSetup): string {
  const lines = arrivals
    .toSorted((a, b) => a.seconds - b.seconds)
    .map(({ robot, seconds }) =>
      taskLine(grid, { robot, cell: plan.cells[plan.steps * plan.robots + robot], assigned: 0, completed: seconds }),
    );
  return TASKS_HEADER + lines.join("");
}

export interface CheckFlags extends OutputFlags {
  readonly map: string;
  readonly axes?: string;
}

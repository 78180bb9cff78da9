import { readFileSync } from "node:fs";
import { join } from "node:path";
import { deflateSync } from "node:zlib";
import type { PageKit } from "../report/page/frame.js";
import { REPLAY_BUDGET, Recorder, type RecorderOptions } from "../report/replay/recorder.js";
import type { Execution } from "../simulation/execution.js";
import { writeAtomically } from "./files.js";
import { packageRoot, packageVersion } from "./package.js";
import { note } from "./terminal.js";

const pack = (bytes: Uint8Array): string => deflateSync(bytes).toString("base64");

export function startRecording(execution: Execution, options: Omit<RecorderOptions, "pack" | "budget">): Recorder {
  return new Recorder(execution, { ...options, pack, budget: REPLAY_BUDGET });
}

/** Writes report.html into a folder. `command` is the command line that gives its result again. */
export function writeReport(folder: string, command: string, render: (kit: PageKit) => string): void {
  const built = (name: string): string => readFileSync(join(packageRoot, "dist", name), "utf8");
  const kit = { style: built("report.css"), script: built("viewer.js"), pack, version: packageVersion(), command };
  const path = join(folder, "report.html");
  writeAtomically(path, render(kit));
  note(`The report is in ${path}.`);
}

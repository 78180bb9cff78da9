import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";

export const hasPython = spawnSync("python3", ["--version"]).status === 0;
if (!hasPython) {
  if (process.env.CI === "true") throw new Error("The tests of planner programs need python3. Install it.");
  console.warn("Skipping the tests of planner programs, which need python3.");
}

/** A Python planner whose robots stand still. `body` runs for each request, with `answer` ready to print. */
export const pythonPlanner = (body: string) => `
import json, os, signal, subprocess, sys, time
world = json.loads(sys.stdin.readline())
for line in sys.stdin:
    request = json.loads(line)
    answer = json.dumps([[[robot["row"], robot["col"]]] for robot in request["robots"]])
    ${body}
`;

/** A process that has ended, and that nobody has reaped yet, is not running. */
export function isRunning(pid: number) {
  try {
    process.kill(pid, 0);
    return process.platform !== "linux" || !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, "utf8"));
  } catch {
    return false;
  }
}

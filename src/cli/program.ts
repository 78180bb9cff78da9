import type { Command } from "commander";
import { addCheck } from "./commands/check.js";
import { addCompare } from "./commands/compare.js";
import { addMap } from "./commands/map.js";
import { addPlan } from "./commands/plan.js";
import { addRun } from "./commands/run.js";
import { addServe } from "./commands/serve.js";
import { addValidate } from "./commands/validate.js";
import { addWorker } from "./commands/worker.js";

/** Adds every command, with its flags, to `program`. Each loads its own code only when it is run. */
export function addCommands(program: Command): Command {
  for (const add of [addRun, addCheck, addPlan, addCompare, addValidate, addServe, addWorker, addMap]) add(program);
  return program;
}

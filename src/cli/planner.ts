import { hasOwnPlanner, linkedPlanner } from "../scenario/own-planner-setup.js";
import { builtInPlanner, type PlannerFactory } from "../scenario/planner-setup.js";
import type { Settings } from "../scenario/schema.js";
import { ModuleLink } from "./own-planner/module-link.js";
import { programOf, requireProgram } from "./own-planner/program-files.js";
import { ProgramLink } from "./own-planner/program-link.js";

/** The planner that the settings name, for one run: a built-in one, or a user's program or module. */
export async function loadPlanner(settings: Settings): Promise<PlannerFactory> {
  if (!hasOwnPlanner(settings)) return builtInPlanner;
  const program = programOf(settings);
  if (program) {
    requireProgram(program);
    return linkedPlanner((world) => new ProgramLink(settings, world));
  }
  const link = new ModuleLink(settings);
  await link.load();
  return linkedPlanner((world) => link.start(world));
}

const checked = new Set<string>();

/** Refuses a user's planner that cannot be started, without asking it for a plan. */
export async function checkPlanner(settings: Settings): Promise<void> {
  const program = programOf(settings);
  const name = JSON.stringify(program ?? settings.planner);
  if (!hasOwnPlanner(settings) || checked.has(name)) return;
  if (program) requireProgram(program);
  else {
    const link = new ModuleLink(settings);
    await link.load();
    await link.discard();
  }
  checked.add(name);
}

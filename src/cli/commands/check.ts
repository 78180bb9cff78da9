import type { Command } from "commander";
import type { CheckFlags } from "../check.js";
import { addOutputFlags, addSettings, addTraceFlags } from "../flags.js";
import { CHECK_GROUPS } from "./check-groups.js";

export function addFlags(command: Command): void {
  command
    .optionsGroup("Plan:")
    .requiredOption("--map <FILE>", "the map that the plan was made for, or a scenario with its map and places")
    .option("--scen <FILE>", "a Moving AI .scen file, whose starts and goals the plan must keep")
    .option(
      "--axes <row-col|x-y>",
      "the order of the plan's coordinates (the format's own, unless only the other fits)",
    );
  addTraceFlags(addOutputFlags(addSettings(command, CHECK_GROUPS)))
    .option("--paths <FILE>", "write the plan as (row,col), after any mending, if robots can drive it")
    .action(async (plan: string, flags: CheckFlags) => (await import("../check.js")).checkCommand(plan, flags));
}

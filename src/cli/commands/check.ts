import type { Command } from "commander";
import { addOutputFlags, addSettings, addTraceFlags, type OutputFlags } from "../flags.js";
import { CHECK_GROUPS } from "./check-groups.js";

export interface CheckFlags extends OutputFlags {
  readonly map: string;
  readonly axes?: string;
}

export function addFlags(command: Command): void {
  command
    .optionsGroup("Plan:")
    .requiredOption("--map <FILE>", "the map that the plan was made for")
    .option("--scen <FILE>", "a Moving AI .scen file, whose starts and goals the plan must keep")
    .option(
      "--axes <row-col|x-y>",
      "the order of the plan's coordinates (the format's own, unless only the other fits)",
    );
  addTraceFlags(addOutputFlags(addSettings(command, CHECK_GROUPS))).action(async (plan: string, flags: CheckFlags) =>
    (await import("../check.js")).checkCommand(plan, flags),
  );
}

import type { Command } from "commander";
import { requirementSettings } from "../../scenario/settings/validation.js";
import { addOutputFlags, addSettings } from "../flags.js";
import type { ValidateFlags } from "../validate.js";
import { JOBS_FLAG, SEEDED_GROUPS } from "./compare.js";

export function addFlags(command: Command): void {
  command
    .optionsGroup("Validation:")
    .option("--find-fleet", "search for the smallest number of robots that passes")
    .option("--max-robots <N>", "the largest fleet that the search may try")
    .option("--explain", "find the site's capacity, and what limits it")
    .option(...JOBS_FLAG);
  addOutputFlags(addSettings(command, { Requirements: requirementSettings, ...SEEDED_GROUPS }))
    .option("--junit <FILE>", "write the verdicts as JUnit XML")
    .action(async (scenario: string, flags: ValidateFlags) =>
      (await import("../validate.js")).validateCommand(scenario, flags),
    );
}

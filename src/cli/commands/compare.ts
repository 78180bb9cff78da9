import type { Command } from "commander";
import { MODES } from "../../experiment/outcome.js";
import { discreteSettings } from "../../scenario/settings/discrete.js";
import { seedSettings } from "../../scenario/settings/validation.js";
import type { CompareFlags } from "../compare.js";
import { addOutputFlags, addSettings } from "../flags.js";
import { RUN_GROUPS } from "./run.js";

export const JOBS_FLAG = ["--jobs <N>", "runs to make at a time (one for each core)"] as const;

const { seed: _seed, ...unseededWorld } = RUN_GROUPS.World;

/** The settings of a run that is repeated over seeds. */
export const SEEDED_GROUPS = { Seeds: seedSettings, ...RUN_GROUPS, World: unseededWorld };

export function addFlags(command: Command): void {
  command
    .optionsGroup("Experiment:")
    .option(`--mode <${MODES.join("|")}>`, "run in continuous time, plan in steps, or do both side by side")
    .option("--baseline <LABEL>", "take differences from this entry, and not from the best")
    .option(...JOBS_FLAG)
    .option("--queue <redis://…>", "put the runs on a queue, for `ddrsim worker` to make")
    .option("--shard <i/n>", "make only part i of n; the command without it merges the parts");
  addOutputFlags(addSettings(command, { ...SEEDED_GROUPS, Discrete: discreteSettings })).action(
    async (experiment: string, flags: CompareFlags) =>
      (await import("../compare.js")).compareCommand(experiment, flags),
  );
}

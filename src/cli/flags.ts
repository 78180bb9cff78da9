import { type Command, Option } from "commander";
import type * as z from "zod";
import { settingInfo } from "../scenario/fields.js";
import type { Layer } from "../scenario/resolve.js";
import { SETTING_KEYS } from "../scenario/schema.js";

/** What commander hands to an action. */
export type Flags = Readonly<Record<string, unknown>>;

/** The flags that say where results go. They are not settings, because they do not change a result. */
export interface OutputFlags extends Flags {
  readonly json?: boolean;
  readonly out?: string;
  readonly trace?: string;
  readonly traceInterval?: string;
  readonly replayWindow?: string;
}

export function flagName(key: string): string {
  return `--${key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

/** Gives a command a flag for each setting, under the heading of its group. */
export function addSettings(command: Command, groups: Record<string, Record<string, z.ZodType>>): Command {
  for (const [heading, settings] of Object.entries(groups)) {
    for (const [key, schema] of Object.entries(settings)) {
      const { value, help, shown } = settingInfo.get(schema) ?? { help: "" };
      const option = new Option(`${flagName(key)}${value ? ` <${value}>` : ""}`, shown ? `${help} (${shown})` : help);
      command.addOption(option.helpGroup(`${heading}:`));
      // A switch that a scenario has turned on needs a way to be turned off.
      if (!value)
        command.addOption(new Option(flagName(key).replace("--", "--no-")).helpGroup(`${heading}:`).hideHelp());
    }
  }
  return command;
}

export function addOutputFlags(command: Command): Command {
  return command
    .optionsGroup("Output:")
    .option("--json", "print the result as one JSON object")
    .option("--out <DIR>", "write the result's files into this folder");
}

export function addTraceFlags(command: Command): Command {
  return command
    .optionsGroup("Output:")
    .option("--trace <FILE.csv>", "write every robot's pose at every sample")
    .option("--trace-interval <TIME>", "time between samples (0.1 s)")
    .option("--replay-window <FROM-TO>", "the times that the report replays, such as 2h-2h10min (all that fits)");
}

/** The settings among the flags. */
export function flagLayer(flags: Flags): Layer {
  return {
    values: Object.fromEntries(Object.entries(flags).filter(([key]) => SETTING_KEYS.includes(key))),
    where: flagName,
  };
}

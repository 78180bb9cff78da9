import type { Command } from "commander";
import { recipeSettings } from "../../scenario/settings/map.js";
import { addSettings } from "../flags.js";

export function addFlags(command: Command): void {
  addSettings(command, { Map: recipeSettings })
    .optionsGroup("Output:")
    .option("--json", "give the map as one JSON object, which --map reads too")
    .option("--out <FILE>", "write the map to this file, not to stdout")
    .action(async (kind: string, flags) => (await import("../map.js")).mapCommand(kind, flags));
}

import type { Command } from "commander";
import { plannerSettings } from "../../scenario/settings/planner.js";
import { serveSettings } from "../../scenario/settings/serve.js";
import { addOutputFlags, addSettings, addTraceFlags } from "../flags.js";
import type { ServeFlags } from "../serve.js";
import { RUN_GROUPS } from "./run.js";

export function addFlags(command: Command): void {
  command
    .optionsGroup("Client:")
    .option("--port <P>", "the TCP port to listen on; 0 takes a free one", "8182")
    .option("--host <ADDRESS>", "the address to listen on; clients are not authenticated", "127.0.0.1");
  // Of the built-in planner's settings, only guidance bears on the fail policy.
  const groups = {
    Client: serveSettings,
    ...RUN_GROUPS,
    Orders: {},
    Battery: {},
    Planner: { guidance: plannerSettings.guidance },
  };
  addTraceFlags(addOutputFlags(addSettings(command, groups)))
    .option("--stats <FILE.json>", "write the keys of LSMART's stats.json")
    .action(async (scenario: string | undefined, flags: ServeFlags) =>
      (await import("../serve.js")).serveCommand(scenario, flags),
    );
}

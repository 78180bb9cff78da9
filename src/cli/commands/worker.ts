import type { Command } from "commander";
import type { WorkerFlags } from "../worker.js";
import { JOBS_FLAG } from "./compare.js";

export function addFlags(command: Command): void {
  command
    .requiredOption("--queue <redis://…>", "the queue that `ddrsim compare --queue` fills")
    .option(...JOBS_FLAG)
    .option(
      "--allow-planner <FILE|COMMAND...>",
      "planners that runs may use: this machine's copy of a module, or a whole command in quotes",
    )
    .action(async (flags: WorkerFlags) => (await import("../worker.js")).workerCommand(flags));
}

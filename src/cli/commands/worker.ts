import type { Command } from "commander";
import type { WorkerFlags } from "../worker.js";
import { JOBS_FLAG } from "./compare.js";

export function addFlags(command: Command): void {
  command
    .requiredOption("--queue <redis://…>", "the queue that `ddrsim compare --queue` fills")
    .option(...JOBS_FLAG)
    .option("--allow-planner <FILE...>", "planner modules that runs may use: this machine's copies of them")
    .action(async (flags: WorkerFlags) => (await import("../worker.js")).workerCommand(flags));
}

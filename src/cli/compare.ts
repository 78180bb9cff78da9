import { basename, extname, join } from "node:path";
import type { CompareResult } from "../experiment/compare-result.js";
import { compare, requestsOf } from "../experiment/comparison.js";
import { summariseComparison, summariseShard } from "../report/text/compare-summary.js";
import { InputError } from "../site/input-error.js";
import type { Backend } from "./batch/batch.js";
import { Journal } from "./batch/journal.js";
import { Pool, readJobs } from "./batch/pool.js";
import { checkRunAndPlanner, inShard, runner, type Shard } from "./batch/runner.js";
import { commandLine } from "./command-line.js";
import { loadExperiment } from "./experiment-file.js";
import { writeAtomically } from "./files.js";
import type { OutputFlags } from "./flags.js";
import { writeReport } from "./report.js";
import { toJson, warn } from "./terminal.js";

export async function compareCommand(given: string, flags: CompareFlags): Promise<void> {
  const shard = flags.shard === undefined ? undefined : readShard(flags.shard);
  const jobs = await readJobs(flags.jobs);
  if (flags.queue !== undefined && flags.jobs !== undefined)
    warn("--jobs is not used with --queue. Give it to each worker.");
  const experiment = await loadExperiment(given, flags);
  experiment.warnings.forEach(warn);
  if (experiment.base.seed !== 1) warn(`seed is not used: the runs have the seeds 1 to ${experiment.seeds}.`);
  for (const request of requestsOf({ ...experiment, seeds: 1 }))
    await checkRunAndPlanner(request, flags.queue !== undefined);

  const backend = flags.queue === undefined ? new Pool(jobs) : await openQueue(flags.queue);
  let result: CompareResult;
  let journal: Journal | undefined;
  try {
    journal = openJournal(given, flags.out, shard);
    result = await compare(experiment, runner(backend, journal, shard));
  } finally {
    journal?.close();
    await backend.close();
  }
  const summary = shard ? summariseShard(result, journal?.folder ?? "") : summariseComparison(result);
  process.stdout.write(flags.json ? toJson(result) : summary);
  // Shards share the folder, and a part must never take the place of a whole result.
  if (flags.out !== undefined && !shard && !result.partial) await writeFiles(result, flags.out, given, flags);
  const own = requestsOf(experiment).filter((_, index) => inShard(index, shard));
  process.exitCode = result.runs.filter(({ status }) => status === "ok").length === own.length ? 0 : 1;
}

function readShard(given: string): Shard {
  const [index, count] = /^(\d{1,9})\/(\d{1,9})$/.exec(given.trim())?.slice(1).map(Number) ?? [0, 0];
  if (index >= 1 && index <= count) return { index, count };
  throw new InputError(`--shard: "${given}" does not fit. Give i/n with i from 1 to n, such as 2/8.`);
}

async function openQueue(url: string): Promise<Backend> {
  const [{ connect }, { Coordinator }] = await Promise.all([
    import("./batch/redis.js"),
    import("./batch/coordinator.js"),
  ]);
  return new Coordinator(await connect(url));
}

function openJournal(experiment: string, out: string | undefined, shard: Shard | undefined): Journal | undefined {
  const folder = out === undefined ? join(".ddrsim", basename(experiment, extname(experiment))) : join(out, "journal");
  try {
    return new Journal(folder, shard ? `shard-${shard.index}-of-${shard.count}` : "runs");
  } catch (error) {
    if (out !== undefined || shard || !(error instanceof InputError)) throw error;
    warn(`${folder} cannot be written, so these runs cannot be resumed. Give --out to keep a journal elsewhere.`);
    return undefined;
  }
}

async function writeFiles(result: CompareResult, folder: string, given: string, flags: CompareFlags): Promise<void> {
  const [{ comparisonCharts }, { runsCsv }, { comparePage }, { summaryCsv, unequalCell }, { summaryTex }] =
    await Promise.all([
      import("../report/page/compare-charts.js"),
      import("../report/text/runs-csv.js"),
      import("../report/page/compare-page.js"),
      import("../report/text/summary-csv.js"),
      import("../report/text/summary-tex.js"),
    ]);
  writeAtomically(join(folder, "result.json"), toJson(result));
  const { runs, groups, unequal } = result;
  const labels = runs.map(({ group, mode, seed }) => ({ ...groups[group].labels, mode, seed }));
  const terms = runs.map(({ group }) => unequalCell(unequal, groups[group]));
  writeAtomically(join(folder, "runs.csv"), runsCsv(runs, labels, unequal.length > 0 ? terms : undefined));
  writeAtomically(join(folder, "summary.csv"), summaryCsv(result));
  writeAtomically(join(folder, "summary.tex"), summaryTex(result));
  for (const { name, draw } of comparisonCharts(result)) writeAtomically(join(folder, `${name}.svg`), draw());
  writeReport(folder, commandLine("compare", given, flags), (kit) => comparePage(result, given, kit));
}

export interface CompareFlags extends OutputFlags {
  readonly mode?: string;
  readonly baseline?: string;
  readonly jobs?: string;
  readonly queue?: string;
  readonly shard?: string;
}

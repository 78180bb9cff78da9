import { join } from "node:path";
import { probeFor } from "../experiment/requirements.js";
import {
  findFleet,
  firstTrial,
  type ValidateResult,
  type Validation,
  validate,
  withExplanation,
} from "../experiment/validation.js";
import { junitReport } from "../report/text/junit.js";
import {
  describeTrial,
  summariseSite,
  summariseValidation,
  validationVerdict,
} from "../report/text/validate-summary.js";
import { isBareRate, RATE_REQUIREMENTS } from "../scenario/bare-rates.js";
import { wholeNumber } from "../scenario/fields.js";
import type { Job } from "../scenario/job.js";
import { type Requirements, requirementSettings } from "../scenario/settings/validation.js";
import { buildSetup } from "../scenario/setup.js";
import { checkSite } from "../site/checks.js";
import type { Grid } from "../site/grid.js";
import { InputError } from "../site/input-error.js";
import { LIMITS } from "../site/limits.js";
import { Journal } from "./batch/journal.js";
import { Pool, readJobs } from "./batch/pool.js";
import { checkRunAndPlanner, runner } from "./batch/runner.js";
import { commandLine } from "./command-line.js";
import { AtomicFile, writeAtomically } from "./files.js";
import { flagLayer, flagName, type OutputFlags } from "./flags.js";
import { loadJob, scenarioLayer } from "./load.js";
import { writeReport } from "./report.js";
import { note, toJson, warn } from "./terminal.js";

export async function validateCommand(scenario: string, flags: ValidateFlags): Promise<void> {
  const jobs = await readJobs(flags.jobs);
  const job = await withRequirementFlags(await loadJob(scenarioLayer(scenario), flagLayer(flags)), flags);
  if (job.settings.seed !== 1) warn("seed is not used: the runs have the seeds 1 to N. Give `seeds: N`.");
  const maxRobots = await readMaxRobots(flags);
  const first = firstTrial(job, flags.findFleet ?? false);
  await checkRunAndPlanner({ mode: "continuous", job: first, probe: probeFor(job.settings) });
  const junit = flags.junit === undefined ? undefined : new AtomicFile(flags.junit);
  const journal = flags.out === undefined ? undefined : new Journal(join(flags.out, "journal"), "runs");

  const { world } = buildSetup(first);
  const site = checkSite(world.floors);
  if (!flags.json) process.stdout.write(summariseSite(site, world));
  const pool = new Pool(jobs);
  const repeat = (seed: number, robots?: number): string =>
    commandLine("run", scenario, { ...flagLayer(flags).values, seeds: undefined, ...(robots && { robots }), seed });
  const validation: Validation = { job, site, repeat, runAll: runner(pool, journal) };
  let result: ValidateResult;
  try {
    result = await (flags.findFleet
      ? findFleet(validation, (trial, own) => note(describeTrial(trial, own)), maxRobots)
      : validate(validation));
    if (flags.explain && !result.partial) {
      note(
        `${validationVerdict(result)} Now measuring its capacity and easing each constraint, which takes some dozens of runs.`,
      );
      result = await withExplanation(validation, result);
    }
  } finally {
    journal?.close();
    await pool.close();
  }

  process.stdout.write(flags.json ? toJson(result) : summariseValidation(result));
  junit?.write(junitReport(result, scenario));
  junit?.finish();
  if (flags.out !== undefined && !result.partial) await writeFiles(result, world.grid, flags.out, scenario, flags);
  process.exitCode = result.passed ? 0 : 1;
}

async function readMaxRobots({ maxRobots, findFleet }: ValidateFlags): Promise<number | undefined> {
  if (maxRobots === undefined) return undefined;
  if (!findFleet) throw new InputError("--max-robots: it limits the search for a fleet. Add --find-fleet.");
  const parsed = await wholeNumber(1, LIMITS.robots).safeParseAsync(maxRobots);
  if (!parsed.success) throw new InputError(`--max-robots: ${parsed.error.issues[0].message}.`);
  return parsed.data;
}

/** Each requirement's flag wins over that requirement in the file, and leaves the others. */
async function withRequirementFlags({ settings, files, bareRates = [] }: Job, flags: ValidateFlags): Promise<Job> {
  const requirements: Requirements = {};
  for (const key of Object.keys(requirementSettings) as (keyof Requirements)[]) {
    const parsed = await requirementSettings[key].safeParseAsync(flags[key] ?? settings.requirements?.[key]);
    if (!parsed.success) throw new InputError(`${flagName(key)}: ${parsed.error.issues[0].message}.`);
    if (parsed.data !== undefined) requirements[key] = parsed.data;
  }
  const stillBare = bareRates.filter((name) => flags[name] === undefined);
  const bareFlags = RATE_REQUIREMENTS.filter((name) => isBareRate(flags[name]));
  return { settings: { ...settings, requirements }, files, bareRates: [...stillBare, ...bareFlags] };
}

async function writeFiles(
  result: ValidateResult,
  grid: Grid,
  folder: string,
  scenario: string,
  flags: ValidateFlags,
): Promise<void> {
  const { runsCsv } = await import("../report/text/runs-csv.js");
  writeAtomically(join(folder, "result.json"), toJson(result));
  const labels = result.runs.map(({ seed }) => ({ robots: result.robots, seed }));
  writeAtomically(join(folder, "runs.csv"), runsCsv(result.runs, labels));
  const { validatePage } = await import("../report/page/validate-page.js");
  writeReport(folder, commandLine("validate", scenario, flags), (kit) => validatePage(result, grid, scenario, kit));
}

export interface ValidateFlags extends OutputFlags {
  readonly findFleet?: boolean;
  readonly maxRobots?: string;
  readonly explain?: boolean;
  readonly jobs?: string;
  readonly junit?: string;
}

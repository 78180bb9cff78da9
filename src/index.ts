// The library's whole public surface. What is exported here keeps working in every later release.

import { writePaths } from "./formats/plans/plan-writers.js";
import { prepareCheck } from "./modes/check/prepare.js";
import type { CheckResult } from "./modes/check/result.js";
import { buildCheckSetup } from "./modes/check/setup.js";
import { runDiscrete } from "./modes/plan/discrete-run.js";
import type { PlanResult } from "./modes/plan/result.js";
import type { RunResult } from "./modes/run/result.js";
import { Simulation } from "./modes/run/simulation.js";
import type { CreatePlanner } from "./planners/external/own-planner.js";
import { fileOf, type Job } from "./scenario/job.js";
import { givenFiles, openJob } from "./scenario/open-job.js";
import { ownPlanner } from "./scenario/own-planner-setup.js";
import { builtInPlanner, type PlannerFactory } from "./scenario/planner-setup.js";
import { namesFile, resolveSettings } from "./scenario/resolve.js";
import type { Scenario } from "./scenario/schema.js";
import { buildSetup } from "./scenario/setup.js";
import type { RunControl } from "./simulation/run-loop.js";
import { InputError } from "./site/input-error.js";

export type { PlannerPaths, PlannerRequest, PlannerWorld } from "./planners/external/own-planner.js";
export type { CheckResult, CreatePlanner, PlanResult, RunResult, Scenario };
export { InputError };

export interface Options extends RunControl {
  /** The text of each file that the scenario names, by that name. A workbook or a ROS map's image is given as bytes. */
  readonly files?: Readonly<Record<string, string | Uint8Array>>;
  /** For `run` and `plan`, the default export of the planner module that the scenario names. */
  readonly planner?: CreatePlanner;
  /** For `check`, takes piece by piece the text that `--paths` would write: the plan after any mending. */
  readonly writePaths?: (text: string) => void;
}

/** Runs a scenario in continuous time. No call touches a file or prints, and bad input throws an `InputError`. */
export async function run(scenario: Scenario = {}, options: Options = {}): Promise<RunResult> {
  const job = await jobOf(scenario, options);
  const simulation = new Simulation(buildSetup(job), plannerOf(job, options));
  const result = await simulation.run(options);
  if (!job.settings.requirements) return result;
  return (await import("./report/text/missed-requirements.js")).withMissedRequirements(simulation, result);
}

/** Plans a scenario in discrete steps. */
export async function plan(scenario: Scenario = {}, options: Options = {}): Promise<PlanResult> {
  const job = await jobOf(scenario, options);
  return runDiscrete(buildSetup(job), plannerOf(job, options), options);
}

/** Validates and executes the text of a plan, in any format that the command reads, on the scenario's map and robots. */
export async function check(planText: string, scenario: Scenario, options: Options = {}): Promise<CheckResult> {
  if (scenario.map === undefined) throw new InputError("map: none is given. Give the map that the plan was made for.");
  const job = await jobOf(scenario, options);
  const given = buildCheckSetup(job, fileOf({ ...job, files: { plan: planText } }, "plan"));
  const prepared = await prepareCheck(given, options);
  const result = await prepared.run(options);
  if (options.writePaths && result.verdict === "executable")
    writePaths(given.grid, prepared.setup.plan, options.writePaths);
  return result;
}

async function jobOf(scenario: Scenario, { files = {} }: Options): Promise<Job> {
  return openJob(await resolveSettings({ values: scenario, where: (key) => key }), givenFiles(files));
}

/** A result names its planner, so the scenario and the option must agree on whether that is a built-in one. */
function plannerOf({ settings }: Job, { planner }: Options): PlannerFactory {
  const namesModule = namesFile("planner", settings.planner);
  if (planner && namesModule) return ownPlanner(planner);
  if (!planner && !namesModule) return builtInPlanner;
  throw new InputError(
    'planner: a planner of your own needs two things. Name its module in the scenario, such as "mine.js", ' +
      'and pass its default export in the "planner" option.',
  );
}

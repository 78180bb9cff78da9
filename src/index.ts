// The library's whole public surface. What is exported here keeps working in every later release.

import type { CompareResult } from "./experiment/compare-result.js";
import { compare as runComparison } from "./experiment/comparison.js";
import { readExperiment } from "./experiment/experiment.js";
import { inTurn } from "./experiment/in-turn.js";
import type { ValidateResult, Validation } from "./experiment/validation.js";
import { findFleet, firstTrial, validate as runValidation, withExplanation } from "./experiment/validation.js";
import { readDocument } from "./formats/document.js";
import { writePaths } from "./formats/plans/plan-writers.js";
import { decodeText } from "./formats/text.js";
import { prepareCheck } from "./modes/check/prepare.js";
import type { CheckResult } from "./modes/check/result.js";
import { buildCheckSetup } from "./modes/check/setup.js";
import { runDiscrete } from "./modes/plan/discrete-run.js";
import type { PlanResult } from "./modes/plan/result.js";
import type { RunResult } from "./modes/run/result.js";
import { Simulation } from "./modes/run/simulation.js";
import type { CreatePlanner, PlannerAnswer } from "./planners/external/own-planner.js";
import { fileOf, type Job } from "./scenario/job.js";
import { givenFiles, resolveJob } from "./scenario/open-job.js";
import { hasOwnPlanner, ownPlanner } from "./scenario/own-planner-setup.js";
import { builtInPlanner, type PlannerFactory } from "./scenario/planner-setup.js";
import { namesFile } from "./scenario/resolve.js";
import type { Scenario } from "./scenario/schema.js";
import { buildSetup } from "./scenario/setup.js";
import type { RunControl } from "./simulation/run-loop.js";
import { checkSite } from "./site/checks.js";
import { InputError } from "./site/input-error.js";

export type { PlannerAnswer, PlannerPaths, PlannerRequest, PlannerWorld } from "./planners/external/own-planner.js";
export type { CheckResult, CompareResult, CreatePlanner, PlanResult, RunResult, Scenario, ValidateResult };
export { InputError };

export interface Options extends RunControl {
  /** The text of each file that the scenario names, by that name. A workbook or a ROS map's image is given as bytes. */
  readonly files?: Readonly<Record<string, string | Uint8Array>>;
  /** The default export of the planner module that the scenario names. */
  readonly planner?: CreatePlanner<PlannerAnswer>;
  /** The same for several modules, by the names that an experiment gives them. */
  readonly planners?: Readonly<Record<string, CreatePlanner<PlannerAnswer>>>;
  /** For `check`, takes piece by piece the text that `--paths` would write: the plan after any mending. */
  readonly writePaths?: (text: string) => void;
}

/** An experiment, as its file has it. */
export interface Experiment {
  /** A scenario, or the name of one among `files`. */
  readonly base?: Scenario | string;
  readonly vary?: Readonly<Record<string, readonly unknown[]>>;
  readonly seeds?: number;
  readonly mode?: CompareResult["mode"];
  readonly baseline?: string | number;
}

export interface CompareOptions extends Options {
  /** The label of the entry from which differences are taken. */
  readonly baseline?: string | number;
}

export interface ValidateOptions extends Options {
  /** Whether to search for the smallest fleet that passes. */
  readonly findFleet?: boolean;
  /** The largest fleet that the search may try. */
  readonly maxRobots?: number;
  /** Also finds the site's capacity, and what limits it. */
  readonly explain?: boolean;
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

/** Runs every combination of an experiment's lists on the same seeds, one run at a time, and ranks them. */
export async function compare(experiment: Experiment, options: CompareOptions = {}): Promise<CompareResult> {
  const { files = {}, baseline = experiment.baseline } = options;
  const read = await readExperiment({
    values: { ...experiment, baseline },
    placeOf: () => "",
    scenario(name) {
      const content = Object.hasOwn(files, name) ? files[name] : undefined;
      const text = typeof content === "object" ? decodeText(name, content).text : content;
      const file = fileOf({ files: text === undefined ? {} : { [name]: text } }, name);
      return { values: readDocument(file).values, where: (key) => `${name}: ${key}` };
    },
    openJob: (...layers) => resolveJob(layers, givenFiles(files)),
  });
  const modules = read.variants.map(({ job }) => job.settings.planner).filter((name) => namesFile("planner", name));
  if (options.planner && new Set(modules).size !== 1) {
    throw new InputError(
      'planner: the "planner" option stands for exactly one module. Give "planners", by their names.',
    );
  }
  const factoryOf = (job: Job): PlannerFactory => plannerOf(job, hasOwnPlanner(job.settings) ? options : {});
  return runComparison(read, inTurn(factoryOf, options));
}

/** Judges a scenario's requirements on each of its seeds, one run at a time. */
export async function validate(scenario: Scenario, options: ValidateOptions = {}): Promise<ValidateResult> {
  const job = await jobOf(scenario, options);
  const first = firstTrial(job, options.findFleet ?? false);
  const validation: Validation = {
    job,
    site: checkSite(buildSetup(first).world.floors),
    runAll: inTurn((own) => plannerOf(own, options), options),
    repeat: (seed, robots) => `run({ ...scenario, ${robots ? `robots: ${robots}, ` : ""}seed: ${seed} })`,
  };
  const result = await (options.findFleet
    ? findFleet(validation, undefined, options.maxRobots)
    : runValidation(validation));
  return options.explain ? withExplanation(validation, result) : result;
}

async function jobOf(scenario: Scenario, { files = {} }: Options): Promise<Job> {
  return resolveJob([{ values: scenario, where: (key) => key }], givenFiles(files));
}

/** A result names its planner, so the scenario and the option must agree on whether that is a built-in one. */
function plannerOf({ settings }: Job, { planners = {}, planner: only }: Options): PlannerFactory {
  const planner = Object.hasOwn(planners, settings.planner) ? planners[settings.planner] : only;
  if (settings.plannerCommand) {
    throw new InputError('plannerCommand: the library starts no program. Use the command, or the "planner" option.');
  }
  const namesModule = namesFile("planner", settings.planner);
  if (planner && namesModule) return ownPlanner(planner);
  if (!planner && !namesModule) return builtInPlanner;
  throw new InputError(
    'planner: a planner of your own needs two things. Name its module in the scenario, such as "mine.js", ' +
      'and pass its default export in the "planner" option.',
  );
}

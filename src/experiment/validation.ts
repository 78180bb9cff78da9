import { FORMAT_VERSION } from "../modes/format-version.js";
import type { Job } from "../scenario/job.js";
import type { Settings } from "../scenario/schema.js";
import type { Setup } from "../scenario/setup.js";
import { buildSetup, refusalOf } from "../scenario/setup.js";
import { fleetForWorkload } from "../scenario/workload.js";
import type { SiteFinding } from "../site/checks.js";
import { InputError } from "../site/input-error.js";
import type { Explanation } from "./explain.js";
import { explain } from "./explain.js";
import { bestTrial, type FleetTrial, searchFleet } from "./fleet-search.js";
import { DEFAULT_SEEDS, overSeeds, type RunAll } from "./outcome.js";
import { judge, probeFor, type SeedRun, shortfall, type Verdict } from "./requirements.js";

/** What `validate` found. Units are SI. All but `timing` is the same for the same input. */
export interface ValidateResult extends Partial<Explanation> {
  formatVersion: number;
  command: "validate";
  /** The settings that were judged; after a search, with the fleet that it found. */
  scenario: Settings;
  passed: boolean;
  /** Whether it was stopped before every run was made. It has then not passed. */
  partial: boolean;
  robots: number;
  seeds: number;
  site: SiteFinding[];
  requirements: Verdict[];
  runs: SeedRun[];
  /** After a search: every size that was tried, smallest first. */
  fleetSearch?: FleetTrial[];
  timing: { wallSeconds: number };
}

export interface Validation {
  readonly job: Job;
  readonly site: SiteFinding[];
  readonly runAll: RunAll;
  /** The command that repeats one run. `robots` is given if the search chose it. */
  repeat(seed: number, robots?: number): string;
}

/** The job with this many robots. */
export function withRobots({ settings, files, bareRates }: Job, robots: number): Job {
  return { settings: { ...settings, robots }, files, bareRates };
}

/** The job that is tried first: with one robot, if the fleet's size is to be searched for. */
export function firstTrial(job: Job, searches: boolean): Job {
  if (searches && job.settings.fleet) {
    throw new InputError("fleet: --find-fleet varies the number of robots of one kind. Give robots in its place.");
  }
  return searches ? withRobots(job, 1) : job;
}

/** Runs every seed and judges the requirements, with the job's own fleet unless `robots` is given. */
export async function validate(validation: Validation, robots?: number): Promise<ValidateResult> {
  const { site, runAll, repeat } = validation;
  const started = performance.now();
  const job = robots === undefined ? validation.job : withRobots(validation.job, robots);
  const setup = buildSetup(job);
  requireJudgeable(setup);
  const { settings, fleet } = setup;
  const { seeds = DEFAULT_SEEDS } = settings;
  const probe = probeFor(settings);
  const runSeeds = async (changes: Partial<Settings>): Promise<SeedRun[]> => {
    const jobs = overSeeds({ ...job, settings: { ...job.settings, ...changes } }, seeds);
    const outcomes = await runAll(jobs.map((own) => ({ mode: "continuous", job: own, probe })));
    return outcomes.flatMap((outcome, index) => (outcome ? [{ seed: index + 1, ...outcome.record }] : []));
  };
  const runs = await runSeeds({});
  const repeatSeed = (seed: number): string => repeat(seed, robots);
  let verdicts = [...judge(settings, runs, repeatSeed), stationsReachable(site, runs, repeatSeed)];
  let partial = runs.length < seeds;
  // Moved goals can be nearer, a broken robot no longer competes, and a closure that will end excuses those that it
  // holds. So the site must also pass without them.
  const mayBeEasier =
    runs.some(({ goalsMoved }) => goalsMoved) ||
    Boolean(settings.breakdowns?.length) ||
    Boolean(settings.closures?.some(({ duration }) => duration));
  if (mayBeEasier && !partial && verdicts.every(({ passed }) => passed)) {
    const plainRuns = await runSeeds({ breakdowns: [], closures: [] });
    const plain = judge(settings, plainRuns, (seed) => `${repeatSeed(seed)} --breakdowns none --closures none`);
    partial = plainRuns.length < seeds;
    verdicts = verdicts.map((verdict) => {
      const missed = plain.find(({ name, passed }) => name === verdict.name && !passed);
      return missed ? { ...missed, withoutFaults: true } : verdict;
    });
  }
  return {
    formatVersion: FORMAT_VERSION,
    command: "validate",
    scenario: { ...settings, seeds },
    passed: !partial && verdicts.every(({ passed }) => passed),
    partial,
    robots: fleet.length,
    seeds,
    site,
    requirements: verdicts.map((verdict) =>
      job.bareRates?.includes(verdict.name) ? { ...verdict, bare: true } : verdict,
    ),
    runs,
    timing: { wallSeconds: (performance.now() - started) / 1000 },
  };
}

/** The result of the smallest fleet that passes or, if none does, of the best. The job must have no `fleet`. */
export async function findFleet(
  validation: Validation,
  onTrial?: (trial: FleetTrial, result: ValidateResult) => void,
  maxRobots = Infinity,
): Promise<ValidateResult> {
  const started = performance.now();
  const results = new Map<number, ValidateResult>();
  const fleetSearch = await searchFleet(
    (robots) => robots <= maxRobots && refusalOf(withRobots(validation.job, robots)) === undefined,
    async (robots) => {
      const result = await validate(validation, robots);
      results.set(robots, result);
      if (result.partial) return undefined;
      const throughput = Math.min(...result.runs.map((run) => run.throughput ?? 0));
      // No fleet mends the map, so the search leaves that verdict aside.
      const ofFleet = result.requirements.filter(({ name }) => name !== "stationsReachable");
      const trial = {
        robots,
        passed: ofFleet.every(({ passed }) => passed),
        shortfall: shortfall(ofFleet),
        throughput,
        missed: ofFleet.flatMap(({ name, passed }) => (passed ? [] : name)),
        worst: Object.fromEntries(ofFleet.map(({ name, worst }) => [name, worst])),
      };
      onTrial?.(trial, result);
      return trial;
    },
    fleetForWorkload(buildSetup(withRobots(validation.job, 1))),
  );
  const best = results.get(bestTrial(fleetSearch)?.robots ?? 0) ?? [...results.values()][0];
  const partial = [...results.values()].some((result) => result.partial);
  const timing = { wallSeconds: (performance.now() - started) / 1000 };
  return { ...best, passed: best.passed && !partial, partial, fleetSearch, timing };
}

/** The result with what limits its site, at its own fleet. */
export async function withExplanation({ job, runAll }: Validation, result: ValidateResult): Promise<ValidateResult> {
  if (result.partial) return result;
  const started = performance.now();
  const throughput = Math.max(0, ...result.runs.map((run) => run.throughput ?? 0));
  const explanation = await explain(withRobots(job, result.robots), runAll, throughput);
  const { timing, ...judged } = result;
  const wallSeconds = timing.wallSeconds + (performance.now() - started) / 1000;
  return { ...judged, ...(explanation ?? { passed: false, partial: true }), timing: { wallSeconds } };
}

function requireJudgeable({ settings, orders }: Setup): void {
  if (settings.demand === "inf" && orders) {
    throw new InputError("demand: no fleet keeps up with inf. Give a factor, and --explain for the site's capacity.");
  }
  if (settings.requirements?.minOnTime !== undefined && orders?.entries.every(({ due }) => due === Infinity)) {
    throw new InputError(`requirements.minOnTime: no order of ${settings.orders} has a due time. Add a due column.`);
  }
}

/**
 * Goals are never drawn at a station that cannot be reached, and are moved from one that a fault cuts off, so the runs
 * would pass on a site that does not work.
 */
function stationsReachable(
  site: readonly SiteFinding[],
  runs: readonly SeedRun[],
  repeat: (seed: number) => string,
): Verdict {
  const onMap = Math.max(0, ...site.map(({ kind, count }) => (kind === "unreachableStations" ? count : 0)));
  const cutOff = Math.max(0, ...runs.map((run) => run.stationsCutOff ?? 0));
  const seed = cutOff > 0 ? runs.find((run) => run.stationsCutOff === cutOff)?.seed : undefined;
  const worst = onMap + cutOff;
  return {
    name: "stationsReachable",
    passed: worst === 0,
    limit: 0,
    worst,
    seed: seed ?? null,
    margin: 0 - worst,
    repeat: seed === undefined ? null : repeat(seed),
  };
}

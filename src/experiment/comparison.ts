import { FORMAT_VERSION } from "../modes/format-version.js";
import type { Job } from "../scenario/job.js";
import type { Settings } from "../scenario/schema.js";
import { type Axis, type Choice, rankedAxis } from "./axes.js";
import type { ComparedRun, CompareResult, Group, Standing } from "./compare-result.js";
import {
  endedEarly,
  type Measure,
  type Mode,
  overSeeds,
  type RunAll,
  type RunOrder,
  type RunStatus,
} from "./outcome.js";
import { type Estimate, estimate, pairedDifference } from "./statistics.js";

/** A mean that lacks its crashed runs, or that robots reached by colliding, does not beat an honest one. */
const FLAWS: readonly RunStatus[] = ["crashed", "collision", "invalid"];

/** One choice from each axis, and the job that they make. */
export interface Variant {
  readonly choices: readonly Choice[];
  readonly job: Job;
}

/** An experiment file, with its settings resolved and its files read. */
export interface Experiment {
  readonly base: Settings;
  readonly axes: readonly Axis[];
  readonly variants: readonly Variant[];
  readonly seeds: number;
  readonly mode: CompareResult["mode"];
}

/** Every run of an experiment, by variant, then mode, then seed. */
export function ordersOf({ variants, seeds, mode }: Experiment): (RunOrder & { group: number })[] {
  const modes: Mode[] = mode === "both" ? ["continuous", "discrete"] : [mode];
  const jobFor = (own: Mode, job: Job): Job => {
    // A continuous run would warn that it does not read the steps.
    const { steps: _steps, ...settings } = job.settings;
    return mode === "both" && own === "continuous" ? { ...job, settings } : job;
  };
  return variants.flatMap((variant, group) =>
    modes.flatMap((own) => overSeeds(jobFor(own, variant.job), seeds).map((job) => ({ group, mode: own, job }))),
  );
}

export async function compare(experiment: Experiment, runAll: RunAll): Promise<CompareResult> {
  const { base, axes, variants, seeds, mode } = experiment;
  const started = performance.now();
  const orders = ordersOf(experiment);
  const outcomes = await runAll(orders.map(({ mode, job }) => ({ mode, job })));
  const runs = orders.flatMap(({ group, mode, job }, index): ComparedRun[] => {
    const outcome = outcomes[index];
    return outcome ? [{ group, mode, seed: job.settings.seed, ...outcome.record }] : [];
  });
  const ranked = rankedAxis(axes);
  // The sum of costs says more, but only a solved run has one.
  const oneShotMeasure = runs.every(({ status }) => status === "ok") ? "sumOfCosts" : "successRate";
  const measure = variants[0].job.settings.oneShot && mode === "discrete" ? oneShotMeasure : "throughput";
  const standingsIn = (own: Mode): Standing[] => {
    const byGroup = variants.map((): ComparedRun[] => []);
    for (const run of runs) if (run.mode === own) byGroup[run.group].push(run);
    const contests = variants.map(({ choices }) => choices.filter((_, axis) => axes[axis] !== ranked));
    return standings(
      byGroup,
      contests.map((choices) => JSON.stringify(choices.map(({ label }) => label))),
      measure,
    );
  };
  const [first, discrete] =
    mode === "both" ? [standingsIn("continuous"), standingsIn("discrete")] : [standingsIn(mode)];
  return {
    formatVersion: FORMAT_VERSION,
    command: "compare",
    scenario: base,
    mode,
    seeds,
    varied: axes.map(({ name }) => name),
    ranked: ranked?.name ?? null,
    measure,
    partial: runs.length < orders.length,
    groups: variants.map(
      ({ choices, job }, group): Group => ({
        settings: Object.fromEntries(
          choices.flatMap(({ keys }) => keys.map((key) => [key, job.settings[key as keyof Settings]])),
        ),
        labels: Object.fromEntries(axes.map(({ name }, axis) => [name, choices[axis].label])),
        ...first[group],
        ...(discrete && { discrete: discrete[group] }),
      }),
    ),
    runs,
    timing: {
      wallSeconds: (performance.now() - started) / 1000,
      runSeconds: outcomes.flatMap((outcome) => outcome?.wallSeconds ?? []),
    },
  };
}

/** How each group did. Groups with the same entry in `contests` are ranked against each other, by `measure`. */
function standings(
  byGroup: readonly (readonly ComparedRun[])[],
  contests: readonly string[],
  measure: CompareResult["measure"],
): Standing[] {
  const all = byGroup.map((runs): Standing => {
    const statuses: Partial<Record<RunStatus, number>> = {};
    for (const { status } of runs) statuses[status] = (statuses[status] ?? 0) + 1;
    const of = (own: Measure): Estimate => estimate([...bySeed(runs, own).values()]);
    const oneShot = measure !== "throughput" && {
      successRate: of("successRate"),
      sumOfCosts: of("sumOfCosts"),
      makespan: of("makespan"),
    };
    return { runs: runs.length, statuses, throughput: of("throughput"), ...oneShot, rank: null, difference: null };
  });
  const rivals = new Map<string, number[]>();
  contests.forEach((contest, group) => {
    if (all[group][measure]?.mean != null) rivals.set(contest, [...(rivals.get(contest) ?? []), group]);
  });
  const flawed = (group: number): number => (FLAWS.some((status) => all[group].statuses[status]) ? 1 : 0);
  const score = (group: number): number => (all[group][measure]?.mean ?? 0) * (measure === "sumOfCosts" ? -1 : 1);
  const order = (a: number, b: number): number => flawed(a) - flawed(b) || score(b) - score(a);
  for (const groups of rivals.values()) {
    const [best] = groups.sort(order);
    for (const group of groups) {
      all[group].rank = 1 + groups.findIndex((other) => order(other, group) === 0);
      if (group === best) continue;
      all[group].difference = pairedDifference(bySeed(byGroup[group], measure), bySeed(byGroup[best], measure));
    }
  }
  return all;
}

function bySeed(runs: readonly ComparedRun[], measure: Measure): Map<number, number> {
  return new Map(
    runs
      .filter(({ status }) => !endedEarly(status))
      .flatMap(({ seed, [measure]: value }) => (typeof value === "number" ? [[seed, value]] : [])),
  );
}

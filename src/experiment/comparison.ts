import { FORMAT_VERSION } from "../modes/format-version.js";
import type { Job } from "../scenario/job.js";
import type { Settings } from "../scenario/schema.js";
import { hasOrders } from "../scenario/settings/orders.js";
import type { ComparedRun, CompareResult, Group, PlannerTime, Standing } from "./compare-result.js";
import { conditionsOf, entryOf, identityOf, unequalConditions } from "./conditions.js";
import type { Experiment } from "./experiment.js";
import { endedEarly, type Mode, type Outcome, overSeeds, type RunAll, type RunRequest } from "./outcome.js";
import { type Contest, standings } from "./standings.js";
import { estimate } from "./statistics.js";

function modesOf(mode: Experiment["mode"]): Mode[] {
  return mode === "both" ? ["continuous", "discrete"] : [mode];
}

/** Every run of an experiment, by variant, then mode, then seed. */
export function requestsOf({ variants, seeds, mode }: Experiment): (RunRequest & { group: number })[] {
  const jobFor = (own: Mode, job: Job): Job => {
    // A continuous run would warn that it does not read the steps.
    const { steps: _steps, ...settings } = job.settings;
    return mode === "both" && own === "continuous" ? { ...job, settings } : job;
  };
  return variants.flatMap((variant, group) =>
    modesOf(mode).flatMap((own) =>
      overSeeds(jobFor(own, variant.job), seeds).map((job) => ({ group, mode: own, job })),
    ),
  );
}

export async function compare(experiment: Experiment, runAll: RunAll): Promise<CompareResult> {
  const { base, axes, ranked, baseline, variants, seeds, mode } = experiment;
  const started = performance.now();
  const modes = modesOf(mode);
  const entries = variants.map(entryOf);
  const rivals = rivalsIn(experiment);
  const unequal = unequalConditions(
    rivals.map((groups) => groups.map((group) => entries[group])),
    modes,
  );
  const identities = entries.map(identityOf);
  const rankedLabels = variants.map(({ choices }) => ranked && choices[axes.indexOf(ranked)].label);
  const contests = rivals.map(
    (groups): Contest => ({
      groups,
      baseline: baseline === undefined ? undefined : groups.find((group) => rankedLabels[group] === baseline),
    }),
  );
  const originals = variants.map((_, group) => group);
  for (const groups of rivals) {
    for (const group of groups)
      originals[group] = groups.find((other) => identities[other] === identities[group]) ?? group;
  }

  const requests = requestsOf(experiment);
  const outcomes = await runAll(requests.map(({ mode, job }) => ({ mode, job })));
  const made = requests.flatMap((request, index) =>
    outcomes[index] ? [{ ...request, outcome: outcomes[index] }] : [],
  );
  const runs = made.map(
    ({ group, mode, job, outcome }): ComparedRun => ({ group, mode, seed: job.settings.seed, ...outcome.record }),
  );
  // The sum of costs says more, but only a solved run has one.
  const oneShotMeasure = runs.every(({ status }) => status === "ok") ? "sumOfCosts" : "successRate";
  // Every fleet that keeps up has the throughput of the demand, so only the orders' time tells them apart.
  const meetsDemand = variants.every(({ job: { settings } }) => hasOrders(settings) && settings.demand !== "inf");
  const lifelongMeasure = meetsDemand && mode === "continuous" ? "meanOrderSeconds" : "throughput";
  const measure = variants[0].job.settings.oneShot && mode === "discrete" ? oneShotMeasure : lifelongMeasure;
  const [first, discrete] = modes.map((own): { standings: Standing[]; times: PlannerTime[] } => {
    const byGroup = variants.map((): number[] => []);
    runs.forEach((run, index) => void (run.mode === own && byGroup[run.group].push(index)));
    return {
      standings: standings(
        byGroup.map((indices) => indices.map((index) => runs[index])),
        { contests, originals, measure },
      ),
      times: byGroup.map((indices) => plannerTime(indices.map((index) => made[index].outcome))),
    };
  });
  return {
    formatVersion: FORMAT_VERSION,
    command: "compare",
    scenario: base,
    mode,
    seeds,
    varied: axes.map(({ name }) => name),
    ranked: ranked?.name ?? null,
    baseline: baseline ?? null,
    unequal,
    measure,
    partial: runs.length < requests.length,
    groups: variants.map(
      ({ choices, job }, group): Group => ({
        settings: Object.fromEntries(
          choices.flatMap(({ keys }) => keys.map((key) => [key, job.settings[key as keyof Settings]])),
        ),
        labels: Object.fromEntries(axes.map(({ name }, axis) => [name, choices[axis].label])),
        ...(unequal.length > 0 && { conditions: conditionsOf(entries[group], unequal, modes) }),
        ...(originals[group] !== group && { sameAs: rankedLabels[originals[group]] }),
        ...first.standings[group],
        ...(discrete && { discrete: discrete.standings[group] }),
      }),
    ),
    runs,
    timing: {
      wallSeconds: (performance.now() - started) / 1000,
      runSeconds: made.map(({ outcome }) => outcome.wallSeconds),
      groups: first.times.map((time, group) => ({ ...time, ...(discrete && { discrete: discrete.times[group] }) })),
    },
  };
}

/** The variants, by number, that differ only in the ranked list. */
function rivalsIn({ variants, axes, ranked }: Experiment): number[][] {
  const rivals = new Map<string, number[]>();
  variants.forEach(({ choices }, group) => {
    const rest = JSON.stringify(choices.filter((_, axis) => axes[axis] !== ranked).map(({ label }) => label));
    rivals.set(rest, [...(rivals.get(rest) ?? []), group]);
  });
  return [...rivals.values()];
}

function plannerTime(outcomes: readonly Outcome[]): PlannerTime {
  const times = outcomes.flatMap(({ record, planMs }) => (planMs && !endedEarly(record.status) ? planMs : []));
  return {
    planMsMean: estimate(times.map(({ mean }) => mean)).mean,
    planMsMax: times.length === 0 ? null : times.reduce((most, { max }) => Math.max(most, max), 0),
  };
}

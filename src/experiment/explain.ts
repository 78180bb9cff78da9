import type { PlaceResult } from "../metrics/place-log.js";
import type { Job } from "../scenario/job.js";
import type { Settings } from "../scenario/schema.js";
import { BATTERY_DEFAULTS } from "../scenario/settings/orders.js";
import type { Setup } from "../scenario/setup.js";
import { buildSetup, refusalOf } from "../scenario/setup.js";
import { cellsFor } from "../site/places.js";
import type { Easing } from "./easings.js";
import { easingsOf } from "./easings.js";
import type { RunAll, RunRecord } from "./outcome.js";
import { DEFAULT_SEEDS, endedEarly, overSeeds, resolutionOf } from "./outcome.js";
import { probeFor } from "./requirements.js";
import { estimate, pairedDifference } from "./statistics.js";

/** Something that may limit a site, and what easing it gave. */
export interface Constraint extends Omit<Easing, "settings"> {
  /** The share by which capacity rose, as a mean over the seeds, with its 95% interval. */
  gain: number;
  low: number | null;
  high: number | null;
  /** Whether the whole interval is above zero. */
  significant: boolean;
}

export interface Explanation {
  /** Tasks per second under unlimited demand of the same mix. */
  capacity: number;
  /** Greatest gain first. */
  constraints: Constraint[];
  /** The seconds of each run over which that was measured. */
  capacitySeconds: number;
  /** Each place's use in that time, as a mean over the seeds. */
  placesAtCapacity: PlaceResult[];
  /** Why these figures are in doubt or incomplete, if they are. */
  capacityWarnings: string[];
}

/** With fewer seeds, hardly any gain is beyond chance. */
const FEWEST_SEEDS = 6;
/** Capacity is measured over about this many tasks, within these seconds, after a warm-up of a quarter as long. */
const MEASURED = { tasks: 1500, shortest: 3600, longest: 2 * 3600 };
/** Chargers that are expected to be this busy may build up a queue, which takes a whole round of charges to settle. */
const BUSY_CHARGERS = 0.7;

/**
 * Finds a site's capacity, and then eases each likely constraint in turn on the same seeds. `throughput` is roughly what
 * the site does, in tasks per second. Gives nothing if it was stopped.
 */
export async function explain(given: Job, runAll: RunAll, throughput: number): Promise<Explanation | undefined> {
  const setup = buildSetup(given);
  const job = { ...given, settings: atCapacity(setup, throughput) };
  const seeds = Math.max(FEWEST_SEEDS, given.settings.seeds ?? DEFAULT_SEEDS);
  const probe = probeFor(job.settings);
  const runEach = async (changes: readonly Partial<Settings>[]): Promise<RunRecord[][] | undefined> => {
    const jobs = changes.flatMap((change) => overSeeds({ ...job, settings: { ...job.settings, ...change } }, seeds));
    const outcomes = await runAll(jobs.map((own) => ({ mode: "continuous", job: own, probe })));
    const records = outcomes.flatMap((outcome) => outcome?.record ?? []);
    if (records.length < jobs.length) return undefined;
    return changes.map((_, index) => records.slice(index * seeds, (index + 1) * seeds));
  };
  const [base] = (await runEach([{}])) ?? [];
  if (!base) return undefined;
  const placesAtCapacity = meanPlaces(base);
  const wanted = easingsOf(setup, placesAtCapacity, base[0].heldCells ?? []);
  const refusals = wanted.map(({ settings }) => refusalOf({ ...job, settings: { ...job.settings, ...settings } }));
  const easings = wanted.filter((_, index) => refusals[index] === undefined);
  const eased = await runEach(easings.map(({ settings }) => settings));
  if (!eased) return undefined;

  const capacity = estimate([...throughputsOf(base).values()]).mean ?? 0;
  const constraints = easings.map(({ settings: _, ...easing }, index): Constraint => {
    const resolution = resolutionOf([...eased[index], ...base], "throughput");
    const difference = pairedDifference(throughputsOf(eased[index]), throughputsOf(base), resolution);
    const [gain, low, high] = [difference.mean, difference.low, difference.high].map((tasks) =>
      tasks === null || capacity === 0 ? null : tasks / capacity,
    );
    return { ...easing, gain: gain ?? 0, low, high, significant: low !== null && low > 0 };
  });
  const troubles = [base, ...eased].flatMap((runs, index) => {
    const troubled = runs.filter(({ status }) => status !== "ok");
    const change = index === 0 ? "" : ` with ${easings[index - 1].eased}`;
    return troubled.length === 0
      ? []
      : `At capacity${change}, ${troubled.length} of ${seeds} runs ended badly. ${troubled[0].message ?? ""}`;
  });
  const untried = wanted.flatMap(({ eased: change }, index) =>
    refusals[index] ? `Not tried: ${change}. ${refusals[index]}` : [],
  );
  return {
    capacity,
    capacitySeconds: job.settings.duration - (job.settings.warmUp ?? 0),
    constraints: constraints.sort((a, b) => b.gain - a.gain),
    placesAtCapacity,
    capacityWarnings: [...troubles, ...untried],
  };
}

function atCapacity({ settings, orders, fleet, world }: Setup, throughput: number): Settings {
  const measured = Math.min(MEASURED.longest, Math.max(MEASURED.shortest, Math.round(MEASURED.tasks / throughput)));
  const { batteryRuntime: runtime = 0, chargeTime, chargeBelow, chargeTo } = { ...BATTERY_DEFAULTS, ...settings };
  const chargers = cellsFor(world.grid, "charger").length;
  const chargerLoad = (fleet.length * chargeTime) / (runtime + chargeTime) / chargers;
  const round =
    runtime > 0 && chargers > 0 && chargerLoad > BUSY_CHARGERS ? (chargeTo - chargeBelow) * (runtime + chargeTime) : 0;
  const warmUp = Math.max(measured / 4, round);
  const { requirements: _, untilDelivered: _until, startCharge: _start, ...kept } = settings;
  return {
    ...kept,
    ...((orders || runtime > 0) && { demand: "inf" }),
    warmUp,
    duration: warmUp + Math.max(measured, round),
  };
}

/** Seed → throughput. A run that ended early has none to compare. */
function throughputsOf(runs: readonly RunRecord[]): Map<number, number> {
  return new Map(
    runs.flatMap(({ status, throughput }, seed) => (endedEarly(status) ? [] : [[seed, throughput ?? 0] as const])),
  );
}

function meanPlaces(runs: readonly RunRecord[]): PlaceResult[] {
  const lists = runs.flatMap(({ places }) => (places ? [places] : []));
  return (lists[0] ?? []).map(({ name }, index) => {
    const mean = (key: Exclude<keyof PlaceResult, "name">): number =>
      estimate(lists.map((list) => list[index][key])).mean ?? 0;
    return { name, visits: mean("visits"), utilisation: mean("utilisation"), meanWaitSeconds: mean("meanWaitSeconds") };
  });
}

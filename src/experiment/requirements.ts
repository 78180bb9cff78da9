import type { Settings } from "../scenario/schema.js";
import { hasOrders } from "../scenario/settings/orders.js";
import type { Requirements } from "../scenario/settings/validation.js";
import { InputError } from "../site/input-error.js";
import { endedEarly, type Measure, type RunRecord, type RunRequest } from "./outcome.js";

const DEFAULT_WINDOW = 900;
const DEFAULT_PERCENTILE = 95;

/** The measure that each requirement bounds. A name that starts with `min` bounds it from below. */
const BOUNDED = {
  minThroughput: "throughput",
  minWindowThroughput: "windowThroughput",
  maxTaskTime: "longestTaskSeconds",
  maxPercentileTaskTime: "percentileTaskSeconds",
  minOnTime: "onTime",
  keepsUp: "backlogGrowth",
  noFlatBattery: "flatRobots",
  minClearance: "leastClearance",
  noCollision: "collisions",
  noDeadlock: "deadlocks",
  noStall: "stalls",
  noStarvation: "starvedRobots",
  noCrash: "crashes",
} as const satisfies Record<string, Measure | "crashes">;

const ALWAYS = { noCollision: 0, noDeadlock: 0, noStall: 0, noStarvation: 0, noCrash: 0 };

interface Unmeasurable {
  readonly keys: (keyof Requirements)[];
  readonly problem: string;
}

export interface SeedRun extends RunRecord {
  seed: number;
}

/** One requirement, judged on its worst seed. Values are in tasks per second, seconds, metres, or counts. */
export interface Verdict {
  name: keyof typeof BOUNDED | "stationsReachable";
  passed: boolean;
  limit: number;
  /** Whether the limit is a rate that was given with no unit. */
  bare?: boolean;
  /** Null if a seed has no value: its run crashed or completed no task, or no run was made. */
  worst: number | null;
  /** Null if no run was made, or if the requirement is of the map alone. */
  seed: number | null;
  /** How far `worst` is on the good side of `limit`. */
  margin: number | null;
  /** The command that repeats the run of that seed. */
  repeat: string | null;
  /** Set if the runs with breakdowns and closures met it, and these figures are of the runs without, which did not. */
  withoutFaults?: true;
}

/** Each requirement that runs with these settings cannot measure: the key at fault, then any that it takes with it. */
export function unmeasurable(settings: Settings): Unmeasurable[] {
  const { requirements = {}, warmUp = 0, cellSize } = settings;
  const duration = settings.duration - warmUp;
  const found: Unmeasurable[] = [];
  const refuse = (problem: string, ...keys: (keyof Requirements)[]): number => found.push({ keys, problem });
  const { minWindowThroughput, throughputWindow, maxPercentileTaskTime, taskPercentile, minClearance } = requirements;
  const window = throughputWindow ?? DEFAULT_WINDOW;
  if (throughputWindow !== undefined && minWindowThroughput === undefined) {
    refuse("it requires nothing alone. Add minWindowThroughput", "throughputWindow");
  }
  if (taskPercentile !== undefined && maxPercentileTaskTime === undefined) {
    refuse("it requires nothing alone. Add maxPercentileTaskTime", "taskPercentile");
  }
  if (minWindowThroughput !== undefined && window > duration) {
    const problem = `${window} s is longer than the run of ${duration} s. Shorten it, or run longer`;
    refuse(problem, "throughputWindow", "minWindowThroughput");
  }
  if (minClearance !== undefined && minClearance > cellSize) {
    refuse(`gaps are measured only up to one cell. Give ${cellSize} m or less`, "minClearance");
  }
  if (requirements.minOnTime !== undefined && settings.orders === undefined) {
    refuse("no order has a due time. Give orders with a due column", "minOnTime");
  }
  return found;
}

/** What runs must measure for these settings' requirements. Throws if one of them cannot be measured. */
export function probeFor(settings: Settings): NonNullable<RunRequest["probe"]> {
  const [first] = unmeasurable(settings);
  if (first) throw new InputError(`requirements.${first.keys[0]}: ${first.problem}.`);
  const { throughputWindow = DEFAULT_WINDOW, taskPercentile = DEFAULT_PERCENTILE } = settings.requirements ?? {};
  return { window: Math.min(throughputWindow, settings.duration - (settings.warmUp ?? 0)), percentile: taskPercentile };
}

/** Judges the given requirements, and those that always hold. Of equally bad seeds, the first is named. */
export function judge(
  { requirements, orders, flows, batteryRuntime }: Settings,
  runs: readonly SeedRun[],
  repeat: (seed: number) => string,
): Verdict[] {
  const hasBacklog = hasOrders({ orders, flows });
  const ofShift = { keepsUp: hasBacklog ? 0 : undefined, noFlatBattery: hasBacklog || batteryRuntime ? 0 : undefined };
  const limits = { ...requirements, ...ofShift, ...ALWAYS };
  const counted = runs.map((run): SeedRun & { crashes: number } =>
    endedEarly(run.status) ? { seed: run.seed, status: run.status, crashes: 1 } : { flatRobots: 0, ...run, crashes: 0 },
  );
  return (Object.keys(BOUNDED) as (keyof typeof BOUNDED)[]).flatMap((name): Verdict[] => {
    const limit = limits[name];
    if (limit === undefined) return [];
    const marginOf = ({ [BOUNDED[name]]: value }: (typeof counted)[number]): number => {
      if (typeof value !== "number") return -Infinity;
      // 6000/h, as tasks per second, differs in its last digits from 6,000 tasks over 3,600 s.
      if (Math.abs(value - limit) <= 1e-12 * limit) return 0;
      return name.startsWith("min") ? value - limit : limit - value;
    };
    if (runs.length === 0) return [{ name, passed: false, limit, worst: null, seed: null, margin: null, repeat: null }];
    const run = counted.reduce((worst, other) => (marginOf(other) < marginOf(worst) ? other : worst));
    const worst = run[BOUNDED[name]] ?? null;
    const margin = worst === null ? null : marginOf(run);
    return [{ name, passed: marginOf(run) >= 0, limit, worst, seed: run.seed, margin, repeat: repeat(run.seed) }];
  });
}

/** How far a fleet is from passing. Each missed requirement adds up to 1, by the share of it that is missed. */
export function shortfall(verdicts: readonly Verdict[]): number {
  return verdicts.reduce((sum, { passed, limit, worst, margin }) => {
    if (passed) return sum;
    return sum + (worst === null || margin === null ? 1 : Math.min(1, -margin / Math.max(limit, Math.abs(worst))));
  }, 0);
}

import type { Verdict } from "./requirements.js";

/** How a fleet of one size did. */
export interface FleetTrial {
  robots: number;
  passed: boolean;
  /** 0 if it passed; the less, the nearer. */
  shortfall: number;
  /** Of its worst seed, in tasks per second. */
  throughput: number;
  /** The requirements that it missed, and the worst value of each requirement. */
  missed: Verdict["name"][];
  worst: Partial<Record<Verdict["name"], number | null>>;
}

const GROWTH = 1.5;
/** Growing ends after this many sizes in a row that are no better than a smaller one. */
const PATIENCE = 2;
/** Seeds make the edge between failing and passing ragged, so this many sizes below the answer must all fail. */
const CONFIRMED_BELOW = 3;

/**
 * Searches for the smallest fleet that passes, or else the one that comes nearest. It grows the fleet from `likely`
 * until one passes or the peak is well behind, closes in on the peak if none has, and then works down from the smallest that passed.
 * `attempt` is called once for a size, and gives nothing if the search must end. Returns the trials, smallest first.
 */
export async function searchFleet(
  fits: (robots: number) => boolean,
  attempt: (robots: number) => Promise<FleetTrial | undefined>,
  likely = 1,
): Promise<FleetTrial[]> {
  const trials: FleetTrial[] = [];
  let growing = true;
  for (let robots: number | undefined = largestFitting(1, likely, fits); robots !== undefined; ) {
    const trial = await attempt(robots);
    if (!trial) break;
    trials.push(trial);
    trials.sort((a, b) => a.robots - b.robots);
    const larger: number | undefined = growing ? nextLarger(trials, fits) : undefined;
    growing = larger !== undefined;
    robots = larger ?? (trials.some(({ passed }) => passed) ? nextSmaller(trials) : nextNearPeak(trials));
  }
  return trials;
}

/** The smallest that passed; or else the nearest, then the fastest, then the smallest. */
export function bestTrial(trials: readonly FleetTrial[]): FleetTrial | undefined {
  return (
    trials.find(({ passed }) => passed) ??
    trials.toSorted((a, b) => a.shortfall - b.shortfall || b.throughput - a.throughput)[0]
  );
}

function nextLarger(trials: readonly FleetTrial[], fits: (robots: number) => boolean): number | undefined {
  const last = trials[trials.length - 1];
  const earlier = trials.slice(0, -PATIENCE);
  const noBetter = ({ shortfall, throughput }: FleetTrial): boolean =>
    earlier.some((other) => other.shortfall <= shortfall) && earlier.some((other) => other.throughput > throughput);
  if (last.passed || trials.slice(-PATIENCE).every(noBetter)) return undefined;
  const next = largestFitting(last.robots, Math.ceil(last.robots * GROWTH), fits);
  return next > last.robots ? next : undefined;
}

/** The most robots that fit, from `least`, which do, up to `wanted`. */
function largestFitting(least: number, wanted: number, fits: (robots: number) => boolean): number {
  let [fitting, tooMany] = [least, wanted];
  if (wanted === least || fits(wanted)) return wanted;
  while (tooMany - fitting > 1) {
    const middle = (fitting + tooMany) >> 1;
    if (fits(middle)) fitting = middle;
    else tooMany = middle;
  }
  return fitting;
}

/** Halves the wider of the gaps beside the best trial. */
function nextNearPeak(trials: readonly FleetTrial[]): number | undefined {
  const peak = trials.indexOf(bestTrial(trials) ?? trials[0]);
  const [below, at, above] = [peak - 1, peak, peak + 1].map((index) => (trials[index] ?? trials[peak]).robots);
  const [from, to] = at - below >= above - at ? [below, at] : [at, above];
  return to - from > 1 ? (from + to) >> 1 : undefined;
}

/** Halves the gap below the smallest trial that passed, and then tries the sizes just under it. */
function nextSmaller(trials: readonly FleetTrial[]): number | undefined {
  const smallest = trials.findIndex(({ passed }) => passed);
  const [failing, passing] = [trials[smallest - 1]?.robots ?? 0, trials[smallest].robots];
  if (passing - failing > 1) return (failing + passing) >> 1;
  for (let robots = failing; robots >= Math.max(1, passing - CONFIRMED_BELOW); robots--) {
    if (!trials.some((trial) => trial.robots === robots)) return robots;
  }
  return undefined;
}

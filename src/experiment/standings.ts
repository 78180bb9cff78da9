import type { RobotTime } from "../metrics/robot-time.js";
import type { ComparedRun, CompareResult, Standing } from "./compare-result.js";
import { signOf } from "./compare-result.js";
import { endedEarly, type Measure, type RunStatus, resolutionOf } from "./outcome.js";
import { correctForMany, type Difference, type Estimate, estimate, pairedDifference } from "./statistics.js";

/** A mean that lacks its crashed runs, or that robots reached by colliding, does not beat an honest one. */
const FLAWS: readonly RunStatus[] = ["crashed", "collision", "invalid"];

/** Groups, by number, that are ranked against each other. */
export interface Contest {
  readonly groups: readonly number[];
  readonly baseline?: number;
}

interface Ranking {
  readonly contests: readonly Contest[];
  /** Group → the first of its contest that has the same settings. */
  readonly originals: readonly number[];
  readonly measure: CompareResult["measure"];
}

/** How each group did, in one mode. */
export function standings(
  byGroup: readonly (readonly ComparedRun[])[],
  { contests, originals, measure }: Ranking,
): Standing[] {
  const all = byGroup.map((runs) => summarise(runs, measure));
  const flawed = (group: number): number => (FLAWS.some((status) => all[group].statuses[status]) ? 1 : 0);
  const score = (group: number): number => (all[group][measure]?.mean ?? 0) * signOf(measure);
  const order = (a: number, b: number): number => flawed(a) - flawed(b) || score(b) - score(a);
  const sorted = contests.map(({ groups }) => groups.filter((group) => all[group][measure]?.mean != null).sort(order));
  for (const groups of sorted) {
    for (const group of groups) all[group].rank = 1 + groups.findIndex((other) => order(other, group) === 0);
  }

  /** Group → its difference from the one of its contest that `references` has. One table's are corrected together. */
  const differencesFrom = (references: readonly (number | undefined)[]): Map<number, Difference> => {
    const differences = new Map<number, Difference>();
    const tested = new Map<string, Difference>();
    sorted.forEach((groups, contest) => {
      const from = references[contest];
      if (from === undefined || !groups.includes(from)) return;
      for (const group of groups.filter((own) => own !== from)) {
        const [own, other] = [byGroup[group], byGroup[from]];
        const resolution = resolutionOf([...own, ...other], measure);
        const found = pairedDifference(bySeed(own, measure), bySeed(other, measure), resolution);
        // Two names for one entry are one comparison, and not two.
        const test = JSON.stringify([originals[group], found]);
        if (originals[group] !== originals[from] && !tested.has(test)) tested.set(test, found);
        differences.set(group, tested.get(test) ?? found);
      }
    });
    correctForMany([...tested.values()]);
    return differences;
  };
  const fromBest = differencesFrom(sorted.map(([best]) => best));
  const baselines = contests.map(({ baseline }) => baseline);
  const fromBaseline = baselines[0] === undefined ? undefined : differencesFrom(baselines);
  return all.map((standing, group) => ({
    ...standing,
    difference: (fromBaseline ?? fromBest).get(group) ?? null,
    ...(fromBaseline && { fromBest: fromBest.get(group) ?? null }),
  }));
}

function summarise(runs: readonly ComparedRun[], measure: CompareResult["measure"]): Standing {
  const statuses: Partial<Record<RunStatus, number>> = {};
  for (const { status } of runs) statuses[status] = (statuses[status] ?? 0) + 1;
  const of = (own: Measure): Estimate => estimate([...bySeed(runs, own).values()]);
  const standing = { runs: runs.length, statuses, throughput: of("throughput"), rank: null, difference: null };
  if (measure === "successRate" || measure === "sumOfCosts")
    return { ...standing, successRate: of("successRate"), sumOfCosts: of("sumOfCosts"), makespan: of("makespan") };
  const perTask = (own: Measure): number | null => {
    const [count, tasks] = [of(own).mean, of("tasksCompleted").mean];
    return count !== null && tasks ? count / tasks : null;
  };
  const shares = runs.flatMap(({ status, robotTime }) => (robotTime && !endedEarly(status) ? robotTime : []));
  const activities = Object.keys(shares[0] ?? {}) as (keyof RobotTime)[];
  const robotTime = Object.fromEntries(
    activities.map((name) => [name, estimate(shares.map((own) => own[name] ?? 0)).mean]),
  );
  return {
    ...standing,
    ...(measure === "meanOrderSeconds" && { meanOrderSeconds: of(measure) }),
    turnsPerTask: perTask("turns"),
    stopsPerTask: perTask("stops"),
    robotTime,
  };
}

function bySeed(runs: readonly ComparedRun[], measure: Measure): Map<number, number> {
  return new Map(
    runs
      .filter(({ status }) => !endedEarly(status))
      .flatMap(({ seed, [measure]: value }) => (typeof value === "number" ? [[seed, value]] : [])),
  );
}

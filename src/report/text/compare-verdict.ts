import type { CompareResult, Group } from "../../experiment/compare-result.js";
import { formatEstimate, splitBy, viewsOf } from "./compare-words.js";
import { formatCount } from "./words.js";

/** Who won, in a word and in a sentence. */
interface Finding {
  readonly clear: boolean;
  readonly status: string;
  readonly verdict: string;
}

/** Claims no more than the paired differences show. */
export function comparisonVerdict(result: CompareResult): Finding {
  const { groups, ranked, varied, seeds } = result;
  const [view] = viewsOf(result);
  const best = bestGroup(result);
  if (!best) return { clear: false, status: "No figures", verdict: "No run gave a figure to compare." };
  const others = varied.filter((name) => name !== ranked);
  const contests = splitBy(groups, others).filter((rivals) => rivals.filter(({ rank }) => rank !== null).length > 1);
  if (ranked === null || contests.length === 0) {
    const figure = `${formatEstimate(best[view.measure] ?? best.throughput, view)} over ${formatCount(seeds, "seed")}`;
    return {
      clear: true,
      status: "Measured",
      verdict: `${view.title}: ${groups.length > 1 ? "at best " : ""}${figure}.`,
    };
  }
  const leaders = contests.map((rivals) => rivals.find(({ rank }) => rank === 1)?.labels[ranked]);
  const led = (label: string | undefined): typeof contests => contests.filter((_, i) => leaders[i] === label);
  const leader = leaders.reduce((most, label) => (led(label).length > led(most).length ? label : most));
  const wins = led(leader).filter((rivals) =>
    rivals.every(({ labels, difference }) => labels[ranked] === leader || difference?.significant),
  ).length;
  const nameOf = (labels: readonly (string | undefined)[]): string =>
    `${ranked === "planner" ? "" : `${ranked} `}${new Intl.ListFormat("en-GB").format(labels.map(String))}`;
  /** The entries of which something is true wherever the leader is first. */
  const always = (holds: (group: Group) => boolean): string[] =>
    led(leader)[0]
      .map(({ labels }) => labels[ranked])
      .filter((label) =>
        led(leader).every((rivals) => rivals.some((group) => group.labels[ranked] === label && holds(group))),
      );
  const tied = always(({ rank }) => rank === 1);
  const measure = { throughput: "throughput", successRate: "success rate", sumOfCosts: "sum of costs" }[view.measure];
  const cases = others.length === 1 && others[0] === "robots" ? "fleet sizes" : "cases";
  const share = (count: number): string =>
    count === contests.length
      ? `${count === 2 ? "both" : `all ${count}`} ${cases}`
      : `${count} of ${contests.length} ${cases}`;
  const lead = `${nameOf(tied)} ${tied.length > 1 ? "tie for" : "has"} the best ${measure}${contests.length > 1 ? ` in ${share(led(leader).length)}` : ""}`;
  if (tied.length > 1) return { clear: false, status: "A tie", verdict: `${lead}.` };
  if (wins === contests.length) {
    return { clear: true, status: "A clear winner", verdict: `${lead}, by a significant margin over ${seeds} seeds.` };
  }
  const close = always(({ difference }) => difference?.significant === false);
  let doubt = `and its lead is significant in ${wins === led(leader).length ? "each of those" : `${wins} of them`}`;
  if (seeds === 1) doubt = "but one seed cannot tell that from luck";
  else if (wins === 0)
    doubt = `but over ${seeds} seeds it is not significantly ahead of ${close.length > 0 ? nameOf(close) : "all the others"}`;
  return {
    clear: false,
    status: wins === 0 ? "No clear winner" : "No winner throughout",
    verdict: `${lead}, ${doubt}.`,
  };
}

export function bestGroup({ groups, measure }: CompareResult): Group | undefined {
  const score = (group: Group): number => (group[measure]?.mean ?? 0) * (measure === "sumOfCosts" ? -1 : 1);
  return groups.filter((group) => typeof group[measure]?.mean === "number").sort((a, b) => score(b) - score(a))[0];
}

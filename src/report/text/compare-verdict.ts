import type { CompareResult, Group } from "../../experiment/compare-result.js";
import { explainLead } from "./compare-reasons.js";
import { sameEntries, unequalVerdict } from "./compare-terms.js";
import { formatEntries, formatEstimate, formatList, formatRelative, splitBy, viewsOf } from "./compare-words.js";
import { formatCount } from "./words.js";

/** Who won, in a word and in a sentence. */
interface Finding {
  readonly clear: boolean;
  readonly status: string;
  readonly verdict: string;
}

/** Who won, on what terms, and why. `details` are sentences that follow the verdict. */
export function comparisonVerdict(result: CompareResult): Finding & { readonly details: string[] } {
  const { leader, ...found } = findWinner(result);
  const details = [...sameEntries(result), baselineVerdict(result), leader && explainLead(result, leader)].filter(
    (sentence): sentence is string => !!sentence,
  );
  if (result.unequal.length === 0) return { ...found, details };
  return { clear: false, status: "Unequal terms", verdict: `${found.verdict} ${unequalVerdict(result)}`, details };
}

function baselineVerdict(result: CompareResult): string {
  const { groups, ranked, baseline, measure } = result;
  if (ranked === null || baseline === null) return "";
  const clauses = splitBy(groups, [ranked]).flatMap((own) => {
    const differences = own.flatMap(({ difference }) => difference ?? []);
    const sign = measure === "sumOfCosts" ? -1 : 1;
    const count = (way: number): number =>
      differences.filter(({ significant, mean }) => significant && Math.sign(Number(mean)) === way).length;
    const outcomes = [
      ["better", count(sign)],
      ["worse", count(-sign)],
    ] as const;
    const words = outcomes
      .filter(([, cases]) => cases > 0)
      .map(([word, cases]) =>
        own.length === 1
          ? `${word} (${formatRelative(differences[0]) || "from nothing"})`
          : `${word} in ${cases} of ${own.length} cases`,
      );
    return differences.length === 0
      ? []
      : `${own[0].labels[ranked]} is ${formatList(words) || "not significantly different"}`;
  });
  return clauses.length === 0
    ? ""
    : `Against the baseline, ${formatEntries(result, [baseline])}: ${clauses.join("; ")}.`;
}

/** Claims no more than the paired differences show. */
function findWinner(result: CompareResult): Finding & { leader?: string } {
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
  const isLeader = ({ labels, sameAs }: Group): boolean => labels[ranked] === leader || sameAs === leader;
  const fromBest = (group: Group): Group["difference"] =>
    result.baseline === null ? group.difference : (group.fromBest ?? null);
  const wins = led(leader).filter((rivals) =>
    rivals.every((group) => isLeader(group) || fromBest(group)?.significant),
  ).length;
  const nameOf = (labels: readonly string[]): string => formatEntries(result, labels);
  /** The entries of which something is true wherever the leader is first. */
  const always = (holds: (group: Group) => boolean): string[] =>
    led(leader)[0]
      .map(({ labels }) => labels[ranked])
      .filter((label) =>
        led(leader).every((rivals) => rivals.some((group) => group.labels[ranked] === label && holds(group))),
      );
  const tied = always(({ rank }) => rank === 1);
  // Two names for one entry do not tie with each other, unless there is nobody else.
  const isTie = tied.length > always(isLeader).length || contests.every((rivals) => rivals.every(isLeader));
  const measure = { throughput: "throughput", successRate: "success rate", sumOfCosts: "sum of costs" }[view.measure];
  const cases = others.length === 1 && others[0] === "robots" ? "fleet sizes" : "cases";
  const share = (count: number): string =>
    count === contests.length
      ? `${count === 2 ? "both" : `all ${count}`} ${cases}`
      : `${count} of ${contests.length} ${cases}`;
  const lead = `${nameOf(tied)} ${isTie ? "tie for" : tied.length > 1 ? "have" : "has"} the best ${measure}${contests.length > 1 ? ` in ${share(led(leader).length)}` : ""}`;
  if (isTie) return { clear: false, status: "A tie", verdict: `${lead}.`, leader };
  if (wins === contests.length) {
    return {
      clear: true,
      status: "A clear winner",
      verdict: `${lead}, by a significant margin over ${seeds} seeds.`,
      leader,
    };
  }
  const close = always((group) => !isLeader(group) && fromBest(group)?.significant === false);
  let doubt = `and the lead is significant in ${wins === led(leader).length ? "each of those" : `${wins} of them`}`;
  if (seeds === 1) doubt = "but one seed cannot tell that from luck";
  else if (wins === 0)
    doubt = `but over ${seeds} seeds ${tied.length > 1 ? "they are" : "it is"} not significantly ahead of ${close.length > 0 ? nameOf(close) : "all the others"}`;
  return {
    clear: false,
    status: wins === 0 ? "No clear winner" : "No winner throughout",
    verdict: `${lead}, ${doubt}.`,
    leader,
  };
}

export function bestGroup({ groups, measure }: CompareResult): Group | undefined {
  const score = (group: Group): number => (group[measure]?.mean ?? 0) * (measure === "sumOfCosts" ? -1 : 1);
  return groups.filter((group) => typeof group[measure]?.mean === "number").sort((a, b) => score(b) - score(a))[0];
}

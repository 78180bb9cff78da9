import type { CompareResult, Group } from "../../experiment/compare-result.js";
import { signOf } from "../../experiment/compare-result.js";
import { explainLead } from "./compare-reasons.js";
import { sameEntries, unequalVerdict } from "./compare-terms.js";
import {
  contestsOf,
  formatEntries,
  formatEstimate,
  formatList,
  formatRelative,
  splitBy,
  viewsOf,
} from "./compare-words.js";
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
  const unequal = unequalVerdict(result);
  if (!unequal) return { ...found, details };
  return { clear: false, status: "Unequal terms", verdict: `${found.verdict} ${unequal}`, details };
}

function baselineVerdict(result: CompareResult): string {
  const { groups, ranked, baseline, measure } = result;
  if (ranked === null || baseline === null) return "";
  const clauses = splitBy(groups, [ranked]).flatMap((own) => {
    const differences = own.flatMap(({ difference }) => difference ?? []);
    const sign = signOf(measure);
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
  const { groups, ranked, seeds } = result;
  const [view] = viewsOf(result);
  const best = bestGroup(result);
  if (!best) return { clear: false, status: "No figures", verdict: "No run gave a figure to compare." };
  const contests = contestsOf(result).filter((rivals) => rivals.filter(({ rank }) => rank !== null).length > 1);
  const lost =
    ranked === null
      ? []
      : groups.filter(({ rank, runs }) => rank === null && runs > 0).map(({ labels }) => labels[ranked]);
  if (contests.length === 0 && lost.length > 0) {
    const verdict = `Nothing can be ranked, as ${formatEntries(result, [...new Set(lost)])} gave no figure to compare.`;
    return { clear: false, status: "No contest", verdict };
  }
  if (ranked === null || contests.length === 0) {
    const figure = `${formatEstimate(best[view.measure] ?? best.throughput, view)} over ${formatCount(seeds, "seed")}`;
    return {
      clear: true,
      status: "Measured",
      verdict: `${view.title}: ${groups.length > 1 ? "at best " : ""}${figure}.`,
    };
  }
  // Where all entries are one and the same, none has won.
  const real = contests.filter((rivals) => new Set(rivals.map((group) => originalOf(group, ranked))).size > 1);
  if (real.length === 0)
    return { clear: false, status: "The same", verdict: "The entries tie, as they do not differ." };
  return findLeader(result, ranked, real, real.length < contests.length);
}

function originalOf({ labels, sameAs }: Group, ranked: string): string {
  return sameAs ?? labels[ranked];
}

/** `someLeftOut` says that there are further contests, whose entries are all the same. */
function findLeader(
  result: CompareResult,
  ranked: string,
  contests: Group[][],
  someLeftOut: boolean,
): Finding & { leader: string } {
  const { seeds, varied, baseline } = result;
  const entryIn = (rivals: Group[], label: string): Group =>
    rivals.find(({ labels }) => labels[ranked] === label) ?? rivals[0];
  const ledBy = (label: string): Group[][] => contests.filter((rivals) => entryIn(rivals, label).rank === 1);
  const all = contests[0].map(({ labels }) => labels[ranked]);
  const leader = all.reduce((most, label) => (ledBy(label).length > ledBy(most).length ? label : most));
  const led = ledBy(leader);
  const isLeader = (group: Group, rivals: Group[]): boolean =>
    originalOf(group, ranked) === originalOf(entryIn(rivals, leader), ranked);
  const isBeaten = (group: Group): boolean =>
    (baseline === null ? group.difference : group.fromBest)?.significant === true;
  /** The entries of which something is true wherever the leader is first. */
  const always = (holds: (group: Group, rivals: Group[]) => boolean): string[] =>
    all.filter((label) => led.every((rivals) => holds(entryIn(rivals, label), rivals)));
  const wins = led.filter((rivals) => rivals.every((group) => isLeader(group, rivals) || isBeaten(group))).length;
  const first = always(({ rank }) => rank === 1);
  const isTie = first.length > always(isLeader).length;

  const measure = {
    throughput: "throughput",
    successRate: "success rate",
    sumOfCosts: "sum of costs",
    meanOrderSeconds: "order time",
  }[result.measure];
  const cases = varied.every((name) => name === ranked || name === "robots") ? "fleet sizes" : "cases";
  const everyOne = contests.length === 2 ? "both" : `all ${contests.length}`;
  const share =
    contests.length === 1
      ? ""
      : ` in ${led.length === contests.length ? everyOne : `${led.length} of ${contests.length}`} ${cases}`;
  const verb = isTie ? "tie for" : first.length > 1 ? "have" : "has";
  const lead = `${formatEntries(result, first)} ${verb} the best ${measure}${share}${someLeftOut ? " where the entries differ" : ""}`;
  if (isTie) return { clear: false, status: "A tie", verdict: `${lead}.`, leader };
  if (wins === contests.length) {
    return {
      clear: true,
      status: "A clear winner",
      verdict: `${lead}, by a significant margin over ${seeds} seeds.`,
      leader,
    };
  }
  const close = always((group, rivals) => !isLeader(group, rivals) && group.rank !== null && !isBeaten(group));
  const rivals = close.length > 0 ? formatEntries(result, close) : "all the others";
  let doubt = `and ${first.length > 1 ? "their" : "its"} lead is significant in ${wins === led.length ? "each of those" : `${wins} of them`}`;
  if (seeds === 1) doubt = "but one seed cannot tell that from luck";
  else if (wins === 0)
    doubt = `but over ${seeds} seeds ${first.length > 1 ? "they are" : "it is"} not significantly ahead of ${rivals}`;
  return {
    clear: false,
    status: wins === 0 ? "No clear winner" : "No winner throughout",
    verdict: `${lead}, ${doubt}.`,
    leader,
  };
}

export function bestGroup({ groups, measure }: CompareResult): Group | undefined {
  const score = (group: Group): number => (group[measure]?.mean ?? 0) * signOf(measure);
  return groups.filter((group) => typeof group[measure]?.mean === "number").sort((a, b) => score(b) - score(a))[0];
}

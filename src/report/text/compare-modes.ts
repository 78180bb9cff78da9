// Whether the entries of a comparison in both modes rank alike in each.
import type { CompareResult, Group } from "../../experiment/compare-result.js";
import { contestsOf, formatEntries, formatLabels } from "./compare-words.js";

function hasBothMeans({ throughput, discrete }: Group): boolean {
  return throughput.mean !== null && discrete?.throughput.mean != null;
}

/** The contests in which two entries that have a mean in both modes change places. */
export function rerankedContests(result: CompareResult): Group[][] {
  const order = (a?: Pick<Group, "throughput">, b?: Pick<Group, "throughput">): number =>
    Math.sign(Number(a?.throughput.mean) - Number(b?.throughput.mean));
  return contestsOf(result).filter((all) => {
    const rivals = all.filter(hasBothMeans);
    return rivals.some((a) => rivals.some((b) => order(a, b) !== order(a.discrete, b.discrete)));
  });
}

/** That in words, for a whole result in both modes. */
export function rankingNotes(result: CompareResult): string[] {
  const { mode, ranked, partial, varied, groups } = result;
  if (mode !== "both" || ranked === null || partial) return [];
  const lacking = [...new Set(groups.filter((group) => !hasBothMeans(group)).map(({ labels }) => labels[ranked]))];
  const lack = `a mean is missing for ${formatEntries(result, lacking)}`;
  if (lacking.length > 0 && contestsOf(result).every((rivals) => rivals.filter(hasBothMeans).length < 2))
    return [`The rankings in discrete steps and in continuous time cannot be compared, as ${lack}.`];
  const others = varied.filter((name) => name !== ranked);
  const changed = rerankedContests(result);
  const where = others.length === 0 ? "" : ` (${changed.map(([first]) => formatLabels(first, others)).join("; ")})`;
  const finding =
    changed.length === 0
      ? "The means rank the same in discrete steps as in continuous time."
      : `The means rank differently in discrete steps and in continuous time${where}.`;
  return [lacking.length === 0 ? finding : `${finding} That counts only entries with both: ${lack}.`];
}

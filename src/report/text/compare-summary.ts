import type { CompareResult, Group } from "../../experiment/compare-result.js";
import { endedEarly } from "../../experiment/outcome.js";
import { rankingNotes } from "./compare-modes.js";
import { reasonsNote, reasonsTable } from "./compare-reasons.js";
import { unequalNotes, unequalVerdict } from "./compare-terms.js";
import { comparisonVerdict } from "./compare-verdict.js";
import type { Table } from "./compare-words.js";
import {
  formatDifference,
  formatEstimate,
  formatLabels,
  formatRelative,
  formatTrouble,
  splitBy,
  type View,
  viewsOf,
} from "./compare-words.js";
import { describeEndings } from "./endings.js";
import { formatTable } from "./table.js";
import { formatCount } from "./words.js";

const RUNS_NAMED = 5;

/** A comparison's groups as a table, with those that are ranked against each other together. */
export function comparisonTable(result: CompareResult): Table {
  const { varied, ranked, groups, mode, measure, baseline, unequal } = result;
  const others = varied.filter((name) => name !== ranked);
  const names = ranked === null ? others : [...others, ranked];
  const views = viewsOf(result);
  const isRanked = (view: View): boolean => ranked !== null && view.measure === measure;
  const cells = (group: Group, view: View): string[] => {
    const { rank, difference, [view.measure]: value } = view.standing(group);
    const isReference = baseline === null ? rank !== null : group.labels[ranked ?? ""] === baseline;
    const own = isReference ? (baseline === null ? "best" : "baseline") : "";
    const share = baseline !== null && difference?.relative ? ` (${formatRelative(difference)})` : "";
    const gap = difference ? formatDifference(difference, view) + share : own;
    const rival = group.sameAs === undefined ? gap : `same as ${group.sameAs}`;
    return [value ? formatEstimate(value, view) : "", ...(isRanked(view) ? [String(rank ?? ""), rival] : [])];
  };
  const trouble = (group: Group): string => {
    const inSteps = group.discrete && formatTrouble(group.discrete);
    const made = group.runs + (group.discrete?.runs ?? 0);
    const missing = result.seeds * (mode === "both" ? 2 : 1) - made;
    return [formatTrouble(group), inSteps && `in steps ${inSteps}`, missing && `${missing} not made`]
      .filter(Boolean)
      .join("; ");
  };
  return {
    headings: [
      ...names,
      ...unequal.map((name) => `${name} (unequal)`),
      ...views.flatMap((view) => [view.title, ...(isRanked(view) ? ["Rank", `From ${baseline ?? "best"}`] : [])]),
      "Runs",
    ],
    rows: splitBy(groups, others)
      .flat()
      .map((group) => [
        ...names.map((name) => group.labels[name]),
        ...unequal.map((name) => group.conditions?.[name] ?? "–"),
        ...views.flatMap((view) => cells(group, view)),
        trouble(group),
      ]),
  };
}

/** What a reader must know to read the table. */
export function comparisonNotes(result: CompareResult): string[] {
  const { seeds, ranked, runs } = result;
  const notes = [
    seeds === 1
      ? "One seed gives no interval. Give `seeds: 10` to learn whether a difference is more than luck."
      : `Means of ${result.partial ? "up to " : ""}${seeds} seeds, ± their 95% intervals.${ranked === null ? "" : " Differences are paired by seed; n.s. is not significant after Holm's correction, which the intervals lack."}`,
    ...unequalNotes(result),
  ];
  const early = new Set(runs.map(({ status }) => status).filter(endedEarly));
  const causes = [...early].map((status) => (status === "crashed" ? "crashed" : "had an invalid plan")).sort();
  if (early.size > 0)
    notes.push(`A run that ${causes.join(" or ")} did not reach its end, so it is left out of its mean.`);
  if (runs.some(({ status }) => status !== "ok" && !endedEarly(status))) {
    notes.push("A run that stalled, deadlocked, collided or was unsolved is in its mean, with what it reached.");
  }
  return [...notes, ...rankingNotes(result)];
}

/** A comparison's result, for a terminal. */
export function summariseComparison(result: CompareResult): string {
  const { headings, rows } = comparisonTable(result);
  const { verdict, details } = comparisonVerdict(result);
  const opening = result.partial
    ? `Partial result, stopped early. The same command resumes it. ${unequalVerdict(result)}`.trim()
    : [verdict, ...details].join("\n");
  const reasons = reasonsTable(result);
  const why = result.timing.groups.some(({ planMsMean }) => planMsMean !== null)
    ? `${formatTable(reasons.headings, reasons.rows)}\n`
    : "";
  return `${opening}\n\n${formatTable(headings, rows)}\n${why}${[...comparisonNotes(result), ...(why ? [reasonsNote(result)] : [])].join("\n")}\n${namedRuns(result)}`;
}

/** What one shard has done. A table of its part would mislead. */
export function summariseShard(result: CompareResult, journal: string): string {
  const kept = formatCount(result.runs.filter(({ status }) => !endedEarly(status)).length, "run");
  return `This shard has ${kept} in ${journal}. The same command without --shard merges the shards.\n${namedRuns(result)}`;
}

/** What went wrong in the runs, and what they warned of. */
export function notableRuns({ runs, groups, varied, mode }: CompareResult, told?: readonly string[]): string[] {
  return describeEndings(
    runs,
    (run) => {
      const name = [formatLabels(groups[run.group], varied), `seed ${run.seed}`, mode === "both" && run.mode];
      return name.filter(Boolean).join(", ");
    },
    told,
  );
}

/** The first few of them. */
function namedRuns(result: CompareResult): string {
  const notable = notableRuns(result);
  const lines = notable.slice(0, RUNS_NAMED).map((sentence) => `\n${sentence}\n`);
  const more = notable.length - lines.length;
  return `${lines.join("")}${more > 0 ? `\nAnd ${more} more, which --json lists under "runs".\n` : ""}`;
}

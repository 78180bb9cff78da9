import type { CompareResult, Group } from "../../experiment/compare-result.js";
import { comparisonCharts } from "../compare-charts.js";
import { comparisonNotes, comparisonTable, notableRuns } from "../compare-summary.js";
import { formatEstimate, formatLabels, splitBy, viewsOf } from "../compare-words.js";
import { formatCount, formatNumber } from "../words.js";
import { fittedChart } from "./fitted-chart.js";
import { card, cards, type Figure, notes, type PageKit, renderPage, table } from "./frame.js";
import { html } from "./html.js";

/** Who won, in a word and in a sentence. */
interface Finding {
  readonly clear: boolean;
  readonly status: string;
  readonly verdict: string;
}

/** The report of a comparison. `subject` names its experiment. */
export function comparePage(result: CompareResult, subject: string, kit: PageKit): string {
  const { runs, varied, groups, seeds, mode } = result;
  const bad = runs.filter(({ status }) => status !== "ok").length;
  const { clear, status, verdict } = comparisonVerdict(result);
  const reranked = groups.some(({ rank, discrete }) => discrete && discrete.rank !== rank);
  const charts = comparisonCharts(result).map(({ title, caption, draw }) =>
    card(title, `${caption}.`, fittedChart(draw)),
  );
  const { headings, rows } = comparisonTable(result);
  // The last column tells of runs that ended badly, and is empty if none did.
  const columns = headings.length - (rows.some((row) => row.at(-1)) ? 0 : 1);
  const differences = table(
    headings.slice(0, columns).map((name, i) => (i < varied.length || i === headings.length - 1 ? name : `>${name}`)),
    rows.map((row) => row.slice(0, columns).map((cell) => (cell === "best" ? html`<b class="best">best</b>` : cell))),
    columns > 5,
  );
  const lists = varied.map((name) => [name, splitBy(groups, [name]).map(([{ labels }]) => labels[name])]);
  return renderPage(
    {
      kind: "compare",
      subject,
      tone: bad > 0 ? "bad" : clear ? "good" : "mixed",
      status: bad > 0 ? `${formatCount(bad, "run")} ended badly` : status,
      verdict: reranked ? `${verdict} In discrete steps the ranking differs.` : verdict,
      figures: figuresOf(result, bad),
      sections: [
        { id: "charts", title: "Results", body: html`<div class="roomy">${cards(charts)}</div>` },
        {
          id: "differences",
          title: "Differences",
          body: [
            card("Every combination", comparisonNotes(result).join(" ").replaceAll("`", ""), differences),
            notes("Runs that ended badly or warned", notableRuns(result)),
          ],
        },
      ],
      settings: { ...result.scenario, seed: undefined, seeds, mode, ...Object.fromEntries(lists) },
    },
    kit,
  );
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
    count === contests.length ? `all ${count} ${cases}` : `${count} of ${contests.length} ${cases}`;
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

function bestGroup({ groups, measure }: CompareResult): Group | undefined {
  const score = (group: Group): number => (group[measure]?.mean ?? 0) * (measure === "sumOfCosts" ? -1 : 1);
  return groups.filter((group) => typeof group[measure]?.mean === "number").sort((a, b) => score(b) - score(a))[0];
}

function figuresOf(result: CompareResult, bad: number): Figure[] {
  const { groups, varied, seeds, runs } = result;
  const [view] = viewsOf(result);
  const best = bestGroup(result);
  return [
    {
      label: `${view.title}, at best`,
      value: best ? formatEstimate(best[view.measure] ?? best.throughput, view) : "–",
      note: best && formatLabels(best, varied),
    },
    { label: "Combinations", value: formatNumber(groups.length), note: varied.join(" × ") },
    { label: "Runs", value: formatNumber(runs.length), note: `${formatCount(seeds, "seed")} each` },
    { label: "Ended badly", value: formatNumber(bad), note: "such as in a stall" },
  ];
}

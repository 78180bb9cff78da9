import type { CompareResult, Standing } from "../../experiment/compare-result.js";
import { rerankedContests } from "../text/compare-modes.js";
import { reasonsNote, reasonsTable } from "../text/compare-reasons.js";
import { comparisonNotes, comparisonTable, notableRuns } from "../text/compare-summary.js";
import { unequalNotes } from "../text/compare-terms.js";
import { bestGroup, comparisonVerdict } from "../text/compare-verdict.js";
import { formatEstimate, formatLabels, formatTrouble, splitBy, viewsOf } from "../text/compare-words.js";
import { sharedWarnings } from "../text/endings.js";
import { formatCount, formatNumber } from "../text/words.js";
import { comparisonCharts } from "./compare-charts.js";
import { fittedChart } from "./fitted-chart.js";
import { capitalised, card, cards, type Figure, notes, type PageKit, renderPage, table } from "./frame.js";
import type { Html } from "./html.js";
import { html } from "./html.js";

/** The report of a comparison. `subject` names its experiment. */
export function comparePage(result: CompareResult, subject: string, kit: PageKit): string {
  const { runs, varied, groups, seeds, mode, unequal } = result;
  const bad = runs.filter(({ status }) => status !== "ok").length;
  const { clear, status, verdict, details } = comparisonVerdict(result);
  const reranked = rerankedContests(result).length > 0;
  const charts = comparisonCharts(result).map(({ title, caption, draw }) =>
    card(title, `${caption}.`, fittedChart(draw)),
  );
  const { headings, rows } = comparisonTable(result);
  // The last column tells of runs that ended badly, and is empty if none did.
  const columns = headings.length - (rows.some((row) => row.at(-1)) ? 0 : 1);
  // On a phone each heading stands alone, so the second rank must say what it is of.
  const names = headings.map((name, i) =>
    i >= varied.length && headings.indexOf(name, varied.length) < i ? `${name}, in steps` : name,
  );
  const differences = table(
    names
      .slice(0, columns)
      .map((name, i) => (i < varied.length + unequal.length || i === headings.length - 1 ? name : `>${name}`)),
    rows.map((row) => row.slice(0, columns).map((cell) => (cell === "best" ? html`<b class="best">best</b>` : cell))),
    columns > 5,
  );
  const shared = sharedWarnings(result.runs);
  const endings = notableRuns(result, shared);
  // Bad endings come before warnings, and the first stands under the verdict.
  const [firstEnding, ...otherEndings] = endings;
  const lists = varied.map((name) => [name, splitBy(groups, [name]).map(([{ labels }]) => labels[name])]);
  return renderPage(
    {
      kind: "compare",
      subject,
      tone: bad > 0 ? "bad" : clear ? "good" : "mixed",
      status: bad > 0 ? `${formatCount(bad, "run")} ended badly` : status,
      verdict: reranked ? `${verdict} In discrete steps the ranking differs.` : verdict,
      figures: figuresOf(result, bad),
      faults: [
        details.map((sentence) => html`<p class="detail">${sentence}</p>`),
        bad > 0 && html`<p class="notice bad">${capitalised(firstEnding)}</p>`,
      ],
      warnings: [...unequalNotes(result).map(plain), ...shared],
      sections: [
        { id: "charts", title: "Results", body: html`<div class="roomy">${cards(charts)}</div>` },
        {
          id: "differences",
          title: "Differences",
          body: [
            card("Every combination", plain(comparisonNotes(result).join(" ")), differences),
            notes(
              bad > 0 ? "More runs that ended badly or warned" : "Runs that warned",
              bad > 0 ? otherEndings : endings,
            ),
          ],
        },
        { id: "reasons", title: "Why", body: reasonsCard(result) },
      ],
      settings: { ...result.scenario, seed: undefined, seeds, mode, ...Object.fromEntries(lists) },
    },
    kit,
  );
}

function plain(text: string): string {
  return text.replaceAll("`", "");
}

function reasonsCard(result: CompareResult): Html {
  const { headings, rows } = reasonsTable(result);
  const columns = [...headings.keys()].filter((column) => rows.some((row) => row[column]));
  const body = table(
    columns.map((column) => `${column < result.varied.length ? "" : ">"}${headings[column]}`),
    rows.map((row) => columns.map((column) => row[column])),
    true,
  );
  return card("Where the time goes", plain(reasonsNote(result)), body);
}

function figuresOf(result: CompareResult, bad: number): Figure[] {
  const { groups, varied, seeds, runs, mode } = result;
  const [view] = viewsOf(result);
  const best = bestGroup(result);
  const statuses: Standing["statuses"] = {};
  for (const { status } of runs) statuses[status] = (statuses[status] ?? 0) + 1;
  return [
    {
      label: `${view.title}, at best`,
      value: best ? formatEstimate(best[view.measure] ?? best.throughput, view) : "–",
      note: best && formatLabels(best, varied),
    },
    { label: "Combinations", value: formatNumber(groups.length), note: varied.join(" × ") },
    {
      label: "Runs",
      value: formatNumber(runs.length),
      note: `${formatCount(seeds, "seed")} each${mode === "both" ? ", in seconds and in steps" : ""}`,
    },
    { label: "Ended badly", value: formatNumber(bad), note: formatTrouble({ statuses }) },
  ];
}

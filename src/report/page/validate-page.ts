import type { Verdict } from "../../experiment/requirements.js";
import type { ValidateResult } from "../../experiment/validation.js";
import { SOUND_SITE, validationHints, validationVerdict, verdictWords } from "../text/validate-summary.js";
import { formatCount, formatDuration, formatNumber } from "../text/words.js";
import { lineChart } from "./chart.js";
import { fittedChart } from "./fitted-chart.js";
import { card, cards, commandBox, type Figure, notes, type PageKit, renderPage, table } from "./frame.js";
import { type Content, type Html, html } from "./html.js";
import { throughputCard } from "./time-cards.js";

/** More lines than this cannot be told apart, so the seeds with least throughput are drawn. */
const SEEDS_DRAWN = 6;

/** The report of a validation. `subject` names its scenario. */
export function validatePage(result: ValidateResult, subject: string, kit: PageKit): string {
  const { passed, site, runs } = result;
  const messages = runs.flatMap(({ seed, status, message = "", warnings = [] }) =>
    [...(status === "ok" ? [] : [`${status}. ${message}`]), ...warnings].map((text) => `Seed ${seed}: ${text}`),
  );
  const weaknesses = site.length === 0 ? [SOUND_SITE] : site.map(({ message }) => message);
  return renderPage(
    {
      kind: "validate",
      subject,
      tone: passed ? "good" : "bad",
      status: passed ? "Passed" : "Failed",
      verdict: validationVerdict(result),
      figures: figuresOf(result),
      warnings: validationHints(result).map((hint) => hint.replaceAll("`", "")),
      sections: [
        {
          id: "requirements",
          title: "Requirements",
          body: [searchCard(result), requirementsCard(result), repeatsCard(result)],
        },
        {
          id: "seeds",
          title: "Seeds",
          body: [cards(seriesCard(result), seedsCard(result)), notes("What went wrong", messages)],
        },
        { id: "site", title: "Site", body: notes("Checks of the map", weaknesses) },
      ],
      settings: { ...result.scenario, seed: undefined, requirements: undefined },
    },
    kit,
  );
}

function figuresOf({ requirements, robots, seeds, scenario, runs, fleetSearch }: ValidateResult): Figure[] {
  const met = requirements.filter(({ passed }) => passed).length;
  const throughputs = runs.flatMap(({ throughput }) => throughput ?? []);
  return [
    { label: "Requirements met", value: `${met} of ${requirements.length}`, note: "each on its worst seed" },
    {
      label: "Tasks per hour",
      value: throughputs.length === 0 ? "–" : formatNumber(Math.min(...throughputs) * 3600),
      note: "on the worst seed",
    },
    {
      label: "Robots",
      value: formatNumber(robots),
      note: fleetSearch && `${formatCount(fleetSearch.length, "size")} tried`,
    },
    { label: "Seeds", value: formatNumber(seeds), note: `${formatDuration(scenario.duration)} each` },
  ];
}

function badge(passed: boolean, word: string): Html {
  return html`<span class="status ${passed ? "good" : "bad"}">${passed ? "✓" : "✕"} ${word}</span>`;
}

/** No seed is the worst at something that never happened. */
function hasWorstSeed({ passed, name, seed }: Verdict): boolean {
  return seed !== null && !(passed && name.startsWith("no"));
}

function requirementsCard(result: ValidateResult): Html {
  const rows = result.requirements.map((verdict): Content[] => {
    const { passed, limit, margin, seed } = verdict;
    const words = verdictWords(verdict, result);
    const share = words.margin !== "" && margin !== null && limit > 0 ? margin / limit : undefined;
    const gauge =
      share !== undefined &&
      html`${formatNumber(share * 100, 1)}% <span class="gauge ${passed ? "good" : "bad"}" style="--share: ${Math.min(1, Math.abs(share)).toFixed(3)}"></span>`;
    const outcome = badge(passed, passed ? "Met" : "Missed");
    return [words.requirement, outcome, words.worst, hasWorstSeed(verdict) && seed, words.margin, gauge];
  });
  const headings = ["Requirement", "Verdict", ">Worst", ">On seed", ">Margin", ">Margin, %"];
  return card("Each requirement, with its margin", "A positive margin is room to spare.", table(headings, rows, true));
}

function repeatsCard({ requirements }: ValidateResult): Content {
  const missed = requirements.filter(({ passed }) => !passed);
  const shown = (missed.length > 0 ? missed : requirements).filter(hasWorstSeed);
  const commands = [...new Set(shown.flatMap(({ repeat }) => repeat ?? []))];
  const note = "Each command repeats one run. Add --out DIR for its own report, with a replay.";
  return commands.length > 0 && card("The worst seeds", note, commands.map(commandBox));
}

function seriesCard({ runs, scenario }: ValidateResult): Content {
  const { minThroughput, minWindowThroughput } = scenario.requirements ?? {};
  const required = minThroughput ?? minWindowThroughput;
  const series = runs
    .toSorted((a, b) => (a.throughput ?? 0) - (b.throughput ?? 0))
    .filter(({ throughputSeries }) => throughputSeries)
    .slice(0, SEEDS_DRAWN)
    .sort((a, b) => a.seed - b.seed)
    .map(({ seed, throughputSeries = [] }) => ({ label: `seed ${seed}`, intervals: throughputSeries }));
  const name = `the required ${minThroughput === undefined ? "rate in any window" : "mean"}`;
  const some = runs.length > SEEDS_DRAWN ? `. These are the ${SEEDS_DRAWN} worst seeds` : "";
  const level = required === undefined ? undefined : { name: `${name}${some}`, throughput: required };
  return series.length > 0 && throughputCard(series, level);
}

function seedsCard({ runs }: ValidateResult): Html {
  const rows = runs.map(({ seed, status, throughput, longestTaskSeconds: longest }) => [
    seed,
    status === "ok" ? "normally" : badge(false, status),
    typeof throughput === "number" && formatNumber(throughput * 3600),
    typeof longest === "number" && formatDuration(longest),
  ]);
  return card("Each seed", "", table(["Seed", "Ended", ">Tasks per hour", ">Longest task"], rows));
}

function searchCard({ fleetSearch, scenario }: ValidateResult): Content {
  if (!fleetSearch) return false;
  const required = scenario.requirements?.minThroughput;
  const points = fleetSearch.map(({ robots, throughput, passed }) => ({
    x: robots,
    y: throughput * 3600,
    note: passed ? `${formatCount(robots, "robot")}: passed` : undefined,
  }));
  const title = "The search for a fleet";
  const limit = required === undefined ? undefined : required * 3600;
  const chart = { title, xLabel: "Robots", yLabel: "Tasks per hour", series: [{ label: "", points }], limit };
  const note = `Each size on its worst seed. A ring marks one that passed.${limit ? " Dashed: the required mean." : ""}`;
  return card(
    title,
    note,
    fittedChart((size) => lineChart(chart, size)),
  );
}

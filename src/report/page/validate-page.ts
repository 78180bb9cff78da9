import type { Verdict } from "../../experiment/requirements.js";
import type { ValidateResult } from "../../experiment/validation.js";
import type { Grid } from "../../site/grid.js";
import { describeEndings, sharedWarnings } from "../text/endings.js";
import { constraintWords, explanationVerdict } from "../text/explanation.js";
import { validationHints, validationVerdict, verdictWords } from "../text/validate-summary.js";
import { formatCount, formatDuration, formatNumber } from "../text/words.js";
import type { Section } from "./frame.js";
import { card, cards, commandBox, type Figure, notes, type PageKit, renderPage, table } from "./frame.js";
import { type Content, type Html, html } from "./html.js";
import type { Sight } from "./map-data.js";
import { siteMap } from "./map-sections.js";
import { badge, searchCards } from "./search-card.js";
import { fleetCards, orderCards, placesCard } from "./shift-cards.js";
import { throughputCard } from "./time-cards.js";

/** More lines than this cannot be told apart, so the seeds with least throughput are drawn. */
const SEEDS_DRAWN = 6;

/** The report of a validation. `subject` names its scenario. */
export function validatePage(result: ValidateResult, grid: Grid, subject: string, kit: PageKit): string {
  const { passed, site, runs } = result;
  const shared = sharedWarnings(runs);
  const messages = describeEndings(runs, ({ seed }) => `Seed ${seed}`, shared);
  return renderPage(
    {
      kind: "validate",
      subject,
      tone: passed ? "good" : "bad",
      status: passed ? "Passed" : "Failed",
      verdict: validationVerdict(result),
      lead: explanationVerdict(result),
      figures: figuresOf(result),
      warnings: [...validationHints(result).map((hint) => hint.replaceAll("`", "")), ...shared],
      sections: [
        {
          id: "requirements",
          title: "Requirements",
          body: [searchCards(result), requirementsCard(result), repeatsCard(result)],
        },
        limitsSection(result),
        shiftSection(result),
        {
          id: "seeds",
          title: "Seeds",
          body: [cards(seriesCard(result), seedsCard(result)), notes("What went wrong", messages)],
        },
        { id: "replay", title: "Site", body: siteMap(grid, result.scenario.cellSize, site, kit, bottleneckOf(result)) },
      ],
      settings: { ...result.scenario, seed: undefined },
    },
    kit,
  );
}

function figuresOf({ requirements, robots, seeds, scenario, runs, fleetSearch, capacity }: ValidateResult): Figure[] {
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
    capacity !== undefined
      ? { label: "Capacity", value: formatNumber(capacity * 3600), note: "an hour, under unlimited demand" }
      : { label: "Seeds", value: formatNumber(seeds), note: `${formatDuration(scenario.duration)} each` },
  ];
}

/** No seed is the worst at something that never happened. */
function hasWorstSeed({ passed, name, seed }: Verdict): boolean {
  return seed !== null && !(passed && (name.startsWith("no") || name === "keepsUp"));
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

function limitsSection(result: ValidateResult): Section | false {
  const { constraints, placesAtCapacity, capacitySeconds = 0, capacityWarnings = [] } = result;
  if (!constraints) return false;
  const rows = constraints.map((constraint) => {
    const [name, eased, gain, interval] = constraintWords(constraint);
    return [name, eased, constraint.significant ? html`<b>${gain}</b>` : gain, interval];
  });
  const note = "Each was eased in turn, under unlimited demand and on the same seeds. A gain in bold is beyond chance.";
  const gains = card(
    "What raises the capacity",
    note,
    table(["Constraint", "Eased by", ">Gain", ">95% interval"], rows, true),
  );
  const period = ` Visits are those in ${formatDuration(capacitySeconds)} of unlimited demand, as a mean over the seeds.`;
  const uses = placesCard(placesAtCapacity, "Use of each place at capacity", period);
  return { id: "limits", title: "What limits it", body: [cards(gains, uses), notes("Doubts", capacityWarnings)] };
}

function shiftSection({ runs, robots, scenario }: ValidateResult): Section | false {
  const slowestFirst = runs.toSorted((a, b) => (b.percentileTaskSeconds ?? 0) - (a.percentileTaskSeconds ?? 0));
  const lines = slowestFirst
    .slice(0, SEEDS_DRAWN)
    .sort((a, b) => a.seed - b.seed)
    .flatMap(({ seed, shiftSeries }) => (shiftSeries ? { label: `seed ${seed}`, intervals: shiftSeries } : []));
  const [{ seed, shiftSeries, places }] = slowestFirst;
  if (!shiftSeries) return false;
  const which = ` This is seed ${seed}, whose tasks took longest.`;
  const charts = [
    ...orderCards(lines, scenario.requirements?.maxPercentileTaskTime),
    ...fleetCards(shiftSeries, robots, which),
  ];
  return { id: "shift", title: "The shift", body: cards(...charts, placesCard(places, "Use of each place", which)) };
}

function bottleneckOf({ constraints }: ValidateResult): Sight | undefined {
  const top = constraints?.find(({ significant }) => significant);
  if (!top) return undefined;
  const [name, eased, gain] = constraintWords(top);
  return { title: "Bottleneck", text: `${name}: ${gain} with ${eased}.`, robots: [], cells: top.cells };
}

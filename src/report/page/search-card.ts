import type { FleetTrial } from "../../experiment/fleet-search.js";
import type { Verdict } from "../../experiment/requirements.js";
import type { ValidateResult } from "../../experiment/validation.js";
import { missedBy, verdictWords } from "../text/validate-summary.js";
import { formatCount, formatNumber } from "../text/words.js";
import { lineChart } from "./chart.js";
import { fittedChart, timeUnit } from "./fitted-chart.js";
import { card, cards, table } from "./frame.js";
import type { Content, Html } from "./html.js";
import { html } from "./html.js";

/** The sizes that a search for a fleet tried: a chart of the requirement that decided it, and why each size failed. */
export function searchCards(result: ValidateResult): Content {
  const { fleetSearch, requirements } = result;
  if (!fleetSearch) return false;
  const deciding = decidingRequirement(result);
  const { requirement } = verdictWords(deciding, result);
  const worstOf = (trial: FleetTrial): number | undefined => trial.worst[deciding.name] ?? undefined;
  const axis = axisOf(deciding, Math.max(deciding.limit, ...fleetSearch.map((trial) => worstOf(trial) ?? 0)));
  const points = fleetSearch.flatMap((trial) => {
    const worst = worstOf(trial);
    const note = trial.passed ? `${formatCount(trial.robots, "robot")}: passed` : undefined;
    // Far from passing, a time is so long that it would flatten the sizes that matter.
    const isFarOff =
      deciding.name.startsWith("max") && fleetSearch.some(({ passed }) => passed) && (worst ?? 0) > 8 * deciding.limit;
    return worst === undefined || isFarOff ? [] : { x: trial.robots, y: worst * axis.scale, note };
  });
  const title = "The search for a fleet";
  const chart = {
    title,
    xLabel: "Robots",
    yLabel: axis.label,
    series: [{ label: "", points }],
    limit: deciding.limit * axis.scale,
  };
  const offChart = points.length < fleetSearch.length ? " Sizes that are far off are only in the table." : "";
  const note = `Dashed: “${requirement}”, which decides. Each size is on its worst seed, and a ring marks one that passed.${offChart}`;
  const rows = fleetSearch.map((trial) => [
    formatNumber(trial.robots),
    badge(trial.passed, trial.passed ? "Passed" : "Failed"),
    missedBy(trial, result).join("; "),
  ]);
  return cards(
    requirements.length > 0 &&
      card(
        title,
        note,
        fittedChart((size) => lineChart(chart, size)),
      ),
    card("Each size that was tried", "", table([">Robots", "Verdict", "Missed"], rows)),
  );
}

export function badge(passed: boolean, word: string): Html {
  return html`<span class="status ${passed ? "good" : "bad"}">${passed ? "✓" : "✕"} ${word}</span>`;
}

/** The first that the next smaller size missed or, if none passed, that the best one missed. */
function decidingRequirement({ fleetSearch = [], requirements, robots }: ValidateResult): Verdict {
  const failed = fleetSearch.findLast((trial) => !trial.passed && trial.robots <= robots);
  return requirements.find(({ name }) => failed?.missed.includes(name)) ?? requirements[0];
}

function axisOf({ name }: Verdict, highest: number): { label: string; scale: number } {
  if (name.endsWith("Throughput")) return { label: "Tasks per hour", scale: 3600 };
  if (name === "keepsUp") return { label: "Growth of the backlog (orders per hour)", scale: 3600 };
  if (name === "minOnTime") return { label: "Orders on time (%)", scale: 100 };
  if (name === "minClearance") return { label: "Least clearance (m)", scale: 1 };
  const unit = timeUnit(highest > 0 ? Math.min(highest, 3600) : 0);
  return name.endsWith("Time")
    ? { label: `Task time (${unit.name})`, scale: 1 / unit.seconds }
    : { label: "Count", scale: 1 };
}

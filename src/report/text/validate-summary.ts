import type { FleetTrial } from "../../experiment/fleet-search.js";
import { probeFor, type Verdict } from "../../experiment/requirements.js";
import type { ValidateResult } from "../../experiment/validation.js";
import type { World } from "../../planning/world.js";
import type { SiteFinding } from "../../site/checks.js";
import { describeEndings } from "./endings.js";
import { summariseExplanation } from "./explanation.js";
import { describeGoals } from "./goal-words.js";
import { formatTable } from "./table.js";
import { formatCount, formatDuration, formatNumber } from "./words.js";

/** A verdict, as people read it. */
export interface VerdictWords {
  requirement: string;
  worst: string;
  margin: string;
}

export const SOUND_SITE = "No unreachable station, disconnected part, dead end, or cell whose loss cuts the map.";

const hourly = (rate: number): string =>
  `${formatNumber(rate * 3600, rate * 3600 < 100 ? 1 : 0).replace(/\.0$/, "")}/h`;
const backlog = (growth: number): string => (growth > 0 ? `backlog grows by ${hourly(growth)}` : "steady backlog");
const length = (metres: number): string => `${Number(metres.toFixed(6))} m`;

export function verdictWords(
  { name, limit, worst, margin, withoutFaults }: Pick<Verdict, "name" | "limit" | "worst" | "margin" | "withoutFaults">,
  { scenario }: Pick<ValidateResult, "scenario">,
): VerdictWords {
  const { window, percentile } = probeFor(scenario);
  const wording: Record<Verdict["name"], [string, ((value: number) => string)?]> = {
    minThroughput: ["Throughput at least", hourly],
    minWindowThroughput: [`Throughput in any ${formatDuration(window)} at least`, hourly],
    maxTaskTime: ["Every task within", formatDuration],
    maxPercentileTaskTime: [`${percentile}% of tasks within`, formatDuration],
    minOnTime: ["Orders on time at least", (share) => `${Number((share * 100).toFixed(2))}%`],
    keepsUp: ["Keeps up with the orders"],
    noFlatBattery: ["No flat battery"],
    minClearance: ["Clearance at least", length],
    noCollision: ["No collision"],
    noDeadlock: ["No deadlock"],
    noStall: ["No stall"],
    noStarvation: ["No starved robot"],
    noCrash: ["No crash or invalid plan"],
    stationsReachable: ["No station out of reach"],
  };
  const [text, format] = wording[name];
  return {
    requirement: `${format ? `${text} ${format(limit)}` : text}${withoutFaults ? ", without the faults" : ""}`,
    worst: worst === null ? "not measured" : name === "keepsUp" ? backlog(worst) : (format ?? formatNumber)(worst),
    margin: format && margin !== null ? `${margin < 0 ? "-" : "+"}${format(Math.abs(margin))}` : "",
  };
}

/** A validation's verdict, in a sentence. */
export function validationVerdict(result: ValidateResult): string {
  const { passed, partial, robots, seeds, requirements, fleetSearch, scenario } = result;
  const fleet = formatCount(robots, "robot");
  const runs = `${formatCount(seeds, "seed")} of ${scenario.untilDelivered ? "the whole shift" : formatDuration(scenario.duration)}`;
  const missed = `${requirements.filter((verdict) => !verdict.passed).length} of ${requirements.length} requirements`;
  if (partial) return `Not validated: it was stopped early. These are the runs so far, with ${fleet}.`;
  if (!fleetSearch) {
    return passed
      ? `Passed: ${fleet} met every requirement on ${runs}.`
      : `Failed: ${fleet} missed ${missed} on ${runs}.`;
  }
  const tried = `${formatCount(fleetSearch.length, "fleet size")} tried, up to ${formatNumber(fleetSearch.at(-1)?.robots ?? 1)}`;
  return passed
    ? `Passed: ${fleet} is the smallest fleet that met every requirement on ${runs} (${tried}).`
    : `Failed: no fleet passed (${tried}). The best is ${fleet}, which missed ${missed} on ${runs}.`;
}

/** The site checks, for a terminal. */
export function summariseSite(site: readonly SiteFinding[], world: World): string {
  const lines = site.map(({ message }) => message);
  if (lines.length === 0) lines.push(SOUND_SITE);
  const goals = describeGoals(world);
  if (goals) lines.unshift(`Goals ${goals}.`);
  return `Site checks of ${world.grid.name}\n${lines.map((line) => `  ${line}\n`).join("")}\n`;
}

/** One size of a search for a fleet, and the result that it came from. */
export function describeTrial(trial: FleetTrial, result: ValidateResult): string {
  const { robots, passed, throughput } = trial;
  const missed = missedBy(trial, result);
  const outcome = `${formatCount(robots, "robot")}: ${passed ? "pass" : "fail"}, with ${hourly(throughput)} on the worst seed`;
  return passed ? outcome : `${outcome}. Missed: ${missed.join("; ")}`;
}

/** Each requirement that a size missed, with its worst value. */
export function missedBy(trial: FleetTrial, result: ValidateResult): string[] {
  return result.requirements.flatMap(({ name, limit }) => {
    const { requirement, worst } = verdictWords(
      { name, limit, worst: trial.worst[name] ?? null, margin: null },
      result,
    );
    return trial.missed.includes(name) ? `${requirement} (${worst})` : [];
  });
}

/** Likely mends for requirements that were missed. */
export function validationHints({ requirements, robots, scenario }: ValidateResult): string[] {
  return requirements.flatMap(({ name, passed, limit, bare }) => {
    if (passed) return [];
    if (bare && limit > robots) {
      const perSecond = Number(limit.toPrecision(10));
      return `${name} asks for ${perSecond} tasks a second. A bare number is per second: for an hour, write ${perSecond}/h.`;
    }
    if (name !== "minClearance" || (scenario.margin ?? 0) >= limit) return [];
    return `Robots keep only the room that \`margin\` asks for. Try \`margin: ${limit}\`, which may cost throughput.`;
  });
}

/** A validation's result, for a terminal, to follow its site checks. */
export function summariseValidation(result: ValidateResult): string {
  const rows = result.requirements.map((verdict) => {
    const { requirement, worst, margin } = verdictWords(verdict, result);
    // No seed is the worst at something that never happened.
    const repeat = verdict.passed && margin === "" ? "" : (verdict.repeat ?? "");
    return [verdict.passed ? "pass" : "FAIL", requirement, worst, margin, repeat];
  });
  const messages = describeEndings(result.runs, ({ seed }) => `Seed ${seed}`).map((sentence) => `\n${sentence}\n`);
  const table = formatTable(["", "Requirement", "Worst", "Margin", "Repeat the worst seed"], rows);
  const hints = validationHints(result).map((hint) => `\n${hint}\n`);
  return `${validationVerdict(result)}\n\n${table}${hints.join("")}${messages.slice(0, 5).join("")}${summariseExplanation(result)}`;
}

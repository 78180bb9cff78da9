import type { FleetTrial } from "../experiment/fleet-search.js";
import { probeFor, type Verdict } from "../experiment/requirements.js";
import type { SiteFinding } from "../experiment/site.js";
import type { ValidateResult } from "../experiment/validation.js";
import { formatEnding, worthNaming } from "./compare-words.js";
import { formatTable } from "./table.js";
import { formatCount, formatDuration, formatNumber } from "./words.js";

/** A verdict, as people read it. */
export interface VerdictWords {
  requirement: string;
  worst: string;
  margin: string;
}

export const SOUND_SITE = "No unreachable station, disconnected part, dead end, or cell whose loss cuts the map.";

const hourly = (rate: number): string => `${formatNumber(rate * 3600, rate * 3600 < 100 ? 1 : 0)}/h`;
const length = (metres: number): string => `${Number(metres.toFixed(6))} m`;

export function verdictWords({ name, limit, worst, margin }: Verdict, { scenario }: ValidateResult): VerdictWords {
  const { window, percentile } = probeFor(scenario);
  const wording: Record<Verdict["name"], [string, ((value: number) => string)?]> = {
    minThroughput: ["Throughput at least", hourly],
    minWindowThroughput: [`Throughput in any ${formatDuration(window)} at least`, hourly],
    maxTaskTime: ["Every task within", formatDuration],
    maxPercentileTaskTime: [`${percentile}% of tasks within`, formatDuration],
    minClearance: ["Clearance at least", length],
    noCollision: ["No collision"],
    noDeadlock: ["No deadlock"],
    noStall: ["No stall"],
    noCrash: ["No crash or invalid plan"],
    stationsReachable: ["No station out of reach"],
  };
  const [text, format] = wording[name];
  return {
    requirement: format ? `${text} ${format(limit)}` : text,
    worst: worst === null ? "not measured" : (format ?? formatNumber)(worst),
    margin: format && margin !== null ? `${margin < 0 ? "-" : "+"}${format(Math.abs(margin))}` : "",
  };
}

/** A validation's verdict, in a sentence. */
export function validationVerdict(result: ValidateResult): string {
  const { passed, partial, robots, seeds, requirements, fleetSearch, scenario } = result;
  const fleet = formatCount(robots, "robot");
  const runs = `${formatCount(seeds, "seed")} of ${formatDuration(scenario.duration)}`;
  const missed = `${requirements.filter((verdict) => !verdict.passed).length} of ${requirements.length} requirements`;
  if (partial) return `Not validated: it was stopped early. These are the runs so far, with ${fleet}.`;
  if (!fleetSearch) {
    return passed
      ? `Passed: ${fleet} met every requirement on ${runs}.`
      : `Failed: ${fleet} missed ${missed} on ${runs}.`;
  }
  const tried = `${formatCount(fleetSearch.length, "size")} from 1 to ${formatNumber(fleetSearch.at(-1)?.robots ?? 1)}`;
  return passed
    ? `Passed: the smallest fleet that met every requirement on ${runs} is ${fleet}, of ${tried}.`
    : `Failed: no fleet passed, of ${tried}. The best is ${fleet}, which missed ${missed} on ${runs}.`;
}

/** The site checks, for a terminal. */
export function summariseSite(site: readonly SiteFinding[], mapName: string): string {
  const lines = site.map(({ message }) => message);
  if (lines.length === 0) lines.push(SOUND_SITE);
  return `Site checks of ${mapName}\n${lines.map((line) => `  ${line}\n`).join("")}\n`;
}

export function describeTrial({ robots, passed, throughput }: FleetTrial): string {
  return `${formatCount(robots, "robot")}: ${passed ? "pass" : "fail"}, with ${hourly(throughput)} on the worst seed`;
}

/** A validation's result, for a terminal, to follow its site checks. */
export function summariseValidation(result: ValidateResult): string {
  const rows = result.requirements.map((verdict) => {
    const { requirement, worst, margin } = verdictWords(verdict, result);
    // No seed is the worst at something that never happened.
    const repeat = verdict.passed && margin === "" ? "" : (verdict.repeat ?? "");
    return [verdict.passed ? "pass" : "FAIL", requirement, worst, margin, repeat];
  });
  const messages = worthNaming(result.runs).map((run) => `\nSeed ${run.seed}: ${formatEnding(run)}\n`);
  const table = formatTable(["", "Requirement", "Worst", "Margin", "Repeat the worst seed"], rows);
  return `${validationVerdict(result)}\n\n${table}${messages.slice(0, 5).join("")}`;
}

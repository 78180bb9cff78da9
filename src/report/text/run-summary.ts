import type { RobotTime } from "../../metrics/robot-time.js";
import type { RunResult } from "../../modes/run/result.js";
import type { ServeResult } from "../../modes/serve/served-simulation.js";
import type { World } from "../../planning/world.js";
import { cellName } from "../../site/grid.js";
import { classRows } from "./class-rows.js";
import { faultRows } from "./fault-rows.js";
import { describeGoals } from "./goal-words.js";
import { describeDeliveries, shiftRows } from "./order-rows.js";
import { physicsRows } from "./physics-rows.js";
import {
  ACTIVITY_LABELS,
  formatCount,
  formatDuration,
  formatNumber,
  formatRows,
  formatShare,
  isMentioned,
  sparkline,
} from "./words.js";

const FINDINGS_SHOWN = 5;
const CELLS_SHOWN = 5;

/** A run's verdict, in a sentence. */
export function runVerdict(result: RunResult, mapName: string): string {
  const perHour = formatCount(Math.round(result.throughput * 3600), "task");
  const fleet = `${formatCount(result.robots, "robot")} on ${mapName}`;
  const time = formatDuration(result.simulatedSeconds);
  const outcome = {
    ok: `${fleet} ${describeDeliveries(result) ?? `completed ${perHour} an hour over ${time}, with no collision.`}`,
    flat: `Flat battery: ${formatNumber(result.battery?.flat.length ?? 0)} of ${fleet} ran flat within ${time}.`,
    stalled: `Stalled: ${stalledRobots(result, fleet)} stopped meeting goals within ${time}.`,
    deadlock: `Deadlock: some of ${fleet} wait for each other for good.`,
    collision: `Collision: ${fleet} had ${formatCount(result.collisions, "collision")} in ${time}.`,
    invalid: `Invalid plan: the run of ${fleet} ended after ${time}.`,
  }[result.status];
  if (isServed(result)) return servedVerdict(result, outcome, fleet);
  return result.partial && result.status !== "invalid" ? `Partial result, stopped early. ${outcome}` : outcome;
}

function isServed(result: RunResult): result is ServeResult {
  return result.command === "serve";
}

/** Says how much of the outcome is the client's work. */
function servedVerdict({ status, partial, planning, client }: ServeResult, outcome: string, fleet: string): string {
  const { failures, calls } = planning;
  const share =
    failures === 0
      ? "none"
      : formatNumber((100 * failures) / calls, 1)
          .replace(/\.0$/, "")
          .concat("%");
  const counts = failures === 0 ? "" : ` (${formatNumber(failures)} of ${formatNumber(calls)})`;
  const opening = !partial
    ? ""
    : client.leftEarly
      ? "Partial result: the client left before the end. "
      : "Partial result, stopped early. ";
  const main = status === "invalid" ? `Invalid plan: the client gave no valid plan for ${fleet}.` : outcome;
  return `${opening}${main} The fail policy made ${share} of the plans${counts}.`;
}

/** The fleet, or how many of it if some still work. */
export function stalledRobots({ starved, robots }: Pick<RunResult, "starved" | "robots">, fleet: string): string {
  return starved.length > 0 && starved.length < robots ? `${formatNumber(starved.length)} of ${fleet}` : fleet;
}

/** A run's figures, each with its label. */
export function runRows(result: RunResult): [label: string, value: string][] {
  const { medianTaskSeconds: median, p95TaskSeconds: p95, timing } = result;
  const hourly = result.throughputSeries.map(({ throughput }) => throughput * 3600);
  const completed =
    median === null || p95 === null ? "" : `median ${formatDuration(median)}, 95th percentile ${formatDuration(p95)}, `;
  const activities = Object.entries(result.robotTime)
    .filter(([activity]) => isMentioned(activity, result.robotTime))
    .map(([activity, share]) => `${formatShare(share)} ${ACTIVITY_LABELS[activity as keyof RobotTime]}`);
  const rows: [string, string][] = [
    [
      "Throughput",
      `${formatNumber(result.throughput * 3600)} tasks per hour (${result.throughput.toFixed(3)} per second, ${formatNumber(result.tasksCompleted)} in all)`,
    ],
    ...classRows(result),
    ...freeFlowRows(result),
    [
      "Over time",
      `${sparkline(hourly)}  ${formatNumber(Math.min(...hourly))} to ${formatNumber(Math.max(...hourly))} per hour`,
    ],
    ["Task time", `${completed}longest ${formatDuration(result.longestTaskSeconds)}`],
    ["Robot time", activities.join(", ")],
    ...shiftRows(result),
    ...heldRows(result),
    ...faultRows(result),
    ...physicsRows(result),
    [
      "Wall time",
      `${formatDuration(timing.wallSeconds)}, ${formatNumber(result.simulatedSeconds / timing.wallSeconds)}× real time`,
    ],
  ];
  if (result.scenario.timeBudget !== undefined) rows.push(["Over budget", formatCount(timing.overBudgetCalls, "call")]);
  return rows;
}

function freeFlowRows({ freeFlow: { throughput, share } }: RunResult): [string, string][] {
  if (share === null) return [];
  const alone = `${formatNumber(throughput * 3600)} tasks per hour with each robot alone on the map`;
  return [["Free flow", `${alone}; ${formatShare(share)} of that was reached`]];
}

function heldRows({ heldCells }: RunResult): [string, string][] {
  const cells = heldCells.slice(0, CELLS_SHOWN).map((cell) => `${cellName(cell)} ${formatDuration(cell.seconds)}`);
  return cells.length === 0 ? [] : [["Held most on", cells.join(", ")]];
}

/** A run's result, for a terminal. */
export function summariseRun(result: RunResult, world: World): string {
  const findings = result.findings.slice(0, FINDINGS_SHOWN).map(({ message }) => `\n${message}\n`);
  const goals = describeGoals(world);
  const rows = runRows(result);
  if (goals) rows.unshift(["Goals", goals]);
  return `${runVerdict(result, world.grid.name)}\n\n${formatRows(rows)}${findings.join("")}`;
}

import type { PlanResult } from "../../modes/plan/result.js";
import { stalledRobots } from "./run-summary.js";
import { formatCount, formatNumber, formatRows } from "./words.js";

/** Bumps beyond this many are shown together. */
const MOST_BUMPS_SHOWN = 4;

/** A discrete run's result, for a terminal. */
export function summarisePlan(result: PlanResult, mapName: string): string {
  const { timing, scenario, dependencies } = result;
  const rows: [string, string][] = scenario.oneShot ? oneShotRows(result) : [["Throughput", perStep(result)]];
  for (const own of result.classes.length > 1 ? result.classes : []) {
    const onGoals = `${formatNumber(own.tasksCompleted)} of ${formatNumber(own.robots)} on their goals`;
    rows.push([`  ${own.name}`, scenario.oneShot ? onGoals : `${formatCount(own.robots, "robot")}, ${perStep(own)}`]);
  }
  const { released = 0, completed = 0, meanSteps = null } = result.orders ?? {};
  if (meanSteps !== null) {
    const delivered = `${formatNumber(completed)} of ${formatNumber(released)} delivered`;
    rows.push(["Orders", `${delivered}, in ${formatNumber(meanSteps, 2)} steps on average from their release`]);
  }
  if (dependencies.some((count) => count > 0)) rows.push(["Dependencies", dependencyShares(dependencies)]);
  const ms = (time: number): string => `${formatNumber(time, time < 10 ? 2 : 0)} ms`;
  rows.push([
    "Planning",
    `${ms(timing.planMsMean)} a call; the first ${ms(timing.planMsFirst)}, then at most ${ms(timing.planMsMaxAfterFirst)}`,
  ]);
  if (scenario.timeBudget !== undefined) rows.push(["Over budget", formatCount(timing.overBudgetCalls, "call")]);
  const findings = result.findings.map(({ message }) => `\n${message}\n`).join("");
  return `${result.partial ? "Partial result, stopped early. " : ""}${verdict(result, mapName)}\n\n${formatRows(rows)}${findings}`;
}

function verdict(result: PlanResult, mapName: string): string {
  const fleet = `${formatCount(result.robots, "robot")} on ${mapName}`;
  const steps = formatCount(result.steps, "step");
  return {
    ok: result.solved
      ? `Solved: ${fleet} reached their goals in ${steps}.`
      : `${fleet} completed ${formatCount(result.tasksCompleted, "task")} in ${steps}.`,
    unsolved: `Unsolved: ${formatNumber(result.robots - result.tasksCompleted)} of ${fleet} had not reached their goals after ${steps}.`,
    stalled: `Stalled: ${stalledRobots(result, fleet)} stopped meeting goals within ${steps}.`,
    invalid: `Invalid plan: the run of ${fleet} ended after ${steps}.`,
  }[result.status];
}

function perStep({ throughput, tasksCompleted }: Pick<PlanResult, "throughput" | "tasksCompleted">): string {
  return `${throughput.toFixed(3)} tasks per step (${formatNumber(tasksCompleted)} in all)`;
}

function oneShotRows(result: PlanResult): [string, string][] {
  const cost = (label: string, value?: number | null, ratio?: number | null, bound = 0): [string, string][] =>
    typeof value === "number" && ratio
      ? [[label, `${formatNumber(value)}, ${ratio.toFixed(3)} times the lower bound of ${formatNumber(bound)}`]]
      : [];
  // Rounded down, so that only a solved run shows 100%.
  const percent = Math.floor((result.tasksCompleted * 1000) / result.robots) / 10;
  return [
    ...cost("Sum of costs", result.sumOfCosts, result.sumOfCostsOverLowerBound, result.sumOfCostsLowerBound),
    ...cost("Makespan", result.makespan, result.makespanOverLowerBound, result.makespanLowerBound),
    ["Success rate", `${percent}%`],
  ];
}

function dependencyShares(counts: readonly number[]): string {
  const sum = (part: readonly number[]): number => part.reduce((total, count) => total + count, 0);
  const share = (count: number): string => `${formatNumber((100 * count) / sum(counts), 1)}%`;
  const shares = counts.slice(1, MOST_BUMPS_SHOWN + 1).map((count, i) => `, ${share(count)} bumped ${i + 1}`);
  const more = sum(counts.slice(MOST_BUMPS_SHOWN + 1));
  if (more > 0) shares.push(`, ${share(more)} up to ${counts.length - 1}`);
  return `of ${formatCount(sum(counts), "successful attempt")}, ${share(counts[0])} bumped no robot${shares.join("")}`;
}

import type { Executor } from "../../adg/executor/executor.js";
import { findDeadlocks } from "../../adg/graph/deadlock.js";
import { DRIVING, DWELLING, STOPPED, TURNING } from "../../adg/graph/robot.js";
import { restToRestTime } from "../../kinematics/profile.js";
import type { RunFinding } from "../planning/finding.js";
import { driveLimits } from "../scenario/fleet.js";
import type { Setup } from "../scenario/setup.js";
import { stopModels } from "../scenario/stop-models.js";
import { formatDuration } from "../site/duration.js";
import type { Cell } from "../site/grid.js";
import { locate } from "../site/places.js";
import type { GoalClock } from "./goal-clock.js";
import type { ActivityClock } from "./robot-time.js";
import {
  crossingsOf,
  describeStarved,
  findStarved,
  isStall,
  nameRobots,
  type Seeker,
  type StallLimits,
} from "./starvation.js";

/** Seconds of standing still, beyond a replanning period, after which a whole fleet has stalled. */
const STANDSTILL = 60;
/** The most robots that a stall lists. */
const ROBOTS_KEPT = 100;

/** What makes a fleet that works look as if it did not. */
export interface Excuses {
  /** The longest that a plan took to arrive, in seconds. */
  readonly latency: number;
  readonly schedule?: { passingSeconds(from: number, to: number): number };
}

/** What keeps a robot from its goal besides the way there, in seconds. */
interface Delays {
  readonly dwell: number;
  readonly planTime: number;
  readonly grantTime: number;
  /** The time that faults have kept robots still, summed over the run. */
  readonly stopped: number;
}

/** Whether robots still meet their goals at the end of a run. */
export interface ProgressVerdict {
  readonly status: "ok" | "stalled" | "deadlock";
  /** In the order of their numbers. */
  readonly starved: number[];
  readonly findings: RunFinding[];
  readonly warnings: string[];
}

/** Finds the fleet's deadlocks and its starved robots. One that has broken down is neither starved nor of the fleet. */
export function judgeProgress(
  setup: Setup,
  executor: Executor,
  clock: ActivityClock,
  goals: GoalClock,
  excuses: Excuses,
): ProgressVerdict {
  const { robots } = executor;
  const cellsOf = (who: readonly number[]): Cell[] => who.map((id) => locate(setup.world.grid, robots[id].cell));
  const latest = (times: Float64Array, who: readonly number[]): number =>
    who.reduce((last, id) => Math.max(last, times[id]), 0);
  const overdue = findOverdue(setup, executor, clock, goals, excuses).map(({ robot }) => robot);
  const starved = overdue.filter((id) => robots[id].breakdowns === 0);
  const stalled = isStall(starved.length, robots.length - (overdue.length - starved.length));
  const named = starved.length > 0 ? starved : overdue;
  const time = latest(goals.since, named);
  const message =
    starved.length > 0
      ? describeStarved(named, cellsOf(named), formatDuration(Math.round(time)))
      : `Every robot has broken down: ${nameRobots(named, cellsOf(named))}.`;
  const kept = named.slice(0, ROBOTS_KEPT);

  const findings = findDeadlocks(robots).map((waits): RunFinding => {
    const ring = waits.map(({ robot }) => robot);
    const [since, cells] = [latest(clock.since, ring), cellsOf(ring)];
    const cause = `Since ${formatDuration(Math.round(since))} each of these robots waits for the next`;
    return { kind: "deadlock", time: since, robots: ring, cells, message: `${cause}: ${nameRobots(ring, cells)}.` };
  });
  const status = findings.length > 0 ? "deadlock" : stalled ? "stalled" : "ok";
  if (status === "stalled") findings.push({ kind: "stall", time, robots: kept, cells: cellsOf(kept), message });
  const warnings = starved.length > 0 && status !== "stalled" ? [message] : [];
  return { status, starved: starved.toSorted((a, b) => a - b), findings, warnings };
}

function findOverdue(
  setup: Setup,
  { robots, rules, time: now }: Executor,
  clock: ActivityClock,
  goals: GoalClock,
  { latency, schedule }: Excuses,
): Seeker[] {
  const grantTime = rules.roundTrip + rules.pollPeriod;
  const planTime = 2 * (setup.settings.replanPeriod + latency) + grantTime;
  const lastChange = clock.since.reduce((last, time) => Math.max(last, time));
  const standing = robots.every(
    ({ activity, halts, breakdowns }) => ![DRIVING, TURNING, DWELLING].includes(activity) && halts === breakdowns,
  );
  const standstill =
    standing && now - lastChange - (schedule?.passingSeconds(lastChange, now) ?? 0) > STANDSTILL + planTime;
  const seekers = goals.seekers();
  if (standstill) return findStarved(seekers, Infinity, { trip: () => STANDSTILL + planTime, turnInQueue: () => 0 });
  // The limits take a search of the map, which few runs need.
  if (seekers.every(({ waited }) => waited < 2 * STANDSTILL)) return [];
  const delays = { dwell: goals.longestDwell, planTime, grantTime, stopped: clock.totals(now)[STOPPED] };
  return findStarved(seekers, now - goals.lastGoal, stallLimits(setup, delays));
}

/** A robot has the time to cross its part of the map, stopping and turning on every cell. */
function stallLimits({ settings, world, fleet }: Setup, { dwell, planTime, grantTime, stopped }: Delays): StallLimits {
  const { cellSize, speedSpread = 0 } = settings;
  const movesAcross = crossingsOf(world);
  const stops = stopModels(settings);
  // Random stops stretch a time: by twice the number that are expected in it, and by a few more for bad luck.
  // Bad luck is no excuse beyond the stops that did happen.
  const stretched = (seconds: number, badLuck: number): number =>
    stops.reduce(
      (time, { meanInterval, longestDuration }) =>
        time * (1 + (2 * longestDuration) / meanInterval) + Math.min(badLuck * longestDuration, stopped),
      seconds,
    );
  const perMove = (robot: number): number => {
    const move = Math.max(...driveLimits(fleet[robot]).map((drive) => restToRestTime(cellSize, drive)));
    return move / (1 - speedSpread) + restToRestTime(Math.PI / 2, fleet[robot].limits.turn) + grantTime;
  };
  // The seconds that each cell of a slow zone takes, slowest first, and added up.
  const inZones = (world.grid.speedLimit?.filter((limit) => limit < Infinity) ?? new Float64Array(0)).sort();
  for (let i = 0; i < inZones.length; i++) inZones[i] = cellSize / inZones[i] + (i > 0 ? inZones[i - 1] : 0);
  const crossing = (robot: number): number =>
    movesAcross(robot) * perMove(robot) + (inZones[Math.min(movesAcross(robot), inZones.length - 1)] ?? 0);
  return {
    trip: (robot) => 2 * STANDSTILL + stretched(dwell + crossing(robot) + planTime, 3),
    turnInQueue: (robot) => stretched(dwell + 2 * perMove(robot), 0),
  };
}

import type { Executor } from "../../adg/executor/executor.js";
import { findDeadlocks } from "../../adg/graph/deadlock.js";
import { DRIVING, DWELLING, type Robot, TURNING } from "../../adg/graph/robot.js";
import { restToRestTime } from "../../kinematics/profile.js";
import type { RunFinding } from "../planning/finding.js";
import type { Setup } from "../scenario/setup.js";
import { stopModels } from "../scenario/stop-models.js";
import { cellAt, cellName } from "../site/grid.js";
import type { ActivityClock } from "./robot-time.js";
import type { TaskLog } from "./task-log.js";

/** Seconds of standing still, beyond a replanning period, after which a whole fleet has stalled. */
const STANDSTILL = 60;
const ROBOTS_NAMED = 10;

/** What makes a fleet that works look as if it did not. */
export interface Excuses {
  /** The longest that a plan took to arrive, in seconds. */
  readonly latency: number;
  readonly schedule?: { passingSeconds(from: number, to: number): number };
}

/** Why the fleet has stopped finishing tasks, if it has: its deadlocks, or else a stall. */
export function findStoppage(
  setup: Setup,
  executor: Executor,
  clock: ActivityClock,
  log: TaskLog,
  { latency, schedule }: Excuses,
): RunFinding[] {
  const { grid, robots, time: now } = executor;
  const finding = (kind: RunFinding["kind"], time: number, who: readonly Robot[], cause: string): RunFinding => {
    const cells = who.map((robot) => cellAt(grid, robot.at.cell));
    const named = who.slice(0, ROBOTS_NAMED).map((robot, i) => `${robot.id} on ${cellName(cells[i])}`);
    const message = `${cause}: ${named.join(", ")}${who.length > ROBOTS_NAMED ? ", …" : ""}.`;
    return { kind, time, robots: who.map((robot) => robot.id), cells, message };
  };
  const lastChange = (who: readonly Robot[]): number =>
    who.reduce((last, { id }) => Math.max(last, clock.since[id]), 0);

  const rings = findDeadlocks(robots).map((waits) => waits.map((wait) => robots[wait.robot]));
  if (rings.length > 0) {
    return rings.map((ring) => {
      const since = lastChange(ring);
      return finding("deadlock", since, ring, `Since ${since.toFixed(0)} s each of these robots waits for the next`);
    });
  }
  const lastTask = log.completedAt.at(-1) ?? 0;
  const standing = robots.every(({ activity }) => ![DRIVING, TURNING, DWELLING].includes(activity));
  const { replanPeriod } = setup.settings;
  const { roundTrip, pollPeriod } = executor.rules;
  const grantTime = roundTrip + pollPeriod;
  const planTime = 2 * (replanPeriod + latency) + grantTime;
  // The clock stands while a fault is in force that will end.
  const since = (time: number): number => now - time - (schedule?.passingSeconds(time, now) ?? 0);
  const inStop = robots.some(({ halts, breakdowns }) => halts > breakdowns);
  const standstill = standing && !inStop && since(lastChange(robots)) > STANDSTILL + planTime;
  const idle = since(lastTask);
  if (!standstill && (idle < 2 * STANDSTILL || idle < patience(setup, planTime, grantTime))) return [];
  const oldestFirst = robots.toSorted((a, b) => log.assignedAt[a.id] - log.assignedAt[b.id]).slice(0, 100);
  const cause = `No task has been completed since ${lastTask.toFixed(0)} s. The robots that have waited longest`;
  return [finding("stall", lastTask, oldestFirst, cause)];
}

/** Seconds within which a fleet that works must complete a task: time to cross the map, stopping on every cell. */
function patience({ settings, world, fleet }: Setup, planTime: number, grantTime: number): number {
  const { cellSize, speedSpread = 0, dwellSpread = 0 } = settings;
  const times = [...new Set(fleet)].map((robotClass) => {
    const floor = world.floors[fleet.indexOf(robotClass)];
    const moves = floor.movesFrom(floor.mainPart[0]).reduce((most, count) => Math.max(most, count), 0);
    const { drive, turn } = robotClass.limits;
    const perMove = restToRestTime(cellSize, drive) / (1 - speedSpread) + restToRestTime(Math.PI / 2, turn) + grantTime;
    return robotClass.dwell * (1 + dwellSpread) + moves * perMove + planTime;
  });
  // Random stops stretch that time: by twice the number that are expected in it, and by a few more for bad luck.
  const stretched = stopModels(settings).reduce(
    (time, { meanInterval, longestDuration }) => time + longestDuration * (3 + (2 * time) / meanInterval),
    Math.min(...times),
  );
  return 2 * STANDSTILL + stretched;
}

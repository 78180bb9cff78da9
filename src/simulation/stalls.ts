import { findDeadlocks } from "../../adg/deadlock.js";
import type { Executor } from "../../adg/executor.js";
import { DRIVING, DWELLING, type Robot, TURNING } from "../../adg/robot.js";
import { restToRestTime } from "../../kinematics/profile.js";
import type { Setup } from "../scenario/setup.js";
import { cellAt, cellName } from "../world/grid.js";
import type { RunFinding } from "./finding.js";
import type { ActivityClock } from "./robot-time.js";
import type { TaskLog } from "./task-log.js";

/** Seconds of standing still, beyond a replanning period, after which a whole fleet has stalled. */
const STANDSTILL = 60;
const ROBOTS_NAMED = 10;

/** Why the fleet has stopped finishing tasks, if it has: its deadlocks, or else a stall. */
export function findStoppage(setup: Setup, executor: Executor, clock: ActivityClock, log: TaskLog): RunFinding[] {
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
  const standstill = standing && now - lastChange(robots) > STANDSTILL + 2 * setup.settings.replanPeriod;
  if (!standstill && (now - lastTask < 2 * STANDSTILL || now - lastTask < patience(setup))) return [];
  const oldestFirst = robots.toSorted((a, b) => log.assignedAt[a.id] - log.assignedAt[b.id]).slice(0, 100);
  const cause = `No task has been completed since ${lastTask.toFixed(0)} s. The robots that have waited longest`;
  return [finding("stall", lastTask, oldestFirst, cause)];
}

/** Seconds within which a fleet that works must complete a task: time to cross the map, stopping on every cell. */
function patience({ settings, world, fleet }: Setup): number {
  const times = [...new Set(fleet)].map((robotClass) => {
    const floor = world.floors[fleet.indexOf(robotClass)];
    const moves = floor.movesFrom(floor.mainPart[0]).reduce((most, count) => Math.max(most, count), 0);
    const { drive, turn } = robotClass.limits;
    const perMove = restToRestTime(settings.cellSize, drive) + restToRestTime(Math.PI / 2, turn);
    return robotClass.dwell + moves * perMove + 2 * settings.replanPeriod;
  });
  return 2 * STANDSTILL + Math.min(...times);
}

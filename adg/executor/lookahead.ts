import { turnsBetween } from "../graph/lattice.js";
import { type Robot, TURNING } from "../graph/robot.js";
import type { ExecutionRules } from "../graph/rules.js";
import type { Executor } from "./executor.js";

/** What lies within some length of a route. */
interface Reach {
  /** The last move that begins within it. */
  readonly end: number;
  /** Whether a dwell after that move would be within it too. */
  readonly dwells: boolean;
  /** The heading that turns within it then give, or −1. */
  readonly faces: number;
}

/**
 * Makes a commit cut that keeps at least `metres` of each route, measured as authority is. Where turns and dwells take
 * up authority they are orders like moves. The cut can then end in a turn, which the robot makes whatever the next plan
 * says, or between a move and its dwell, so that the next plan starts on a goal that is still open.
 */
export function commitWithin(executor: Executor, metres: number): void {
  const { robots, rules } = executor;
  const ahead = robots.map((robot) => reachOf(robot, metres, rules));
  const held = executor.pollIsDue ? ahead : robots.map((robot) => reachOf(robot, rules.maxAuthority[robot.id], rules));
  executor.commit(ahead.map(({ end }, id) => end - robots[id].at));
  for (const robot of robots) {
    const { id, at, last, granted } = robot;
    let faces = robot.facesAfter(last);
    if (faces < 0 && last === held[id].end && last === granted) faces = held[id].faces;
    if (faces < 0 && last === ahead[id].end) faces = ahead[id].faces;
    robot.setFacesAfter(last, faces);
    const keepsDwell =
      rules.stopAuthority === 0 ||
      last === at ||
      faces >= 0 ||
      hasDwell(ahead[id], last) ||
      (last === granted && hasDwell(held[id], last));
    if (!keepsDwell) robot.setGoalsAfter(last, 0);
  }
}

function hasDwell({ end, dwells }: Reach, move: number): boolean {
  return end > move || (end === move && dwells);
}

function reachOf(robot: Robot, metres: number, { cellSize, separation, stopAuthority }: ExecutionRules): Reach {
  let left = metres + (robot.released ? separation : 0) - (robot.activity === TURNING ? stopAuthority : 0);
  let end = robot.at;
  for (; end < robot.last; end++) {
    const stops = stopAuthority * robot.stopsAfter(end);
    if (left - stops < 1e-9) {
      const room =
        stopAuthority > 0 ? Math.floor(left / stopAuthority + 1e-9) - (robot.goalsAfter(end) > 0 ? 1 : 0) : 0;
      const [heading, next] = [robot.headingAfter(end), robot.headingOf(end + 1)];
      const turns = turnsBetween(heading, next);
      if (turns === 0 || room < 1) break;
      // A reversal is two quarter turns, and there may be room for the first alone.
      return { end, dwells: true, faces: room < turns ? (heading + 1) & 3 : next };
    }
    left -= stops + cellSize;
  }
  return { end, dwells: left > stopAuthority - 1e-9, faces: -1 };
}

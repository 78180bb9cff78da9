import { turnsBetween } from "../graph/lattice.js";
import { type Move, type Robot, stopsAfter, TURNING } from "../graph/robot.js";
import type { ExecutionRules } from "../graph/rules.js";
import type { Executor } from "./executor.js";

/** The last move that begins within some length of a route, and the heading that turns within it then give, or −1. */
interface Reach {
  readonly end: Move;
  readonly faces: number;
}

/**
 * Makes a commit cut that keeps at least `metres` of each route, measured as authority is. Where turns take up
 * authority they are orders like moves, so the cut can end in one, which the robot makes whatever the next plan says.
 */
export function commitWithin(executor: Executor, metres: number): void {
  const { robots, rules } = executor;
  const ahead = robots.map((robot) => reachOf(robot, metres, rules));
  const held = robots.map((robot) => reachOf(robot, rules.maxAuthority[robot.id], rules));
  executor.commit(ahead.map(({ end }, id) => end.index - robots[id].at.index));
  for (const { id, last, granted } of robots) {
    if (last.faces < 0 && last === held[id].end && last === granted) last.faces = held[id].faces;
    if (last.faces < 0 && last === ahead[id].end) last.faces = ahead[id].faces;
  }
}

function reachOf(robot: Robot, metres: number, { cellSize, separation, stopAuthority }: ExecutionRules): Reach {
  let left = metres + (robot.released ? separation : 0) - (robot.activity === TURNING ? stopAuthority : 0);
  let { at: end, heading } = robot;
  for (let move = end.next; move; end = move, move = end.next) {
    const stops = stopAuthority * stopsAfter(end, heading, move.heading);
    if (left - stops < 1e-9) {
      const room = stopAuthority > 0 ? Math.floor(left / stopAuthority + 1e-9) - (end.goals > 0 ? 1 : 0) : 0;
      const turns = turnsBetween(heading, move.heading);
      if (turns === 0 || room < 1) break;
      // A reversal is two quarter turns, and there may be room for the first alone.
      return { end, faces: room < turns ? (heading + 1) & 3 : move.heading };
    }
    left -= stops + cellSize;
    heading = move.heading;
  }
  return { end, faces: -1 };
}

import { commitCut, moveOutOf } from "./commit-cut.js";
import { HELD, type Move, type Robot } from "./robot.js";
import type { VisitQueues } from "./visits.js";

/**
 * Robot → the `index` of its first move that waits, however indirectly, on a broken robot; Infinity if none does. With
 * `closed`, a move into such a cell counts too, unless the robot already holds authority for it.
 */
export function findStranded(robots: readonly Robot[], visits: VisitQueues, closed?: Uint8Array): Float64Array {
  const stranded = Float64Array.from(robots, ({ breakdowns, at }) => (breakdowns > 0 ? at.index + 1 : Infinity));
  const cannotMake = (robot: Robot, from: Move, move: Move): boolean =>
    robot.footprint.leading[move.heading].some((offset) => {
      const cell = from.cell + offset;
      if (closed?.[cell] && move.index > robot.granted.index + (robot.creeps ? 1 : 0)) {
        // A robot that is caught among closed cells may cross more of them on its way out.
        if (!robot.footprint.cells.some((own) => closed[from.cell + own])) return true;
      }
      const earlier = visits.before(cell, move);
      return earlier !== undefined && moveOutOf(cell, earlier).index >= stranded[earlier.robot.id];
    });

  for (let spreading = true; spreading; ) {
    spreading = false;
    for (const robot of robots) {
      for (let from = robot.granted; from.next && from.next.index < stranded[robot.id]; from = from.next) {
        if (!cannotMake(robot, from, from.next)) continue;
        stranded[robot.id] = from.next.index;
        spreading = true;
      }
    }
  }
  return stranded;
}

/** Cuts the routes of stranded robots back to their authority and what that waits on, committed or not. */
export function cutStranded(robots: readonly Robot[], visits: VisitQueues, closed: Uint8Array | undefined): void {
  const stranded = findStranded(robots, visits, closed);
  const lookahead = robots.map(({ id, at, last }) => (stranded[id] < Infinity ? 0 : last.index - at.index));
  for (const robot of robots) robot.committed = robot.at;
  commitCut(robots, visits, lookahead);
}

/**
 * Takes away the move that a robot has begun, if it stands at that move's cell gate, nobody counts on its leaving,
 * and the way back is not against a one-way lane. Returns whether it did. The robot then holds the cells that it came
 * from, and must go back to their centre.
 */
export function undoCreep(robot: Robot, visits: VisitQueues): boolean {
  const { at, last, footprint, heading } = robot;
  const atGate = robot.activity === HELD && robot.granted === at && robot.creeps && robot.target > at.index;
  if (!atGate || at.next !== last || footprint.isForbidden(last.cell, heading ^ 2)) return false;
  const isWanted = (offset: number): boolean => {
    const first = visits.head(at.cell + offset);
    return (robot.released ? first : first?.later) !== undefined;
  };
  if (footprint.trailing[heading].some(isWanted)) return false;

  for (const offset of footprint.leading[heading]) visits.dropLast(at.cell + offset);
  if (robot.released) for (const offset of footprint.trailing[heading]) visits.append(at.cell + offset, at);
  at.next = robot.blocker = undefined;
  robot.committed = robot.last = at;
  robot.released = robot.creeps = robot.toldToWait = false;
  robot.authority = at.index;
  return true;
}

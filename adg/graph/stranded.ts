import { commitCut, moveOutOf } from "./commit-cut.js";
import { HELD, type Robot } from "./robot.js";
import type { VisitQueues } from "./visits.js";

/**
 * Robot → its first move that waits, however indirectly, on a broken robot; Infinity if none does. With
 * `closed`, a move into such a cell counts too, unless the robot already holds authority for it.
 */
export function findStranded(robots: readonly Robot[], visits: VisitQueues, closed?: Uint8Array): Float64Array {
  const stranded = Float64Array.from(robots, ({ breakdowns, at }) => (breakdowns > 0 ? at + 1 : Infinity));
  const cannotMake = (robot: Robot, move: number): boolean =>
    robot.footprint.leading[robot.headingOf(move)].some((offset) => {
      const from = robot.cellAfter(move - 1);
      const cell = from + offset;
      if (closed?.[cell] && move > robot.granted + (robot.creeps ? 1 : 0)) {
        // A robot that is caught among closed cells may cross more of them on its way out.
        if (!robot.footprint.cells.some((own) => closed[from + own])) return true;
      }
      const earlier = visits.before(cell, robot.id, move);
      if (!earlier) return false;
      const other = robots[visits.robotOf(earlier)];
      return moveOutOf(cell, other, visits.moveOf(earlier)) >= stranded[other.id];
    });

  for (let spreading = true; spreading; ) {
    spreading = false;
    for (const robot of robots) {
      for (let move = robot.granted + 1; move <= robot.last && move < stranded[robot.id]; move++) {
        if (!cannotMake(robot, move)) continue;
        stranded[robot.id] = move;
        spreading = true;
      }
    }
  }
  return stranded;
}

/** Cuts the routes of stranded robots back to their authority and what that waits on, committed or not. */
export function cutStranded(robots: readonly Robot[], visits: VisitQueues, closed: Uint8Array | undefined): void {
  const stranded = findStranded(robots, visits, closed);
  const lookahead = robots.map(({ id, at, last }) => (stranded[id] < Infinity ? 0 : last - at));
  for (const robot of robots) robot.committed = robot.at;
  commitCut(robots, visits, lookahead);
}

/**
 * Takes away the move that a robot has begun, if it stands at that move's cell gate, nobody counts on its leaving,
 * and the way back is not against a one-way lane. Returns whether it did. The robot then holds the cells that it came
 * from, and must go back to their centre.
 */
export function undoCreep(robot: Robot, visits: VisitQueues): boolean {
  const { id, at, cell, last, footprint, heading } = robot;
  const atGate = robot.activity === HELD && robot.granted === at && robot.creeps && robot.target > at;
  if (!atGate || last !== at + 1 || footprint.isForbidden(robot.cellAfter(last), heading ^ 2)) return false;
  const isWanted = (offset: number): boolean => {
    const first = visits.head(cell + offset);
    return first !== 0 && (robot.released || visits.later(first) !== 0);
  };
  if (footprint.trailing[heading].some(isWanted)) return false;

  for (const offset of footprint.leading[heading]) visits.dropLast(cell + offset);
  if (robot.released) for (const offset of footprint.trailing[heading]) visits.append(cell + offset, id, at);
  robot.blocker = undefined;
  robot.committed = robot.last = at;
  robot.released = robot.creeps = robot.toldToWait = false;
  robot.authority = at;
  return true;
}

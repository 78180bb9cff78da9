import type { Robot } from "./robot.js";
import type { VisitQueues } from "./visits.js";

/**
 * Keeps the moves that robots hold authority for or are within `lookahead` moves of, and all that those wait on.
 * Drops the rest, so that every robot's route ends on cells of its own, from which the next plan can start.
 *
 *     a:  ━━━━━━▶ 1 ━━▶ 2 ┊┄▶ 3         a holds authority into cell 2, which b visits first,
 *     b:     2 ━━▶ 5 ┊┄▶ 6              so b's move out of 2 is kept too.
 */
export function commitCut(robots: readonly Robot[], visits: VisitQueues, lookahead: ArrayLike<number>): void {
  /** Robots, each followed by a move of its own that must be kept. */
  const wanted: number[] = [];
  for (const robot of robots) {
    const { id, at, granted, last } = robot;
    // Granted moves wait on nothing.
    robot.committed = Math.max(robot.committed, granted);
    const keep = Math.min(last, Math.max(granted + (robot.creeps ? 1 : 0), at + lookahead[id]));
    if (keep > robot.committed) wanted.push(id, keep);
  }

  while (wanted.length > 0) {
    const keep = wanted.pop() ?? 0;
    const robot = robots[wanted.pop() ?? 0];
    // What an earlier cut kept stays kept: its goals are closed, and later plans were built on it.
    while (robot.committed < keep) {
      const from = robot.cellAfter(robot.committed);
      const move = ++robot.committed;
      const leading = robot.footprint.leading[robot.headingOf(move)];
      for (let i = 0; i < leading.length; i++) {
        const earlier = visits.before(from + leading[i], robot.id, move);
        if (!earlier) continue;
        const other = robots[visits.robotOf(earlier)];
        wanted.push(other.id, moveOutOf(from + leading[i], other, visits.moveOf(earlier)));
      }
    }
  }

  for (const robot of robots) {
    // The dropped visits are the tail of every queue, so the order in which they go does not matter.
    for (; robot.last > robot.committed; robot.last--) {
      const from = robot.cellAfter(robot.last - 1);
      const leading = robot.footprint.leading[robot.headingOf(robot.last)];
      for (let i = 0; i < leading.length; i++) visits.dropLast(from + leading[i]);
      robot.toldToWait = false;
    }
  }
}

/** The robot's move that ends the visit which its move `entry` began. */
export function moveOutOf(cell: number, robot: Robot, entry: number): number {
  let move = Math.max(entry, robot.at);
  while (move < robot.last && robot.footprint.covers(robot.cellAfter(move), cell)) move++;
  return move;
}

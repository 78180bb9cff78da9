import type { Move, Robot } from "./robot.js";
import type { VisitQueues } from "./visits.js";

/**
 * Keeps the moves that robots hold authority for or are within `lookahead` moves of, and all that those wait on.
 * Drops the rest, so that every robot's route ends on cells of its own, from which the next plan can start.
 *
 *     a:  ━━━━━━▶ 1 ━━▶ 2 ┊┄▶ 3         a holds authority into cell 2, which b visits first,
 *     b:     2 ━━▶ 5 ┊┄▶ 6              so b's move out of 2 is kept too.
 */
export function commitCut(robots: readonly Robot[], visits: VisitQueues, lookahead: ArrayLike<number>): void {
  const wanted: Move[] = [];
  for (const robot of robots) {
    let keep = (robot.creeps && robot.granted.next) || robot.granted;
    while (keep.next && keep.index < robot.at.index + lookahead[robot.id]) keep = keep.next;
    if (keep.index > robot.committed.index) wanted.push(keep);
  }

  for (let keep = wanted.pop(); keep; keep = wanted.pop()) {
    const { robot } = keep;
    // What an earlier cut kept stays kept: its goals are closed, and later plans were built on it.
    for (let from = robot.committed; from.next && from.index < keep.index; from = robot.committed) {
      const move = from.next;
      robot.committed = move;
      const leading = robot.footprint.leading[move.heading];
      for (let i = 0; i < leading.length; i++) {
        const cell = from.cell + leading[i];
        const earlier = visits.before(cell, move);
        if (earlier) wanted.push(moveOutOf(cell, earlier));
      }
    }
  }

  for (const robot of robots) {
    const { committed } = robot;
    // The dropped visits are the tail of every queue, so the order in which they go does not matter.
    for (let from = committed, move = from.next; move; from = move, move = from.next) {
      const leading = robot.footprint.leading[move.heading];
      for (let i = 0; i < leading.length; i++) visits.dropLast(from.cell + leading[i]);
      robot.toldToWait = false;
    }
    robot.endRouteAt(committed);
  }
}

/** The move that ends the visit which `entry` began. */
export function moveOutOf(cell: number, entry: Move): Move {
  const { at } = entry.robot;
  let move = entry.index < at.index ? at : entry;
  while (move.next && move.robot.footprint.covers(move.cell, cell)) move = move.next;
  return move;
}

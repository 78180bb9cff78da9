import { cellStep, type Lattice } from "./lattice.js";
import { type Move, type Robot, stopsAfter, TURNING } from "./robot.js";
import type { ExecutionRules } from "./rules.js";
import type { VisitQueues } from "./visits.js";

/**
 * The gates of a move from A to B, on cells of side L with separation d:
 *
 *     A                                         B
 *     0 ───── L − d ────────────── d ────────── L
 *     │         │                  │            └ the edge is released
 *     │         │                  └ A is released
 *     │         └ cell gate: every earlier visitor of B has released it
 *     └ edge gate: the previous user of A–B has arrived
 *
 * A large robot passes the gates of all the cells on its leading side.
 */
export class Gates {
  /** Where the cell gate stands, as a share of the move. */
  readonly cellGate: number;
  /** Where robots poll for a dwell as an order of its own, as in LSMART, it holds the edge that led to it until it ends. */
  private readonly dwellsHoldEdges: boolean;

  constructor(
    private readonly grid: Lattice,
    private readonly visits: VisitQueues,
    private readonly rules: ExecutionRules,
  ) {
    this.cellGate = 1 - rules.separation / rules.cellSize;
    this.dwellsHoldEdges = rules.stopAuthority > 0 && rules.pollPeriod > 0;
  }

  /** Takes the robot through every open gate within its reach, and returns its authority in moves from its start. */
  grant(robot: Robot): number {
    const { cellSize, separation, maxAuthority, stopAuthority } = this.rules;
    const ownGranted = robot.granted;
    let reach = maxAuthority[robot.id] + (robot.released ? separation : 0) + 1e-9;
    if (robot.activity === TURNING) reach -= stopAuthority;
    let heading = robot.heading;
    let granted = robot.at === ownGranted;
    robot.blocker = undefined;

    for (let from = robot.at, move = from.next; move; from = move, move = from.next) {
      if (stopAuthority > 0) reach -= stopAuthority * stopsAfter(from, heading, move.heading);
      heading = move.heading;
      if (granted) {
        if (reach < this.cellGate * cellSize || (!robot.creeps && !this.edgeOpen(robot, from, move))) break;
        if (reach < cellSize && this.cellGate < 0.5) break;
        robot.creeps = this.cellGate > 0;
        if (reach < cellSize || !this.cellOpen(robot, from, move)) break;
        robot.creeps = false;
        robot.granted = move;
      }
      granted ||= move === ownGranted;
      reach -= cellSize;
    }
    return robot.granted.index + (robot.creeps ? this.cellGate : 0);
  }

  /**
   * The previous user of the edge has released A, or this robot could not have A. So if it has not arrived, it is an
   * earlier visitor of B whose present move comes from A. With d = L/2 it may still be waiting at B's gate.
   */
  private edgeOpen(robot: Robot, from: Move, move: Move): boolean {
    const leading = robot.footprint.leading[move.heading];
    for (let i = 0; i < leading.length; i++) {
      const cell = from.cell + leading[i];
      for (let visit = this.visits.head(cell); visit && visit.move !== move; visit = visit.later) {
        const other = visit.move.robot;
        // A robot on its way back from a gate may be on this very edge.
        if (other.returning && other !== robot) return shut(robot, other, cell);
        if (this.dwellsHoldEdges && other !== robot && dwellsAfter(other.at, move)) return shut(robot, other, cell);
        if (other === robot || !other.released || other.heading !== move.heading) continue;
        if (other.footprint.covers(other.at.cell, cell - cellStep(this.grid, move.heading))) {
          return shut(robot, other, cell);
        }
      }
    }
    return true;
  }

  private cellOpen(robot: Robot, from: Move, move: Move): boolean {
    const leading = robot.footprint.leading[move.heading];
    for (let i = 0; i < leading.length; i++) {
      const holder = this.visits.holder(from.cell + leading[i]);
      if (holder && holder !== move) return shut(robot, holder.robot, from.cell + leading[i]);
    }
    return true;
  }
}

/** Whether a robot that has made `made` came along the edge of `move`, and has yet to end its dwell. */
function dwellsAfter(made: Move, move: Move): boolean {
  return made.goals > 0 && made.cell === move.cell && made.heading === move.heading;
}

function shut(robot: Robot, blocker: Robot, cell: number): false {
  // A robot that goes back the way it came waits for its own earlier visit, which is no wait.
  if (blocker !== robot) robot.blocker = blocker;
  robot.blockedCell = cell;
  return false;
}

import { cellStep, type Lattice } from "./lattice.js";
import { type Robot, TURNING } from "./robot.js";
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
    private readonly robots: readonly Robot[],
    private readonly visits: VisitQueues,
    private readonly rules: ExecutionRules,
  ) {
    this.cellGate = 1 - rules.separation / rules.cellSize;
    this.dwellsHoldEdges = rules.stopAuthority > 0 && rules.pollPeriod > 0;
  }

  /** Takes the robot through every open gate within its reach, and returns its authority in moves from its start. */
  grant(robot: Robot): number {
    const { cellSize, separation, maxAuthority, stopAuthority } = this.rules;
    const { cellGate } = this;
    let reach = maxAuthority[robot.id] + (robot.released ? separation : 0) + 1e-9;
    if (robot.activity === TURNING) reach -= stopAuthority;
    reach -= (robot.granted - robot.at) * cellSize;
    for (let move = robot.at; stopAuthority > 0 && move < robot.granted; move++) {
      reach -= stopAuthority * robot.stopsAfter(move);
    }
    robot.blocker = undefined;

    for (; robot.granted < robot.last; robot.granted++, reach -= cellSize) {
      if (stopAuthority > 0) reach -= stopAuthority * robot.stopsAfter(robot.granted);
      if (reach < cellGate * cellSize || (!robot.creeps && !this.edgeOpen(robot, robot.granted + 1))) break;
      if (reach < cellSize && cellGate < 0.5) break;
      robot.creeps = cellGate > 0;
      if (reach < cellSize || !this.cellOpen(robot, robot.granted + 1)) break;
      robot.creeps = false;
    }
    return robot.granted + (robot.creeps ? cellGate : 0);
  }

  /**
   * The previous user of the edge has released A, or this robot could not have A. So if it has not arrived, it is an
   * earlier visitor of B whose present move comes from A. With d = L/2 it may still be waiting at B's gate.
   */
  private edgeOpen(robot: Robot, move: number): boolean {
    const { visits } = this;
    const from = robot.cellAfter(move - 1);
    const heading = robot.headingOf(move);
    const leading = robot.footprint.leading[heading];
    for (let i = 0; i < leading.length; i++) {
      const cell = from + leading[i];
      for (
        let visit = visits.head(cell);
        visit && !visits.isBegunBy(visit, robot.id, move);
        visit = visits.later(visit)
      ) {
        const other = this.robots[visits.robotOf(visit)];
        if (other === robot) continue;
        // A robot on its way back from a gate may be on this very edge.
        if (other.returning) return shut(robot, other, cell);
        if (this.dwellsHoldEdges && dwellsAfter(other, robot.cellAfter(move), heading)) return shut(robot, other, cell);
        if (!other.released || other.heading !== heading) continue;
        if (other.footprint.covers(other.cell, cell - cellStep(this.grid, heading))) return shut(robot, other, cell);
      }
    }
    return true;
  }

  private cellOpen(robot: Robot, move: number): boolean {
    const { visits } = this;
    const from = robot.cellAfter(move - 1);
    const leading = robot.footprint.leading[robot.headingOf(move)];
    for (let i = 0; i < leading.length; i++) {
      const first = visits.head(from + leading[i]);
      if (!first || visits.isBegunBy(first, robot.id, move)) continue;
      return shut(robot, this.robots[visits.robotOf(first)], from + leading[i]);
    }
    return true;
  }
}

/** Whether a robot came onto `cell` along `heading`, and has yet to end its dwell there. */
function dwellsAfter(robot: Robot, cell: number, heading: number): boolean {
  return robot.cell === cell && robot.goalsAfter(robot.at) > 0 && robot.headingOf(robot.at) === heading;
}

function shut(robot: Robot, blocker: Robot, cell: number): false {
  // A robot that goes back the way it came waits for its own earlier visit, which is no wait.
  if (blocker !== robot) robot.blocker = blocker;
  robot.blockedCell = cell;
  return false;
}

import type { Footprint } from "./footprint.js";
import { turnsBetween } from "./lattice.js";

/** What a robot is doing. `held` is for other robots, `unplanned` for want of a plan, `stopped` by a fault, and `idle` for want of work. */
export const ACTIVITIES = [
  "driving",
  "turning",
  "held",
  "unplanned",
  "dwelling",
  "stopped",
  "idle",
  "charging",
] as const;
export const DRIVING = 0;
export const TURNING = 1;
export const HELD = 2;
export const UNPLANNED = 3;
export const DWELLING = 4;
export const STOPPED = 5;
export const IDLE = 6;
export const CHARGING = 7;

/** A stay in one cell, from the move that enters it until it is released. */
export interface Visit {
  readonly move: Move;
  earlier: Visit | undefined;
  later: Visit | undefined;
}

/**
 * One move of a robot's route, named by the cell where it ends. A route opens with a move that is only its start.
 * Once it is finished or dropped it is used again for another, so do not keep it.
 */
export class Move implements Visit {
  /** A robot of one cell makes one visit with each move, so the move stands in that cell's queue itself. */
  readonly move: Move = this;
  earlier: Visit | undefined = undefined;
  later: Visit | undefined = undefined;
  next: Move | undefined = undefined;
  /** Goals still to be served where this move ends. */
  goals = 0;
  /** The heading that the robot must still turn to there, because a commit cut ended in that turn; −1 if none. */
  faces = -1;

  /**
   * @param index How many moves the robot has made when this one ends.
   * @param step The step of the plan at which it starts.
   */
  constructor(
    readonly robot: Robot,
    public cell: number,
    public heading: number,
    public index: number,
    public step: number,
  ) {}
}

/** The dwell and the quarter turns of a robot that is on `move.cell` facing `heading`, until it faces `next`. */
export function stopsAfter({ goals, faces }: Move, heading: number, next: number): number {
  const turns = faces < 0 ? turnsBetween(heading, next) : turnsBetween(heading, faces) + turnsBetween(faces, next);
  return turns + (goals > 0 ? 1 : 0);
}

/**
 * A robot's place in its route. The fields that every plan reads come first, so that they are fetched from memory together.
 *
 *     at ──▶ · ──▶ granted ──▶ · ──▶ committed ──▶ · ──▶ last
 *     └──── authority ────┘└ creep    └ the commit cut drops what follows
 */
export class Robot {
  /** The last move that it finished. */
  at: Move;
  /** The last move whose gates have all opened. */
  granted: Move;
  /** Whether it may also start the move after `granted`, as far as that move's cell gate. */
  creeps = false;
  /** The last move that the latest commit cut kept. */
  committed: Move;
  last: Move;
  /** Whether it has released the cells that its present move leaves. */
  released = false;
  /** Moves to use again, linked by `next`. New ones would be scattered over memory, and a large fleet would wait for it. */
  private spare: Move | undefined = undefined;
  activity: number = UNPLANNED;
  /** Goals whose dwell has ended. */
  goalsServed = 0;
  /** Whether its plan ends with it waiting for others, so that being out of moves is not for want of a plan. */
  toldToWait = false;
  /** The robot that keeps its next gate shut, and the cell at stake. */
  blocker: Robot | undefined = undefined;
  blockedCell = -1;
  /** Faults that keep it still at present. */
  halts = 0;
  /** Those of them that the server knows of. It grants nothing to a robot that has broken down. */
  breakdowns = 0;
  /** How far it has been told that it may go, in moves from its start. */
  authority = 0;
  /** If it polls: `index` of the last move that it can know of, or Infinity if its route is older than its last poll. */
  knowsUpTo = Infinity;
  /** Where it last turned, in moves from its start. */
  legStart = 0;
  /** If it drives backward, and so faces against `heading`: how far it has chosen to, in moves from its start. Else −1. */
  backsTo = -1;
  /** Where it was last ordered to stop, in moves from its start; −1 after an emergency stop. */
  target = 0;
  dwellEnd = 0;
  /** Seconds that remain of a dwell which a fault has interrupted; −1 if there is none. */
  dwellLeft = -1;
  /** Whether it has given up a move at the cell gate, and may not be back on the centre of `at.cell` yet. */
  returning = false;
  /** Whether it has no goal, and the cell on which it then charges, or −1. */
  isIdle = false;
  charger = -1;

  /** `heading` is the way that it drives, or is turning to drive. */
  constructor(
    readonly id: number,
    readonly footprint: Footprint,
    cell: number,
    public heading: number,
  ) {
    this.at = this.granted = this.committed = this.last = new Move(this, cell, heading, 0, -1);
  }

  /** A move that is in no route yet. */
  newMove(cell: number, heading: number, index: number, step: number): Move {
    const move = this.spare;
    if (!move) return new Move(this, cell, heading, index, step);
    this.spare = move.next;
    move.next = undefined;
    move.goals = 0;
    move.faces = -1;
    move.cell = cell;
    move.heading = heading;
    move.index = index;
    move.step = step;
    return move;
  }

  /** Puts the robot at the end of its present move. */
  finishMove(): void {
    const from = this.at;
    if (!from.next) return;
    this.at = from.next;
    if (this.committed === from) this.committed = this.at;
    from.next = undefined;
    // A large robot is still in cells that the old move entered, and their queues refer to it.
    if (this.footprint.size > 1) return;
    from.next = this.spare;
    this.spare = from;
  }

  /** Ends the route at `end`. The moves after it must have left their queues. */
  endRouteAt(end: Move): void {
    if (end.next) {
      this.last.next = this.spare;
      this.spare = end.next;
    }
    end.next = undefined;
    this.last = end;
  }
}

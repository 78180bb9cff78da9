import type { Footprint } from "./footprint.js";
import { turnsBetween } from "./lattice.js";
import { Route, type RouteStore } from "./route.js";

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

/**
 * A robot's place in its route. The fields that every plan reads come first, so that they are fetched from memory together.
 *
 *     at ──▶ · ──▶ granted ──▶ · ──▶ committed ──▶ · ──▶ last
 *     └──── authority ────┘└ creep    └ the commit cut drops what follows
 */
export class Robot extends Route {
  /** The last move whose gates have all opened. */
  granted = 0;
  /** Whether it may also start the move after `granted`, as far as that move's cell gate. */
  creeps = false;
  /** The last move that the latest commit cut kept. */
  committed = 0;
  /** Whether it has released the cells that its present move leaves. */
  released = false;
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
  /** If it polls: the last move that it can know of, or Infinity if its route is older than its last poll. */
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
  /** Whether it has given up a move at the cell gate, and may not be back on the centre of `cell` yet. */
  returning = false;
  /** Whether it has no goal, and the cell on which it then charges, or −1. */
  isIdle = false;
  charger = -1;

  /** `heading` is the way that it drives, or is turning to drive. */
  constructor(
    readonly id: number,
    readonly footprint: Footprint,
    store: RouteStore,
    cell: number,
    public heading: number,
  ) {
    super(store, cell, heading);
  }

  /** Puts the robot at the end of its present move. */
  finishMove(): void {
    if (this.at === this.last) return;
    if (this.committed === this.at) this.committed++;
    this.cell = this.cellAfter(++this.at);
  }

  /** The way that it drives at the end of a move. It may have begun to turn since the one that it has finished. */
  headingAfter(move: number): number {
    return move === this.at ? this.heading : this.headingOf(move);
  }

  /** The dwell and the quarter turns between a move and the next. */
  stopsAfter(move: number): number {
    const heading = this.headingAfter(move);
    const faces = this.facesAfter(move);
    const next = this.headingOf(move + 1);
    const turns = faces < 0 ? turnsBetween(heading, next) : turnsBetween(heading, faces) + turnsBetween(faces, next);
    return turns + (this.goalsAfter(move) > 0 ? 1 : 0);
  }
}

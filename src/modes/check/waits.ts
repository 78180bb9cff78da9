import type { ExecutionObserver } from "../../../adg/executor/observer.js";
import { type Robot, STOPPED } from "../../../adg/graph/robot.js";
import type { Motion } from "../../../kinematics/motion.js";
import type { Grid } from "../../site/grid.js";
import { locate } from "../../site/places.js";
import type { LonePace } from "./pace.js";
import type { Bottleneck, ChainWait } from "./result.js";

const BOTTLENECKS = 10;
/** Seconds that are put down to rounding. */
const NOTHING = 1e-6;

interface Wait {
  readonly robot: number;
  readonly waitsFor: number;
  readonly cell: number;
  readonly until: number;
  lost: number;
  /** The last wait of `waitsFor` before it released the cell. Waits that no robot's chain leads to are freed. */
  readonly cause: Wait | undefined;
}

/** What is remembered of one robot. */
class Account {
  /** When it begins to brake or, after a turn, to stand, unless it is given another motion first. */
  heldFrom = NOTHING;
  /** The robot and the cell of the gate that is shut ahead of it; −1 if none is. */
  blocker = -1;
  blockedCell = -1;
  /** The same for the gate that has opened since its motion began. */
  releaser = -1;
  releasedCell = -1;
  lastWait: Wait | undefined = undefined;
  /** Whether `lastWait` has ended since its last move did. */
  justWaited = false;
  /** How far behind its pace alone it was when that was last put down to something. */
  behind = 0;
  /** Whether a fault has stopped it since `lastWait`. */
  faulted = false;
}

/**
 * Finds out whom robots wait for and what it costs. A gate counts as a wait only if the robot had begun to brake for
 * it. The cost is how much further the robot falls behind its pace alone, so braking and starting again are included.
 */
export class WaitLog implements ExecutionObserver {
  readonly takesGroups = true;
  private readonly accounts: Account[];
  /** Cell → seconds lost in waiting for it. */
  private readonly lostAt: Float64Array;

  constructor(
    private readonly grid: Grid,
    robots: number,
    private readonly pace: LonePace,
  ) {
    this.accounts = Array.from({ length: robots }, () => new Account());
    this.lostAt = new Float64Array(grid.kinds.length);
  }

  authorised({ id, blocker, blockedCell }: Robot): void {
    const account = this.accounts[id];
    if (account.blocker >= 0 && (account.blocker !== blocker?.id || account.blockedCell !== blockedCell)) {
      account.releaser = account.blocker;
      account.releasedCell = account.blockedCell;
    }
    account.blocker = blocker ? blocker.id : -1;
    account.blockedCell = blockedCell;
  }

  moved({ id }: Robot, motion: Motion): void {
    const account = this.accounts[id];
    const { releaser: waitsFor, releasedCell: cell } = account;
    if (waitsFor >= 0 && motion.spin === 0 && motion.start > account.heldFrom) {
      const cause = this.accounts[waitsFor].lastWait;
      account.lastWait = { robot: id, waitsFor, cell, until: motion.start, lost: 0, cause };
      account.justWaited = true;
    }
    account.releaser = -1;
    account.heldFrom = motion.spin === 0 ? motion.start + motion.profile.brakeStart - NOTHING : motion.end + NOTHING;
  }

  changed({ id, activity }: Robot): void {
    if (activity === STOPPED) this.accounts[id].faulted = true;
  }

  arrived({ id, at, blocker }: Robot, time: number): void {
    const account = this.accounts[id];
    // Time lost on the way to a shut gate belongs to the wait that is to come.
    if (blocker && !account.justWaited && !account.faulted) return;
    const behind = time - this.pace.timeAfter(id, at);
    if (account.lastWait && !account.faulted) {
      account.lastWait.lost += behind - account.behind;
      this.lostAt[account.lastWait.cell] += behind - account.behind;
    }
    account.behind = behind;
    account.justWaited = account.faulted = false;
  }

  /** The robot's last wait, then the last wait before that of the robot that it waited for, and so on. */
  chainOf(last: number): ChainWait[] {
    const chain: ChainWait[] = [];
    for (let wait = this.accounts[last].lastWait; wait; wait = wait.cause) {
      const { robot, waitsFor, cell, until, lost } = wait;
      chain.push({ robot, waitsFor, ...locate(this.grid, cell), until, lostSeconds: Math.max(0, lost) });
    }
    return chain;
  }

  bottlenecks(): Bottleneck[] {
    const { lostAt } = this;
    const cells: number[] = [];
    for (let cell = 0; cell < lostAt.length; cell++) if (lostAt[cell] > NOTHING) cells.push(cell);
    return cells
      .sort((a, b) => lostAt[b] - lostAt[a])
      .slice(0, BOTTLENECKS)
      .map((cell) => ({ ...locate(this.grid, cell), lostSeconds: lostAt[cell] }));
  }
}

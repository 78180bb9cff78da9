import type { Footprint } from "../../../../../adg/graph/footprint.js";
import { SafeIntervals } from "../../../../planning/safe-intervals.js";
import type { PlanBuilder } from "../plan-builder.js";
import type { MoveTimes } from "./move-times.js";

/** Stands for the robots of earlier stretches, in a reservation that lasts until the last of them left the cell. */
const EARLIER = -1;
/** The time from which a cell is free while a robot is in it. */
const HELD = Infinity;

/**
 * Who passes each cell first, for one stretch of a plan at a time. The order is held as times: when each move is
 * claimed, and the reservations that follow from that. Any times at which no reservations overlap are a safe order.
 */
export class PassingOrder {
  readonly table: SafeIntervals;
  /** Move → the tick at which it is claimed. */
  readonly claim: Float64Array;
  /** Move → 1 if it is part of a ring, whose moves are all claimed at once and release their cells at once. */
  readonly inRing: Uint8Array;
  /** Robot → the move that brought it to where the stretch begins, and its last move in the stretch. */
  readonly from: Int32Array;
  readonly to: Int32Array;
  /** Robot → when it would be ready for the move after the stretch, or at rest, if no other were in its way. */
  readonly unhindered: Float64Array;
  /** The cells that the stretch visits, and when each was last released before it. */
  private cells: number[] = [];
  private releasedBefore: number[] = [];
  /** Cell → when its present visit began, while a route is walked. */
  private readonly since: Float64Array;
  /** While all routes are walked: cell → its reservation that is due, and when the one before that ended. */
  private readonly due: Int32Array;
  private readonly freeFrom: Float64Array;
  /** Robot → the last move that it has made in that walk. */
  private readonly at: Int32Array;

  constructor(
    readonly times: MoveTimes,
    readonly footprints: readonly Footprint[],
    cellCount: number,
  ) {
    this.table = new SafeIntervals(cellCount);
    this.claim = new Float64Array(times.cell.length);
    this.inRing = new Uint8Array(times.cell.length);
    this.from = times.first.slice(0, -1);
    this.to = this.from.slice();
    this.at = this.from.slice();
    this.unhindered = new Float64Array(footprints.length);
    this.since = new Float64Array(cellCount);
    this.due = new Int32Array(cellCount);
    this.freeFrom = new Float64Array(cellCount);
  }

  /** Leaves the present stretch as it is, and takes up the moves before `endStep` in the plan's own order. */
  nextStretch(endStep: number): void {
    const { from, to, claim, unhindered, footprints } = this;
    const { first, step, cell, untilNext } = this.times;
    const cells = new Set<number>();
    from.set(to);
    footprints.forEach((footprint, robot) => {
      while (to[robot] + 1 < first[robot + 1] && step[to[robot] + 1] < endStep) to[robot]++;
      unhindered[robot] = claim[from[robot]];
      for (let move = from[robot]; move <= to[robot]; move++) {
        unhindered[robot] += untilNext[move];
        for (const offset of footprint.cells) cells.add(cell[move] + offset);
        if (move > from[robot]) claim[move] = step[move];
      }
    });
    this.cells = [...cells];
    this.releasedBefore = this.cells.map((used) => this.freeFrom[used]);
    // Steps stand in for times, which gives the order. Tightening then gives the times.
    this.reserveAll();
    this.tighten();
  }

  /** Fills the table afresh from `claim`. */
  reserveAll(): void {
    const { table } = this;
    table.clear();
    for (let robot = 0; robot < this.footprints.length; robot++) this.reserve(robot);
    this.cells.forEach((cell, i) => {
      if (table.gapEnd(cell, 0) > -Infinity) table.insert(cell, -Infinity, this.releasedBefore[i], EARLIER);
    });
  }

  /** Plays the stretch slower by this share. The order stays, and every gap grows. */
  slowDown(share: number): void {
    const { claim, from, to } = this;
    const start = from.reduce((first, move) => Math.min(first, claim[move]), Infinity);
    for (let robot = 0; robot < from.length; robot++) {
      for (let move = from[robot] + 1; move <= to[robot]; move++)
        claim[move] += Math.floor((claim[move] - start) * share);
    }
    this.reserveAll();
  }

  /** The robot's claims in this stretch. Changing them changes `claim`. */
  claimsOf(robot: number): Float64Array {
    return this.claim.subarray(this.from[robot], this.to[robot] + 1);
  }

  /** The ticks that the robot loses to others in this stretch. */
  waiting(robot: number): number {
    return this.claim[this.to[robot]] + this.times.untilNext[this.to[robot]] - this.unhindered[robot];
  }

  /** Enters the robot's visits in the table, at the times in `claim`. */
  reserve(robot: number): void {
    const { table, since, claim } = this;
    const { cell, heading, untilReleased } = this.times;
    const { cells, leading, trailing } = this.footprints[robot];
    const last = this.to[robot];
    for (let i = 0; i < cells.length; i++) since[cell[this.from[robot]] + cells[i]] = -Infinity;
    for (let move = this.from[robot] + 1; move <= last; move++) {
      const [entered, left] = [leading[heading[move]], trailing[heading[move]]];
      for (let i = 0; i < left.length; i++) {
        const behind = cell[move - 1] + left[i];
        table.insert(behind, since[behind], claim[move] + untilReleased[move], robot);
        since[cell[move - 1] + entered[i]] = claim[move];
      }
    }
    for (let i = 0; i < cells.length; i++) {
      table.insert(cell[last] + cells[i], since[cell[last] + cells[i]], Infinity, robot);
    }
  }

  /** Takes them out again. */
  cancel(robot: number): void {
    const { table, claim } = this;
    const { cell, heading } = this.times;
    const { cells, leading } = this.footprints[robot];
    for (let i = 0; i < cells.length; i++) table.remove(cell[this.from[robot]] + cells[i], -Infinity, robot);
    for (let move = this.from[robot] + 1; move <= this.to[robot]; move++) {
      const entered = leading[heading[move]];
      for (let i = 0; i < entered.length; i++) table.remove(cell[move - 1] + entered[i], claim[move], robot);
    }
  }

  /** Keeps the order, and gives every move its earliest time. `builder` is told the moves, in an order that is safe. */
  tighten(builder?: PlanBuilder): void {
    const { table, due, freeFrom, since, at, to } = this;
    for (const cell of this.cells) {
      const taken = table.robot(cell, 0) !== EARLIER;
      due[cell] = taken ? 0 : 1;
      freeFrom[cell] = taken ? HELD : table.gapStart(cell, 1);
      since[cell] = -Infinity;
    }
    at.set(this.from);
    let waiting = [...at.keys()];
    for (const ready = [...waiting]; ; ) {
      for (let robot = ready.pop(); robot !== undefined; robot = ready.pop()) {
        while (at[robot] < to[robot]) {
          const time = this.earliest(robot);
          if (time === Infinity) break;
          this.leave(robot, time, ready);
          this.enter(robot, time);
          builder?.move(robot, this.times.heading[at[robot]]);
        }
      }
      waiting = waiting.filter((robot) => at[robot] < to[robot]);
      if (waiting.length === 0) return;
      this.passRing(waiting, ready, builder);
    }
  }

  /** When the robot can claim its next move; Infinity if it is not yet its turn on a cell. */
  private earliest(robot: number): number {
    const { table, due, freeFrom, times } = this;
    const made = this.at[robot];
    const entered = this.footprints[robot].leading[times.heading[made + 1]];
    let time = this.claim[made] + times.untilNext[made];
    for (let i = 0; i < entered.length; i++) {
      const cell = times.cell[made] + entered[i];
      if (table.robot(cell, due[cell]) !== robot) return Infinity;
      time = Math.max(time, freeFrom[cell]);
    }
    return time;
  }

  /** Releases the cells that the robot's next move leaves, and adds those who come next there to `ready`. */
  private leave(robot: number, time: number, ready: number[]): void {
    const { table, due, times } = this;
    const move = this.at[robot] + 1;
    const left = this.footprints[robot].trailing[times.heading[move]];
    for (let i = 0; i < left.length; i++) {
      const cell = times.cell[move - 1] + left[i];
      this.freeFrom[cell] = time + times.untilReleased[move];
      table.retime(cell, due[cell], this.since[cell], this.freeFrom[cell]);
      if (++due[cell] < table.count(cell)) ready.push(table.robot(cell, due[cell]));
    }
  }

  private enter(robot: number, time: number): void {
    const move = ++this.at[robot];
    const entered = this.footprints[robot].leading[this.times.heading[move]];
    this.claim[move] = time;
    for (let i = 0; i < entered.length; i++) {
      const cell = this.times.cell[move - 1] + entered[i];
      this.since[cell] = time;
      this.freeFrom[cell] = HELD;
      this.table.retime(cell, this.due[cell], time, Infinity);
    }
  }

  /** When every robot waits, the move that was the first of theirs waits only for moves that came at the same time. */
  private passRing(waiting: readonly number[], ready: number[], builder: PlanBuilder | undefined): void {
    const { table, times, at, claim } = this;
    const ahead = (robot: number): number[] =>
      Array.from(
        this.footprints[robot].leading[times.heading[at[robot] + 1]],
        (offset) => times.cell[at[robot]] + offset,
      );
    const ring = new Set([waiting.reduce((a, b) => (claim[at[b] + 1] < claim[at[a] + 1] ? b : a))]);
    let time = 0;
    for (const robot of ring) {
      time = Math.max(time, claim[at[robot]] + times.untilNext[at[robot]]);
      for (const cell of ahead(robot)) {
        if (this.freeFrom[cell] === HELD) ring.add(table.robot(cell, this.due[cell]));
        else time = Math.max(time, this.freeFrom[cell]);
      }
    }
    for (const robot of ring) {
      this.inRing[at[robot] + 1] = 1;
      times.untilReleased[at[robot] + 1] = 0;
      this.leave(robot, time, ready);
    }
    for (const robot of ring) this.enter(robot, time);
    builder?.moveTogether([...ring].map((robot) => ({ robot, heading: times.heading[at[robot]] })));
    ready.push(...ring);
  }
}

import { SafeIntervals } from "../../../../planning/safe-intervals.js";
import type { PassingOrder } from "./passing-order.js";

/**
 * Fits one robot's route into the gaps that the others leave, so that it arrives as early as it can. A state is a move
 * and a gap on the cell where that move ends, with the earliest time at which the move can be claimed into that gap.
 * A route has no branches, so one sweep along it finds every state, already sorted by time.
 */
export class RouteFitter {
  /** State → its time, and when its gap closes. */
  private time = new Float64Array(4096);
  private closes = new Float64Array(4096);
  /** Moves made → the first of the states after that many. */
  private readonly firstState: Int32Array;
  /** For a large robot, moves made → the times at which any of the cells that it then covers is taken. */
  private readonly covered: SafeIntervals;

  constructor(private readonly order: PassingOrder) {
    const { first } = order.times;
    const longest = first.reduce((most, move, robot) => Math.max(most, move - (first[robot - 1] ?? 0)), 0);
    this.firstState = new Int32Array(longest + 1);
    this.covered = new SafeIntervals(longest);
  }

  /**
   * Whether the robot can get through and lose at most `allowed` ticks. It must have no reservations. This changes
   * nothing: `settle` takes the times up.
   */
  search(robot: number, allowed: number): boolean {
    const { order, firstState } = this;
    const { cell, untilNext, untilReleased } = order.times;
    const [from, to] = [order.from[robot], order.to[robot]];
    const large = order.footprints[robot].size > 1;
    const table = large ? this.gapsOfLarge(robot) : order.table;
    let deadline = order.claim[from] + allowed;

    let { time, closes } = this;
    time[0] = order.claim[from];
    closes[0] = table.gapEnd(large ? 0 : cell[from], 0);
    let states = 1;
    firstState[1] = 1;
    for (let move = from + 1; move <= to; move++) {
      const target = large ? move - from : cell[move];
      const lastGap = table.count(target);
      if (states + lastGap >= time.length) [time, closes] = this.grow(states + lastGap);
      const lead = untilNext[move - 1];
      const stay = move < to ? untilNext[move] + untilReleased[move + 1] : Infinity;
      deadline += lead;
      const soonest = order.inRing[move] ? order.claim[move] : 0;
      const latest = Math.min(deadline, order.inRing[move] ? soonest : Infinity);
      const end = states;
      let state = firstState[move - from - 1];
      for (let gap = table.gapAt(target, time[state] + lead); state < end && gap <= lastGap; ) {
        const claim = Math.max(time[state] + lead, table.gapStart(target, gap), soonest);
        if (claim > latest) break;
        if (claim + untilReleased[move] > closes[state]) state++;
        else {
          time[states] = claim;
          closes[states] = table.gapEnd(target, gap++);
          if (claim + stay <= closes[states]) states++;
        }
      }
      if (states === end) return false;
      firstState[move - from + 1] = states;
    }
    return closes[states - 1] === Infinity;
  }

  /**
   * Gives the robot times that reach the earliest arrival of that search. Of all such, it takes either those that go as far as they
   * can before they wait, or those that wait as early as they can. Each leaves other gaps to the next robot.
   */
  settle(robot: number, waitEarly: boolean): void {
    const { order, firstState, time, closes } = this;
    const { untilNext, untilReleased } = order.times;
    const [from, to] = [order.from[robot], order.to[robot]];
    let state = firstState[to - from + 1] - 1;
    for (let move = to; move > from; move--) {
      let claim = time[state];
      let before = firstState[move - from - 1];
      if (waitEarly && move < to && !order.inRing[move]) {
        const latest = order.claim[move + 1] - untilNext[move];
        while (before + 1 < firstState[move - from] && time[before + 1] + untilNext[move - 1] <= latest) before++;
        claim = Math.min(latest, closes[before] - untilReleased[move]);
      } else while (claim + untilReleased[move] > closes[before]) before++;
      order.claim[move] = claim;
      state = before;
    }
  }

  private gapsOfLarge(robot: number): SafeIntervals {
    const { order, covered } = this;
    const { table } = order;
    covered.clear();
    for (let move = order.from[robot]; move <= order.to[robot]; move++) {
      const taken: [start: number, end: number][] = [];
      for (const offset of order.footprints[robot].cells) {
        const cell = order.times.cell[move] + offset;
        for (let i = 0; i < table.count(cell); i++) taken.push([table.gapEnd(cell, i), table.gapStart(cell, i + 1)]);
      }
      taken.sort(([a], [b]) => (a === b ? 0 : a - b));
      for (let i = 0; i < taken.length; ) {
        let [start, end] = taken[i++];
        while (i < taken.length && taken[i][0] <= end) end = Math.max(end, taken[i++][1]);
        covered.insert(move - order.from[robot], start, end, robot);
      }
    }
    return covered;
  }

  private grow(states: number): [time: Float64Array<ArrayBuffer>, closes: Float64Array<ArrayBuffer>] {
    const [time, closes] = [new Float64Array(2 * states), new Float64Array(2 * states)];
    time.set(this.time);
    closes.set(this.closes);
    [this.time, this.closes] = [time, closes];
    return [time, closes];
  }
}

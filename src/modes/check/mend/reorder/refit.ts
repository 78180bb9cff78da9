import { Random } from "../../../../site/random.js";
import type { PassingOrder } from "./passing-order.js";
import { RouteFitter } from "./route-fitter.js";

/** The most robots that are moved out of another's way at once. */
const MOST_IN_THE_WAY = 3;

/** Changes to a passing order that never add to the fleet's waiting. Chance picks among them, from a fixed seed. */
export class Refits {
  private readonly fitter: RouteFitter;
  private readonly random = new Random(1, "reorder");
  private readonly robots: number[];

  constructor(private readonly order: PassingOrder) {
    this.fitter = new RouteFitter(order);
    this.robots = [...order.footprints.keys()];
  }

  /** Takes each robot out in turn, and fits it in again. Its old times always fit. */
  eachAlone(): void {
    const { order } = this;
    for (const robot of this.random.shuffle(this.robots)) {
      const waiting = order.waiting(robot);
      if (waiting === 0) continue;
      order.cancel(robot);
      if (!this.fit(robot, waiting)) order.reserve(robot);
    }
  }

  /** Lets each robot in turn go before a few that hold it up, and keeps that if they lose no more than it gains. */
  eachWithOthers(): void {
    for (const robot of this.random.shuffle(this.robots)) {
      const others = this.inTheWay(robot);
      if (others.length > 0 && others.length <= MOST_IN_THE_WAY) this.refitInOrder([robot, ...others]);
    }
  }

  private fit(robot: number, allowed: number): boolean {
    if (!this.fitter.search(robot, allowed)) return false;
    this.fitter.settle(robot, this.random.below(2) === 0);
    this.order.reserve(robot);
    return true;
  }

  private refitInOrder(group: readonly number[]): void {
    const { order } = this;
    const before = group.map((robot) => order.claimsOf(robot).slice());
    let allowed = group.reduce((sum, robot) => sum + order.waiting(robot), 0);
    for (const robot of group) order.cancel(robot);
    for (const robot of group.slice(1)) this.holdStart(robot, true);
    const fitted: number[] = [];
    for (const robot of group) {
      const isNext = fitted.length === group.indexOf(robot);
      if (robot !== group[0]) this.holdStart(robot, false);
      if (!isNext || !this.fit(robot, robot === group[0] ? order.waiting(robot) - 1 : allowed)) continue;
      allowed -= order.waiting(robot);
      fitted.push(robot);
    }
    if (fitted.length === group.length) return;
    for (const robot of fitted) order.cancel(robot);
    group.forEach((robot, i) => {
      order.claimsOf(robot).set(before[i]);
      order.reserve(robot);
    });
  }

  /** Keeps others off the cells of a robot that is yet to be fitted in, until it could have left them. */
  private holdStart(robot: number, held: boolean): void {
    const { table, times, claim, from, to, footprints } = this.order;
    const start = from[robot];
    const until =
      start === to[robot] ? Infinity : claim[start] + times.untilNext[start] + times.untilReleased[start + 1];
    for (const offset of footprints[robot].cells) {
      if (held) table.insert(times.cell[start] + offset, -Infinity, until, robot);
      else table.remove(times.cell[start] + offset, -Infinity, robot);
    }
  }

  /** The first few robots that this one would meet if it drove on from one of its waits, in random order. */
  private inTheWay(robot: number): number[] {
    const { random } = this;
    const { table, times, claim, from, to, footprints } = this.order;
    const { cell, untilNext, untilReleased } = times;
    const waits: number[] = [];
    for (let move = from[robot] + 1; move <= to[robot]; move++) {
      if (claim[move] > claim[move - 1] + untilNext[move - 1]) waits.push(move);
    }
    if (waits.length === 0) return [];
    const met = new Set<number>();
    const wanted = 1 + random.below(MOST_IN_THE_WAY);
    let move = waits[random.below(waits.length)];
    for (let time = claim[move - 1]; move <= to[robot] && met.size < wanted; move++) {
      time += untilNext[move - 1];
      const until = move < to[robot] ? time + untilNext[move] + untilReleased[move + 1] : Infinity;
      for (const offset of footprints[robot].cells) {
        const covered = cell[move] + offset;
        const gap = table.gapAt(covered, time);
        for (let i = table.gapStart(covered, gap) > time ? gap - 1 : gap; table.gapEnd(covered, i) < until; i++) {
          const other = table.robot(covered, i);
          if (other >= 0 && other !== robot) met.add(other);
        }
      }
    }
    return random.shuffle([...met]);
  }
}

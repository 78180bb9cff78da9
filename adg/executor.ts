import type { Drive } from "../kinematics/drive.js";
import { type Grid, headingBetween } from "../src/world/grid.js";
import type { Plan } from "../src/world/plan.js";
import { commitCut } from "./commit-cut.js";
import { EventQueue } from "./event-queue.js";
import { Gates } from "./gates.js";
import { Messages } from "./messages.js";
import { Audience, type ExecutionObserver } from "./observer.js";
import { Pilot } from "./pilot.js";
import { DRIVING, DWELLING, HELD, Move, Robot, STOPPED } from "./robot.js";
import type { ExecutionRules } from "./rules.js";
import type { Start } from "./start.js";
import { cutStranded, findStranded, revoke, undoCreep } from "./stranded.js";
import { type Timetable, TimetableFeed } from "./timetable.js";
import { VisitQueues } from "./visits.js";

/** Drives robots through plans in continuous time, in the order that the plans give to each cell's visits. */
export class Executor {
  readonly robots: readonly Robot[];
  /** Seconds since the start. */
  time = 0;
  private readonly visits: VisitQueues;
  private readonly gates: Gates;
  private readonly events: EventQueue;
  private readonly pilot: Pilot;
  private readonly audience = new Audience();
  private readonly messages = new Messages();
  private polls = 0;
  private feed: TimetableFeed | undefined;

  constructor(
    readonly grid: Grid,
    starts: readonly Start[],
    readonly rules: ExecutionRules,
    readonly drive: Drive,
  ) {
    this.visits = new VisitQueues(grid.kinds.length);
    this.gates = new Gates(grid, this.visits, rules);
    this.events = new EventQueue(starts.length);
    this.pilot = new Pilot(this, this.events, this.audience);
    this.robots = Array.from(starts, ({ cell, heading, footprint }, id) => new Robot(id, footprint, cell, heading));
    for (const { at, footprint } of this.robots) {
      for (const offset of footprint.cells) this.visits.append(at.cell + offset, at);
    }
  }

  observe(observer: ExecutionObserver): void {
    this.audience.add(observer);
  }

  /**
   * Appends the plan's steps `from` to `to` to the routes. They must be free of conflicts, and every robot must be at
   * the end of its route at step `from`. Waits vanish: only the order of each cell's visits is kept.
   */
  extend(plan: Plan, from = 0, to = plan.steps): void {
    const { cells, goals } = plan;
    const { robots } = this;
    if (this.rules.pollPeriod > 0) {
      for (const robot of robots) robot.knowsUpTo = Math.min(robot.knowsUpTo, robot.last.index);
    }
    for (let step = from === 0 ? 0 : from + 1; step <= to; step++) {
      for (let id = 0, slot = step * robots.length; id < robots.length; id++, slot++) {
        const robot = robots[id];
        const { last } = robot;
        if (cells[slot] !== last.cell) {
          const heading = headingBetween(this.grid, last.cell, cells[slot]);
          robot.last = last.next = new Move(robot, cells[slot], heading, last.index + 1, step - 1);
          const leading = robot.footprint.leading[heading];
          for (let i = 0; i < leading.length; i++) this.visits.append(last.cell + leading[i], robot.last);
        }
        if (goals?.[slot]) robot.last.goals++;
        robot.toldToWait = robot.last === last && !goals?.[slot];
      }
    }
    this.startMoves();
  }

  /** Drives a whole plan as `extend` would, but holds only the moves that are near. Nothing may extend or cut it. */
  follow(timetable: Timetable): void {
    this.feed = new TimetableFeed(timetable, this.robots, this.visits, this.rules);
    for (const robot of this.robots) {
      if (this.rules.pollPeriod > 0) robot.knowsUpTo = 0;
      this.feed.topUp(robot);
    }
    this.startMoves();
  }

  private startMoves(): void {
    for (const robot of this.robots) {
      this.push(robot);
      this.pilot.act(robot);
    }
  }

  /** Makes the commit cut. `lookahead` is, for each robot, how many moves ahead of it to keep in any case. */
  commit(lookahead: ArrayLike<number>): void {
    commitCut(this.robots, this.visits, lookahead);
    for (const robot of this.robots) {
      if (robot.granted.next || !robot.blocker) continue;
      robot.blocker = undefined;
      for (const observer of this.audience.authorised) observer.authorised(robot, this.time);
    }
  }

  /** For a plan that does not follow the commit cut at once: robots that it left without a move now wait for one. */
  awaitPlan(): void {
    for (const robot of this.robots) if (robot.activity === HELD) this.pilot.act(robot);
  }

  /** Stops a robot as soon as its limits allow, until `resume` has been called as often. A turn is finished first. */
  halt(id: number): void {
    this.pilot.halt(this.robots[id]);
  }

  resume(id: number): void {
    this.robots[id].halts--;
    this.pilot.act(this.robots[id]);
  }

  /** A halt that the server knows of, so that `withdraw` can free the robots behind it. */
  breakDown(id: number): void {
    this.robots[id].breakdowns++;
    this.halt(id);
  }

  repair(id: number): void {
    this.robots[id].breakdowns--;
    this.push(this.robots[id]);
    this.resume(id);
  }

  /**
   * After a commit cut, takes back every move that it safely can of those that wait on a broken robot or enter a closed
   * cell. Returns, for each robot, the index of its first move that still waits on one, or Infinity.
   */
  withdraw(closed: Uint8Array | undefined): Float64Array {
    const { robots, visits } = this;
    for (const robot of robots) {
      if (robot.breakdowns === 0 || robot.activity !== STOPPED) continue;
      revoke(robot, this.drive.motion(robot.id), this.pilot.poseAhead(robot, 0), this.gates.cellGate);
      this.messages.cancel(robot);
    }
    // A queue unravels from its tail: each robot that turns back frees the one before it.
    for (;;) {
      cutStranded(robots, visits, closed);
      const stranded = findStranded(robots, visits);
      const freed = robots.filter((robot) => stranded[robot.id] < Infinity && undoCreep(robot, visits));
      if (freed.length === 0) return stranded;
      for (const robot of freed) this.pilot.turnBack(robot, this.gates.cellGate);
    }
  }

  /** When something next happens of itself; Infinity if nothing will. A ticking drive and polls never end. */
  get nextEventTime(): number {
    return Math.min(this.events.firstTime, this.messages.nextTime, this.nextPoll, this.drive.nextTick);
  }

  /** Runs to `until`. At one instant, robots' own events come first, then messages, polls and the drive's tick. */
  advance(until: number): void {
    for (let next = this.nextEventTime; next <= until; next = this.nextEventTime) {
      this.time = Math.max(this.time, next);
      if (next === this.events.firstTime) this.handleEvent(this.robots[this.events.firstRobot]);
      else if (next === this.messages.nextTime) this.deliverMessage();
      else if (next === this.nextPoll) this.poll();
      else {
        this.drive.tick();
        for (const robot of this.robots) this.pilot.schedule(robot);
      }
    }
    this.time = until;
  }

  private get nextPoll(): number {
    return this.rules.pollPeriod > 0 ? this.polls * this.rules.pollPeriod : Infinity;
  }

  private poll(): void {
    this.polls++;
    for (const robot of this.robots) {
      robot.knowsUpTo = Infinity;
      if (this.grant(robot) || robot.activity === HELD) this.pilot.act(robot);
    }
  }

  private handleEvent(robot: Robot): void {
    if (robot.activity === DWELLING) {
      robot.at.goals--;
      const goal = robot.goalsServed++;
      for (const observer of this.audience.served) observer.served(robot, goal, this.time);
      this.settle(robot);
    } else if (robot.activity === DRIVING && this.pilot.nextMarkTime(robot) <= this.time) this.passMark(robot);
    else this.settle(robot);
  }

  /** The robot has come to rest, or has finished a turn or a dwell. */
  private settle(robot: Robot): void {
    const was = robot.activity;
    robot.activity = HELD;
    this.push(robot);
    this.pilot.act(robot, was);
  }

  /** The robot has reached the point where it releases its trailing cells, or the end of its move. */
  private passMark(robot: Robot): void {
    const from = robot.at;
    const trailing = robot.footprint.trailing[robot.heading];
    robot.released = !robot.released;
    if (robot.released) {
      for (let i = 0; i < trailing.length; i++) this.release(robot, from.cell + trailing[i]);
    } else {
      robot.at = from.next ?? from;
      from.next = undefined;
      this.feed?.topUp(robot);
      for (const observer of this.audience.arrived) observer.arrived(robot, this.time);
      this.push(robot);
    }
    this.pilot.act(robot);
    // Whoever holds those cells next may be waiting for them, or for the edges that lead out of them.
    for (let i = 0; i < trailing.length; i++) {
      const follower = this.visits.holder(from.cell + trailing[i])?.robot;
      if (follower && follower !== robot && this.push(follower)) this.pilot.act(follower);
    }
  }

  /** Those further back in the cell's queue gain nothing, but now wait for its next holder. */
  private release(robot: Robot, cell: number): void {
    this.visits.release(cell);
    const first = this.visits.head(cell);
    for (let visit = first?.later; first && visit; visit = visit.later) {
      const waiting = visit.move.robot;
      if (waiting.blocker !== robot || waiting.blockedCell !== cell || waiting === first.move.robot) continue;
      waiting.blocker = first.move.robot;
      for (const observer of this.audience.authorised) observer.authorised(waiting, this.time);
    }
  }

  /** Sends a robot what authority it can have, unless robots poll for it. Returns whether it now has more. */
  private push(robot: Robot): boolean {
    return this.rules.pollPeriod === 0 && this.grant(robot);
  }

  private grant(robot: Robot): boolean {
    if (robot.breakdowns > 0) return false;
    const { granted, creeps, blocker } = robot;
    const authority = this.gates.grant(robot);
    const grown = robot.granted !== granted || robot.creeps !== creeps;
    const atOnce = grown && this.rules.roundTrip === 0;
    if (atOnce) robot.authority = authority;
    else if (grown) this.messages.send({ time: this.time + this.rules.roundTrip, robot, authority });
    if (atOnce || robot.blocker !== blocker) {
      for (const observer of this.audience.authorised) observer.authorised(robot, this.time);
    }
    return atOnce;
  }

  private deliverMessage(): void {
    const { robot, authority } = this.messages.take();
    robot.authority = authority;
    for (const observer of this.audience.authorised) observer.authorised(robot, this.time);
    this.pilot.act(robot);
  }
}

import type { Drive } from "../../kinematics/drive.js";
import type { RobotLimits } from "../../kinematics/limits.js";
import { commitCut } from "../graph/commit-cut.js";
import { Gates } from "../graph/gates.js";
import { DependencyGraph, type Start } from "../graph/graph.js";
import type { Lattice } from "../graph/lattice.js";
import type { Plan } from "../graph/plan.js";
import { DRIVING, DWELLING, HELD, type Robot, STOPPED, TURNING } from "../graph/robot.js";
import type { ExecutionRules } from "../graph/rules.js";
import { separateGroups } from "../graph/separate-groups.js";
import { cutStranded, findStranded, undoCreep } from "../graph/stranded.js";
import { PlanFeed, type TemporalPlanGraph } from "../graph/temporal-plan-graph.js";
import type { VisitQueues } from "../graph/visits.js";
import { Messages } from "./messages.js";
import { type ExecutionObserver, Listeners } from "./observer.js";
import type { RunsOn } from "./reversing.js";
import { RobotController, revoke } from "./robot-controller.js";
import { Scheduler, type Timer } from "./scheduler.js";

/** Drives robots through plans in continuous time, in the order that the plans give to each cell's visits. */
export class Executor {
  readonly robots: readonly Robot[];
  readonly scheduler: Scheduler;
  private readonly graph: DependencyGraph;
  readonly visits: VisitQueues;
  private readonly gates: Gates;

  private readonly controller: RobotController;
  private readonly listeners = new Listeners();
  private readonly messages: Messages;
  private feed: PlanFeed | undefined;
  private deferredPoll = Infinity;
  /** Whether a poll has been put off, so that robots hold only what an earlier one gave them. */
  pollIsDue = false;

  constructor(
    readonly grid: Lattice,
    starts: readonly Start[],
    readonly rules: ExecutionRules,
    readonly drive: Drive,
  ) {
    this.graph = new DependencyGraph(grid, starts);
    ({ robots: this.robots, visits: this.visits } = this.graph);
    this.gates = new Gates(grid, this.robots, this.visits, rules);
    this.scheduler = new Scheduler(starts.length, (robot) => this.handleEvent(this.robots[robot]));
    this.controller = new RobotController(this, this.listeners);
    this.messages = new Messages(this.scheduler, (robot, authority) => this.deliver(robot, authority));
    if (rules.pollPeriod > 0) this.scheduler.every(rules.pollPeriod, () => this.poll());
    const tick: Timer = this.scheduler.timer(() => {
      drive.tick();
      for (const robot of this.robots) this.controller.schedule(robot);
      tick(drive.nextTick);
    }, drive.nextTick);
  }

  /** Seconds since the start. */
  get time(): number {
    return this.scheduler.time;
  }

  observe(observer: ExecutionObserver): void {
    this.listeners.add(observer);
  }

  /** Gives a robot at rest other limits, as when it takes up a load or puts one down. */
  setLimits(id: number, limits: RobotLimits): void {
    this.drive.setLimits(id, limits);
  }

  /** Says whether a robot is without a goal, and on which cell it would then charge, or −1. */
  setIdle(id: number, isIdle: boolean, charger: number): void {
    const robot = this.robots[id];
    if (robot.isIdle === isIdle && robot.charger === charger) return;
    robot.isIdle = isIdle;
    robot.charger = charger;
    this.controller.act(robot);
  }

  /** Tells robots that can reverse what to expect beyond the ends of their routes. Without it they expect nothing. */
  expectRuns(runsOn: RunsOn): void {
    this.controller.reversing.runsOn = runsOn;
  }

  /** Appends the plan's steps `from` to `to` to the graph, and has the robots drive them. */
  extend(plan: Plan, from = 0, to = plan.steps): void {
    const { robots } = this;
    if (this.rules.pollPeriod > 0) {
      for (const robot of robots) robot.knowsUpTo = Math.min(robot.knowsUpTo, robot.last);
    }
    this.graph.extend(plan, from, to);
    this.startMoves(robots);
  }

  /**
   * The groups of robots that can `follow` a plan one after another, each from time 0, to the same result. A group stays in
   * the processor's cache where a large fleet does not. Timers, and observers that need the order of time, leave just one.
   */
  groupsFor({ plan }: TemporalPlanGraph): (readonly Robot[])[] {
    const sharesClock = this.scheduler.nextTime < Infinity || this.listeners.needTimeOrder;
    return sharesClock ? [this.robots] : separateGroups(this.grid, plan, this.robots);
  }

  /**
   * Drives a whole plan from time 0 as `extend` would, but holds only the moves that are near. Nothing may extend or cut
   * it. A further one of `groupsFor` may start once no event is left.
   */
  follow(planGraph: TemporalPlanGraph, group = this.robots): void {
    this.scheduler.time = 0;
    this.feed ??= new PlanFeed(planGraph, this.graph, this.rules);
    this.expectRuns(({ id, last }, heading) => planGraph.runFrom(id, last, heading));
    for (const robot of group) {
      if (this.rules.pollPeriod > 0) robot.knowsUpTo = 0;
      this.feed.topUp(robot);
    }
    this.startMoves(group);
  }

  private startMoves(robots: readonly Robot[]): void {
    for (const robot of robots) {
      const { activity } = robot;
      // Only more authority can change what a robot does in the midst of an order, unless it is backing up.
      const hasOrder = activity === TURNING || activity === DWELLING || (activity === DRIVING && robot.backsTo < 0);
      if (this.push(robot) || !hasOrder) this.controller.act(robot);
    }
  }

  /** Makes the commit cut. `lookahead` is, for each robot, how many moves ahead of it to keep in any case. */
  commit(lookahead: ArrayLike<number>): void {
    commitCut(this.robots, this.visits, lookahead);
    for (const robot of this.robots) {
      if (robot.granted < robot.last || !robot.blocker) continue;
      robot.blocker = undefined;
      for (const observer of this.listeners.authorised) observer.authorised(robot, this.time);
    }
  }

  /** For a plan that does not follow the commit cut at once: robots that it left without a move now wait for one. */
  awaitPlan(): void {
    for (const robot of this.robots) if (robot.activity === HELD) this.controller.act(robot);
  }

  /** Stops a robot as soon as its limits allow, until `resume` has been called as often. A turn is finished first. */
  halt(id: number): void {
    this.controller.halt(this.robots[id]);
  }

  resume(id: number): void {
    this.robots[id].halts--;
    this.controller.act(this.robots[id]);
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
   * cell. Returns, for each robot, its first move that still waits on one, or Infinity.
   */
  withdraw(closed: Uint8Array | undefined): Float64Array {
    const { robots, visits } = this;
    for (const robot of robots) {
      if (robot.breakdowns === 0 || robot.activity !== STOPPED) continue;
      revoke(robot, this.drive.motion(robot.id), this.controller.poseAhead(robot, 0), this.gates.cellGate);
      this.messages.cancel(robot);
    }
    // A queue unravels from its tail: each robot that turns back frees the one before it.
    for (;;) {
      cutStranded(robots, visits, closed);
      const stranded = findStranded(robots, visits);
      const freed = robots.filter((robot) => stranded[robot.id] < Infinity && undoCreep(robot, visits));
      if (freed.length === 0) return stranded;
      for (const robot of freed) this.controller.turnBack(robot, this.gates.cellGate);
    }
  }

  /** Puts off a poll that falls at `time` until `pollIfDue`, so that a commit cut of that instant comes before it. */
  deferPollAt(time: number): void {
    this.deferredPoll = time;
  }

  pollIfDue(): void {
    this.deferredPoll = Infinity;
    if (this.pollIsDue) this.poll();
  }

  private poll(): void {
    this.pollIsDue = this.time >= this.deferredPoll;
    if (this.pollIsDue) return;
    for (const robot of this.robots) {
      robot.knowsUpTo = Infinity;
      if (this.grant(robot) || robot.activity === HELD) this.controller.act(robot);
    }
  }

  private handleEvent(robot: Robot): void {
    if (robot.activity === DWELLING) {
      robot.setGoalsAfter(robot.at, robot.goalsAfter(robot.at) - 1);
      const goal = robot.goalsServed++;
      for (const observer of this.listeners.served) observer.served(robot, goal, this.time);
      this.settle(robot);
    } else if (robot.activity === DRIVING && this.controller.markTimes[robot.id] <= this.time) this.passMark(robot);
    else this.settle(robot);
  }

  /** The robot has come to rest, or has finished a turn or a dwell. */
  private settle(robot: Robot): void {
    const was = robot.activity;
    robot.activity = HELD;
    this.push(robot);
    this.controller.act(robot, was);
  }

  /** The robot has reached the point where it releases its trailing cells, or the end of its move. */
  private passMark(robot: Robot): void {
    const from = robot.cell;
    const trailing = robot.footprint.trailing[robot.heading];
    robot.released = !robot.released;
    if (robot.released) {
      for (let i = 0; i < trailing.length; i++) this.release(robot, from + trailing[i]);
    } else {
      robot.finishMove();
      this.feed?.topUp(robot);
      for (const observer of this.listeners.arrived) observer.arrived(robot, this.time);
      this.push(robot);
    }
    this.controller.act(robot);
    // Whoever holds those cells next may be waiting for them, or for the edges that lead out of them.
    for (let i = 0; i < trailing.length; i++) {
      const first = this.visits.head(from + trailing[i]);
      if (!first) continue;
      const follower = this.robots[this.visits.robotOf(first)];
      if (follower !== robot && this.push(follower)) this.controller.act(follower);
    }
  }

  /** Those further back in the cell's queue gain nothing, but now wait for its next holder. */
  private release(robot: Robot, cell: number): void {
    const { visits, robots } = this;
    visits.release(cell);
    const first = visits.head(cell);
    for (let visit = first && visits.later(first); visit; visit = visits.later(visit)) {
      const waiting = robots[visits.robotOf(visit)];
      const holder = robots[visits.robotOf(first)];
      if (waiting.blocker !== robot || waiting.blockedCell !== cell || waiting === holder) continue;
      waiting.blocker = holder;
      for (const observer of this.listeners.authorised) observer.authorised(waiting, this.time);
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
    else if (grown) this.messages.send(this.time + this.rules.roundTrip, robot, authority);
    if (atOnce || robot.blocker !== blocker) {
      for (const observer of this.listeners.authorised) observer.authorised(robot, this.time);
    }
    return atOnce;
  }

  private deliver(robot: Robot, authority: number): void {
    robot.authority = authority;
    for (const observer of this.listeners.authorised) observer.authorised(robot, this.time);
    this.controller.act(robot);
  }
}

import type { Executor } from "../../adg/executor/executor.js";
import { moveOutOf } from "../../adg/graph/commit-cut.js";
import { DRIVING, DWELLING, type Robot, TURNING } from "../../adg/graph/robot.js";
import type { Forecast } from "../planning/forecast.js";
import { clearingTime, crossingTime, type TravelTimes, turnTime } from "../planning/travel-times.js";

/** A move that is to be timed, with all of its robot's before it. */
interface Wanted {
  readonly robot: Robot;
  readonly move: number;
}

/** Times the moves that a commit cut has kept, each after those that it waits on. */
export class GraphForecast implements Forecast {
  readonly ready: Float64Array;
  readonly onward: Float64Array;
  readonly moves: Int32Array;
  readonly free: Float64Array;
  nextPlan = 0;
  /** Robot → the last move that has been timed, with the heading and the number of the open goal after it. */
  private readonly timed: Int32Array;
  private readonly headings: Uint8Array;
  private readonly goalIndex: Int32Array;
  private readonly isWaiting: Uint8Array;

  constructor(
    private readonly executor: Executor,
    private readonly times: TravelTimes,
  ) {
    const { robots, grid } = executor;
    this.ready = new Float64Array(robots.length);
    this.onward = new Float64Array(robots.length);
    this.moves = new Int32Array(robots.length);
    this.free = new Float64Array(grid.width * grid.height);
    this.timed = new Int32Array(robots.length);
    this.headings = new Uint8Array(robots.length);
    this.goalIndex = new Int32Array(robots.length);
    this.isWaiting = new Uint8Array(robots.length);
  }

  /** Forecasts for a plan that arrives in `latency` seconds, and is followed by another in `notice` seconds. */
  update(latency: number, notice: number): Forecast {
    const { robots, time, rules } = this.executor;
    this.nextPlan = time + notice + rules.roundTrip + rules.pollPeriod;
    for (const robot of robots) this.begin(robot);
    for (const robot of robots) this.timeRoute(robot);
    for (const { id, last } of robots) {
      this.moves[id] = last;
      this.onward[id] = Math.max(this.onward[id], time + latency);
      this.ready[id] = Math.max(this.ready[id], this.onward[id]);
    }
    return this;
  }

  /** Sets the robot's clocks at the last move that it finished. They lie in the past if it has driven on since. */
  private begin(robot: Robot): void {
    const { id, at, activity } = robot;
    const { time, drive } = this.executor;
    this.timed[id] = at;
    this.headings[id] = robot.heading;
    this.goalIndex[id] = robot.goalsServed;
    const moving = activity === DRIVING || activity === TURNING;
    const end = Math.max(time, moving ? drive.motion(id).end : activity === DWELLING ? robot.dwellEnd : 0);
    this.onward[id] = this.ready[id] = end;
    if (activity === DRIVING) {
      const pace = this.times.pace(id, robot.goalsServed);
      for (let move = at + 1; move <= robot.last && move <= robot.target; move++) {
        this.ready[id] -= crossingTime(pace, this.times.slowCells[robot.cellAfter(move)]);
      }
      this.onward[id] = this.ready[id] - pace.stop;
    }
    if (activity === DWELLING) this.goalIndex[id]++;
    this.stopAfter(robot, at, robot.goalsAfter(at) - (activity === DWELLING ? 1 : 0));
  }

  /** Without recursion, as a queue can hold thousands of robots. */
  private timeRoute(first: Robot): void {
    const wanted: Wanted[] = [{ robot: first, move: first.last }];
    while (wanted.length > 0) {
      const { robot, move: last } = wanted[wanted.length - 1];
      const move = this.timed[robot.id] + 1;
      this.isWaiting[robot.id] = move <= last ? 1 : 0;
      const awaited = move <= last && this.awaitedBy(robot, move);
      if (awaited) wanted.push(awaited);
      else if (move <= last) this.time(robot, move);
      else wanted.pop();
    }
  }

  /** A move that must come first and has no time yet. In a ring, the last robot does not wait for the first. */
  private awaitedBy(robot: Robot, move: number): Wanted | undefined {
    const { visits, robots } = this.executor;
    const from = robot.cellAfter(move - 1);
    const leading = robot.footprint.leading[robot.headingOf(move)];
    for (let i = 0; i < leading.length; i++) {
      const earlier = visits.before(from + leading[i], robot.id, move);
      if (!earlier || this.isWaiting[visits.robotOf(earlier)] === 1) continue;
      const other = robots[visits.robotOf(earlier)];
      const out = moveOutOf(from + leading[i], other, visits.moveOf(earlier));
      if (out > this.timed[other.id]) return { robot: other, move: out };
    }
    return undefined;
  }

  private time(robot: Robot, move: number): void {
    const { id, footprint, target } = robot;
    const from = robot.cellAfter(move - 1);
    const heading = robot.headingOf(move);
    const { free, times } = this;
    const pace = times.pace(id, this.goalIndex[id]);
    const turn = turnTime(pace, this.headings[id], heading);
    let claim = turn > 0 ? this.ready[id] + turn : this.onward[id];
    const leading = footprint.leading[heading];
    const trailing = footprint.trailing[heading];
    if (move > target) {
      claim = Math.max(claim, this.executor.time);
      for (let i = 0; i < leading.length; i++) claim = Math.max(claim, free[from + leading[i]]);
    }
    const cleared = claim + clearingTime(pace, times.slowCells[from]);
    for (let i = 0; i < trailing.length; i++) free[from + trailing[i]] = cleared;
    this.timed[id] = move;
    this.headings[id] = heading;
    this.onward[id] = claim + crossingTime(pace, times.slowCells[robot.cellAfter(move)]);
    this.ready[id] = this.onward[id] + pace.stop;
    this.stopAfter(robot, move, robot.goalsAfter(move));
  }

  /** Adds the dwells at the end of a move, and the turn that a commit cut has left there. */
  private stopAfter(robot: Robot, move: number, goals: number): void {
    const { id } = robot;
    const faces = robot.facesAfter(move);
    if (goals === 0 && faces < 0) return;
    for (let left = goals; left > 0; left--) this.ready[id] += this.times.dwell(id, this.goalIndex[id]++);
    if (faces >= 0) {
      this.ready[id] += turnTime(this.times.pace(id, this.goalIndex[id]), this.headings[id], faces);
      this.headings[id] = faces;
    }
    this.onward[id] = this.ready[id];
  }
}

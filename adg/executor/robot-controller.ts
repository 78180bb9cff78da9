import type { Drive } from "../../kinematics/drive.js";
import type { Motion, Pose } from "../../kinematics/motion.js";
import type { Lattice } from "../graph/lattice.js";
import { COL_STEP, ROW_STEP } from "../graph/lattice.js";
import { CHARGING, DRIVING, DWELLING, HELD, IDLE, type Robot, STOPPED, TURNING, UNPLANNED } from "../graph/robot.js";
import type { ExecutionRules } from "../graph/rules.js";
import type { Listeners } from "./observer.js";
import { Reversing } from "./reversing.js";
import type { Scheduler } from "./scheduler.js";
import { poseOn } from "./start.js";

/** The robots' side of the executor: what each does with its route and the authority that it has been given. */
export class RobotController {
  readonly reversing: Reversing;
  /** Robot → when it next releases its trailing cells or ends its move, if it is driving. */
  readonly markTimes: Float64Array;
  private readonly scheduler: Scheduler;
  private readonly grid: Lattice;
  private readonly rules: ExecutionRules;
  private readonly drive: Drive;

  constructor(
    executor: { robots: readonly Robot[]; scheduler: Scheduler; grid: Lattice; rules: ExecutionRules; drive: Drive },
    private readonly listeners: Listeners,
  ) {
    ({ scheduler: this.scheduler, grid: this.grid, rules: this.rules, drive: this.drive } = executor);
    this.markTimes = new Float64Array(executor.robots.length);
    this.reversing = new Reversing(this.grid, this.rules.cellSize, this.drive);
  }

  /** Starts whatever the robot can do now, and schedules its next event. */
  act(robot: Robot, was = robot.activity): void {
    if (robot.activity === DRIVING) {
      if (robot.halts === 0) this.driveOn(robot);
    } else if (robot.activity !== TURNING && robot.activity !== DWELLING) this.setOff(robot);
    if (robot.activity !== was)
      for (const observer of this.listeners.changed) observer.changed(robot, this.scheduler.time);
    this.schedule(robot);
  }

  /** Gives a robot at rest its next activity. */
  private setOff(robot: Robot): void {
    const { at } = robot;
    const hasMove = at < robot.last;
    const knowsMove = hasMove && at < robot.knowsUpTo;
    if (robot.halts > 0) robot.activity = STOPPED;
    else if (robot.returning && this.driveBack(robot)) robot.activity = DRIVING;
    else if (robot.goalsAfter(at) > 0) this.dwell(robot);
    else if (robot.facesAfter(at) >= 0) {
      this.turn(robot, robot.facesAfter(at));
      robot.setFacesAfter(at, -1);
    } else if (knowsMove && robot.headingOf(at + 1) !== robot.heading) {
      const heading = robot.headingOf(at + 1);
      this.turn(robot, heading, heading === (facingOf(robot) ^ 2) ? this.reversing.movesToBack(robot, at, heading) : 0);
    } else if (knowsMove && at === robot.backsTo && !this.backsFurther(robot)) this.turn(robot, robot.heading);
    else if (this.driveOn(robot)) robot.activity = DRIVING;
    else if (robot.isIdle && !hasMove) robot.activity = robot.cell === robot.charger ? CHARGING : IDLE;
    else robot.activity = hasMove || robot.toldToWait ? HELD : UNPLANNED;
  }

  halt(robot: Robot): void {
    const was = robot.activity;
    if (robot.halts++ === 0 && was === DRIVING) {
      this.drive.brake(robot.id, this.scheduler.time);
      robot.target = -1;
      this.announceMotion(robot);
    } else if (was === DWELLING) {
      robot.dwellLeft = robot.dwellEnd - this.scheduler.time;
      robot.activity = STOPPED;
    }
    this.act(robot, was);
  }

  /** Sends a robot that stands `crept` moves beyond its cell's centre back to it. */
  turnBack(robot: Robot, crept: number): void {
    const heading = robot.heading ^ 2;
    const backs = robot.backsTo < 0 && this.reversing.isQuicker(robot, robot.cell, robot.heading, crept);
    robot.returning = true;
    this.turn(robot, heading, backs ? crept : 0, crept);
    this.act(robot, HELD);
  }

  /** Aims the robot at its authority, or at its next turn or goal if that comes first. Returns whether that is new. */
  private driveOn(robot: Robot): boolean {
    if (robot.authority <= robot.target) return false;
    // Nothing stops it before its present target.
    let stop = Math.max(robot.at, robot.target | 0);
    while (stop < robot.authority && !robot.haltsAfter(stop) && robot.goesOnAlong(stop, robot.heading)) stop++;
    let target = Math.min(stop, robot.authority);
    if (robot.backsTo >= 0 && target > robot.backsTo) {
      this.backsFurther(robot);
      target = Math.min(target, robot.backsTo);
    }
    if (target <= robot.target) return false;
    robot.target = target;
    this.drive.driveTo(robot.id, this.scheduler.time, (target - robot.legStart) * this.rules.cellSize);
    this.announceMotion(robot);
    return true;
  }

  /** For a robot whose run goes on beyond where it chose to back to: chooses again, and returns whether it backs on. */
  private backsFurther(robot: Robot): boolean {
    let from = robot.at;
    while (from < robot.last && from < robot.backsTo) from++;
    const moves = this.reversing.movesToBack(robot, from, robot.heading);
    robot.backsTo += moves;
    return moves > 0;
  }

  private driveBack(robot: Robot): boolean {
    robot.returning = this.driveOn(robot);
    return robot.returning;
  }

  private dwell(robot: Robot): void {
    const left = robot.dwellLeft >= 0 ? robot.dwellLeft : this.rules.dwell(robot.id, robot.goalsServed);
    robot.activity = DWELLING;
    robot.dwellEnd = this.scheduler.time + left;
    robot.dwellLeft = -1;
  }

  /**
   * Readies the robot to drive along `heading`: `backs` moves backward, or forward with 0. That may take no turn at all.
   * `crept` is the share of a move by which it stands beyond its cell's centre. Only a reversal may have one.
   */
  private turn(robot: Robot, heading: number, backs = 0, crept = 0): void {
    const quarters = (((backs > 0 ? heading ^ 2 : heading) - facingOf(robot) + 1) & 3) - 1;
    this.drive.turn(robot.id, this.scheduler.time, this.poseAhead(robot, crept), (quarters * Math.PI) / 2, backs > 0);
    robot.heading = heading;
    robot.backsTo = backs > 0 ? robot.at + (backs - crept) : -1;
    robot.legStart = robot.target = robot.at - crept;
    robot.activity = TURNING;
    this.announceMotion(robot);
  }

  poseAhead(robot: Robot, moves: number): Pose {
    const start = { cell: robot.cell, heading: facingOf(robot), footprint: robot.footprint };
    return poseOn(this.grid, this.rules.cellSize, start, robot.backsTo < 0 ? moves : -moves);
  }

  private announceMotion(robot: Robot): void {
    for (const observer of this.listeners.moved) observer.moved(robot, this.drive.motion(robot.id));
  }

  private nextMarkTime(robot: Robot): number {
    const { cellSize, separation } = this.rules;
    const moveStart = (robot.at - robot.legStart) * cellSize;
    return this.drive.timeAt(robot.id, moveStart + (robot.released ? cellSize : separation));
  }

  schedule(robot: Robot): void {
    let time = Infinity;
    if (robot.activity === DRIVING) {
      this.markTimes[robot.id] = this.nextMarkTime(robot);
      time = Math.min(this.markTimes[robot.id], this.drive.restTime(robot.id));
    } else if (robot.activity === TURNING) time = this.drive.restTime(robot.id);
    else if (robot.activity === DWELLING) time = robot.dwellEnd;
    this.scheduler.set(robot.id, time);
  }
}

function facingOf({ heading, backsTo }: Robot): number {
  return backsTo < 0 ? heading : heading ^ 2;
}

/** Leaves a robot that `motion` has brought to rest with authority only for the move that it stands in, if any. */
export function revoke(robot: Robot, motion: Motion, centre: Pose, cellGate: number): void {
  const { at, heading } = robot;
  const { x, y } = motion.poseAt(motion.end, { ...centre });
  const ahead = (x - centre.x) * COL_STEP[heading] + (y - centre.y) * ROW_STEP[heading];
  const inMove = ahead > 1e-9 && robot.authority > at && robot.goalsAfter(at) === 0 && robot.goesOnAlong(at, heading);
  robot.creeps = inMove && robot.granted === at;
  robot.granted = inMove && !robot.creeps ? at + 1 : at;
  robot.authority = robot.granted + (robot.creeps ? cellGate : 0);
  robot.blocker = undefined;
}

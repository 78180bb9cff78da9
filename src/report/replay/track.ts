import type { MotionLimits } from "../../../kinematics/limits.js";
import { Motion, type Pose } from "../../../kinematics/motion.js";
import { SpeedProfile } from "../../../kinematics/profile.js";
import { ByteReader } from "./bytes.js";

/*
 * A track is one robot's history, as a record for each instant at which something about it changed:
 *
 *     ticks since the last record │ tag │ motion? │ authority? │ blocker? │ goal and load?
 *
 * The tag's low three bits are the activity, and the others say which fields follow. A motion nearly always starts
 * from the pose and speed that the last one has reached, so one number describes it.
 */
const ACTIVITY_BITS = 7;
/** A straight run: how much farther than the last motion it ends, in `LENGTH_UNIT`. */
export const RUN = 8;
/** A turn: signed quarter turns. */
export const TURN = 16;
/** Any motion: the numbers of `statement`. */
export const STATED = RUN | TURN;
export const AUTHORITY = 32;
export const BLOCKER = 64;
export const GOAL = 128;

export const TICKS_PER_SECOND = 1e6;
/** Metres. */
export const LENGTH_UNIT = 1e-5;
export const AUTHORITY_UNIT = 1e-3;
/** A stated number is kept to nine decimals. */
const STATED_SCALE = 1e9;
/** A statement has this many numbers, of which the last counts its slow stretches, and then three for each of those. */
const STATED_NUMBERS = 14;

const NO_LIMITS: MotionLimits = { maxSpeed: 1, acceleration: 1, deceleration: 1 };
const here: Pose = { x: 0, y: 0, heading: 0 };

export function limitNumbers({ maxSpeed, acceleration, deceleration, arrivalSpeed = 0 }: MotionLimits): number[] {
  return [maxSpeed, acceleration, deceleration, arrivalSpeed];
}

/** All of a motion, as whole numbers. `odometer` is the metres that the robot had driven at its start. */
export function statement(motion: Motion, odometer: number, now: number): number[] {
  const { start, x, y, heading, spin, backward, profile } = motion;
  const course = [now - start, x, y, heading, spin, Number(backward), profile.distance, profile.startSpeed, odometer];
  const slow = slowNumbers(profile);
  return [...course, ...limitNumbers(profile.limits), slow.length / 3, ...slow].map((value) =>
    Math.round(value * STATED_SCALE),
  );
}

/** The slow stretches that are still ahead at a profile's start. */
export function slowNumbers({ slow = [] }: SpeedProfile): number[] {
  return slow.flatMap(({ from, to, maxSpeed }) => (to > LENGTH_UNIT ? [Math.max(0, from), to, maxSpeed] : []));
}

/** A robot, as the records so far leave it. The writer keeps one too, so it knows the reader's rounding errors. */
export class Track {
  /** When the last record was made. */
  tick = 0;
  motion: Motion = new Motion(0, 0, 0, 0, 0, new SpeedProfile(0, 0, NO_LIMITS));
  activity = -1;
  /** The reading of the odometer that it may drive to, in `AUTHORITY_UNIT`. */
  authority = 0;
  /** The robot that keeps its next gate shut, or −1. */
  blocker = -1;
  /** A cell, or −1. */
  goal = -1;
  loaded = false;
  /** Metres driven before `motion`. */
  private odometer = 0;
  private driveLimits = NO_LIMITS;
  private turnLimits = NO_LIMITS;

  get time(): number {
    return this.tick / TICKS_PER_SECOND;
  }

  /** Metres driven by `time`; with Infinity, by the end of the present motion. */
  odometerAt(time: number): number {
    const { spin, profile, start } = this.motion;
    return this.odometer + (spin === 0 ? profile.distanceAt(time - start) : 0);
  }

  /** The motion that a RUN or TURN record with this number stands for. */
  following(form: number, amount: number): Motion {
    const { time, motion } = this;
    const { x, y, heading } = motion.poseAt(time, here);
    if (form === TURN) {
      const profile = new SpeedProfile((Math.abs(amount) * Math.PI) / 2, 0, this.turnLimits);
      return new Motion(time, x, y, heading, amount < 0 ? -1 : 1, profile);
    }
    const distance = Math.max(0, this.odometerAt(Infinity) - this.odometerAt(time) + amount * LENGTH_UNIT);
    const { backward, profile } = motion;
    const driven = this.odometerAt(time) - this.odometer;
    const slow = profile.slow?.map(({ from, to, maxSpeed }) => ({ from: from - driven, to: to - driven, maxSpeed }));
    const next = new SpeedProfile(distance, motion.speedAt(time), backward ? profile.limits : this.driveLimits, slow);
    return new Motion(time, x, y, heading, 0, next, backward);
  }

  follow(motion: Motion): void {
    this.odometer = this.odometerAt(this.time);
    this.motion = motion;
  }

  /** Takes up the motion of a `statement`. */
  restate(numbers: readonly number[]): void {
    const [age, x, y, heading, spin, backward, distance, startSpeed, odometer, ...rest] = numbers.map(
      (value) => value / STATED_SCALE,
    );
    const [maxSpeed, acceleration, deceleration, arrivalSpeed, stretches, ...ends] = rest;
    const slow = Array.from({ length: stretches }, (_, i) => ({
      from: ends[3 * i],
      to: ends[3 * i + 1],
      maxSpeed: ends[3 * i + 2],
    }));
    // A limit that is added to the kinematics must be recorded too, and `Required` sees to that.
    const limits: Required<MotionLimits> = { maxSpeed, acceleration, deceleration, arrivalSpeed };
    if (spin !== 0) this.turnLimits = limits;
    else if (!backward) this.driveLimits = limits;
    const profile = new SpeedProfile(distance, startSpeed, limits, stretches > 0 ? slow : undefined);
    this.motion = new Motion(this.time - age, x, y, heading, spin, profile, backward === 1);
    this.odometer = odometer;
  }
}

/** Plays a track forward. It starts with the first record read, which states everything. */
export class TrackReader extends Track {
  private readonly records: ByteReader;
  private nextTick: number;

  constructor(bytes: Uint8Array) {
    super();
    this.records = new ByteReader(bytes);
    this.nextTick = this.records.integer();
    this.step();
  }

  /** When the next record was made; Infinity after the last. */
  get nextTime(): number {
    return this.nextTick / TICKS_PER_SECOND;
  }

  advance(time: number): this {
    // Records are rounded to a tick too, so one that was made at `time` is never missed.
    for (const tick = Math.round(time * TICKS_PER_SECOND); this.nextTick <= tick; ) this.step();
    return this;
  }

  /** Reads one record. */
  step(): void {
    const { records } = this;
    this.tick = this.nextTick;
    const tag = records.byte();
    const form = tag & STATED;
    this.activity = tag & ACTIVITY_BITS;
    if (form === STATED) this.restate(this.readStatement());
    else if (form !== 0) this.follow(this.following(form, records.integer()));
    if (tag & AUTHORITY) this.authority += records.integer();
    if (tag & BLOCKER) this.blocker = records.integer();
    if (tag & GOAL) {
      const both = records.integer();
      this.goal = both >> 1;
      this.loaded = (both & 1) === 1;
    }
    this.nextTick = records.ended ? Infinity : this.tick + records.integer();
  }

  private readStatement(): number[] {
    const read = (length: number): number[] => Array.from({ length }, () => this.records.integer());
    const numbers = read(STATED_NUMBERS);
    return [...numbers, ...read((3 * numbers[STATED_NUMBERS - 1]) / STATED_SCALE)];
  }
}

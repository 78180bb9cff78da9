import { brakingDistance, type MotionLimits, type RobotLimits } from "./limits.js";
import type { SlowStretch } from "./slow-zones.js";

/** The part of a profile that is under one speed limit. It begins `from` metres and `start` seconds in. */
interface Piece {
  readonly from: number;
  readonly start: number;
  readonly profile: SpeedProfile;
}

/**
 * The fastest way to cover `distance` from `startSpeed` and end at rest.
 *
 *     speed        ________ peak
 *                 /        \
 *     startSpeed /          \
 *                |           \
 *                +--+------+--+  time
 *                0  rampEnd   duration
 *                          brakeStart
 *
 * The caller leaves room to stop: `distance` is at least the braking distance of `startSpeed`. Braking ends at the
 * limits' `arrivalSpeed`, from which the robot stops at once.
 *
 * Through slow stretches it is a chain of such shapes, each of which arrives at the speed that the next may start with:
 *
 *        ____                 ___
 *       /    \               /   \
 *      /      \_____________/     \
 *     +--------+---slow-----+------+
 */
export class SpeedProfile {
  distance = NaN;
  startSpeed = NaN;
  duration = NaN;
  /** When it begins to brake for its end. */
  brakeStart = NaN;
  slow: readonly SlowStretch[] | undefined = undefined;
  private pieces: Piece[] | undefined = undefined;
  private peak = NaN;
  private endSpeed = NaN;
  private rampEnd = NaN;
  private rampDistance = NaN;

  constructor(
    distance: number,
    startSpeed: number,
    public limits: MotionLimits,
    slow?: readonly SlowStretch[],
  ) {
    this.set(distance, startSpeed, limits, slow);
  }

  /** Makes it another profile. */
  set(distance: number, startSpeed: number, limits: MotionLimits, slow?: readonly SlowStretch[]): void {
    this.distance = distance;
    this.startSpeed = startSpeed;
    this.limits = limits;
    this.slow = slow;
    this.pieces = undefined;
    if (slow && distance > 0) {
      this.chain(slow);
      return;
    }
    const { maxSpeed, acceleration, deceleration, arrivalSpeed = 0 } = limits;
    const unbrakedSquared = 2 * acceleration * distance + startSpeed * startSpeed;
    const arrivalSquared = Math.min(arrivalSpeed * arrivalSpeed, unbrakedSquared);
    // Where the two ramps would meet if there were no speed limit.
    const apex = Math.sqrt(
      (deceleration * unbrakedSquared + acceleration * arrivalSquared) / (acceleration + deceleration),
    );
    const peak = Math.max(startSpeed, Math.min(maxSpeed, apex));
    this.endSpeed = Math.min(arrivalSpeed, peak);
    this.peak = peak;
    this.rampEnd = (peak - startSpeed) / acceleration;
    this.rampDistance = ((startSpeed + peak) / 2) * this.rampEnd;
    const cruise = distance - this.rampDistance - brakingDistance(peak, limits);
    this.brakeStart = this.rampEnd + (cruise > 0 ? cruise / peak : 0);
    this.duration = this.brakeStart + (peak - this.endSpeed) / deceleration;
  }

  /** Distance covered `elapsed` seconds after the start. */
  distanceAt(elapsed: number): number {
    if (elapsed >= this.duration) return this.distance;
    if (elapsed <= 0) return 0;
    if (this.pieces) {
      const { from, start, profile } = pieceAt(this.pieces, "start", elapsed);
      return from + profile.distanceAt(elapsed - start);
    }
    if (elapsed < this.rampEnd) return (this.startSpeed + (this.limits.acceleration * elapsed) / 2) * elapsed;
    if (elapsed < this.brakeStart) return this.rampDistance + this.peak * (elapsed - this.rampEnd);
    const left = this.duration - elapsed;
    return this.distance - (this.endSpeed + (this.limits.deceleration * left) / 2) * left;
  }

  /** Speed `elapsed` seconds after the start. */
  speedAt(elapsed: number): number {
    if (elapsed >= this.duration) return 0;
    if (this.pieces) {
      const { start, profile } = pieceAt(this.pieces, "start", elapsed);
      // Rounding may put the time a hair past the piece's end, where it would be at rest.
      return elapsed - start < profile.duration ? profile.speedAt(elapsed - start) : profile.endSpeed;
    }
    if (elapsed < this.rampEnd) return this.startSpeed + this.limits.acceleration * Math.max(0, elapsed);
    if (elapsed < this.brakeStart) return this.peak;
    return this.endSpeed + this.limits.deceleration * (this.duration - elapsed);
  }

  /** Seconds after the start at which `covered` is reached; the whole duration for anything past the end. */
  timeAt(covered: number): number {
    if (covered >= this.distance) return this.duration;
    if (covered <= 0) return 0;
    if (this.pieces) {
      const { from, start, profile } = pieceAt(this.pieces, "from", covered);
      return start + profile.timeAt(covered - from);
    }
    const { acceleration, deceleration } = this.limits;
    if (covered < this.rampDistance) {
      const speed = Math.sqrt(this.startSpeed * this.startSpeed + 2 * acceleration * covered);
      return (speed - this.startSpeed) / acceleration;
    }
    const cruising = this.rampEnd + (covered - this.rampDistance) / this.peak;
    if (cruising <= this.brakeStart) return cruising;
    const speed = Math.sqrt(this.endSpeed * this.endSpeed + 2 * deceleration * (this.distance - covered));
    return this.duration - (speed - this.endSpeed) / deceleration;
  }

  /** The highest speed after `covered` metres from which it can still brake for its end, and for each slow stretch. */
  stoppableAt(covered: number): number {
    if (this.pieces && covered < this.distance) {
      const { from, profile } = pieceAt(this.pieces, "from", covered);
      return profile.stoppableAt(covered - from);
    }
    const { deceleration, arrivalSpeed = 0 } = this.limits;
    return Math.sqrt(arrivalSpeed ** 2 + 2 * deceleration * Math.abs(this.distance - covered));
  }

  /** The speed limit after `covered` metres. */
  limitAt(covered: number): number {
    return (this.pieces ? pieceAt(this.pieces, "from", covered).profile : this).limits.maxSpeed;
  }

  /** A pass from the end finds how fast each part may be entered, and a pass from the start how fast it is. */
  private chain(slow: readonly SlowStretch[]): void {
    const { acceleration, deceleration, arrivalSpeed = 0 } = this.limits;
    const parts = partsOf(this.distance, this.limits.maxSpeed, slow);
    const allowed = new Array<number>(parts.length + 1).fill(arrivalSpeed);
    for (let i = parts.length - 1; i >= 0; i--) {
      const { from, to, maxSpeed } = parts[i];
      allowed[i] = Math.min(maxSpeed, Math.sqrt(allowed[i + 1] * allowed[i + 1] + 2 * deceleration * (to - from)));
    }
    let speed = this.startSpeed;
    this.duration = this.brakeStart = 0;
    this.pieces = parts.map(({ from, to, maxSpeed }, i) => {
      // A robot that counted on stopping at once from its arrival speed may be too fast to brake all the way.
      const slowest = Math.sqrt(Math.max(0, speed * speed - 2 * deceleration * (to - from)));
      const limits = { maxSpeed, acceleration, deceleration, arrivalSpeed: Math.max(slowest, allowed[i + 1]) };
      const profile = new SpeedProfile(to - from, speed, limits);
      const start = this.duration;
      if (profile.brakeStart > 1e-9) this.brakeStart = start + profile.brakeStart;
      this.duration += profile.duration;
      speed = Math.min(profile.endSpeed, allowed[i + 1]);
      return { from, start, profile };
    });
  }
}

/** The whole of a run, cut where its speed limit changes. */
function partsOf(distance: number, topSpeed: number, slow: readonly SlowStretch[]): SlowStretch[] {
  const parts: SlowStretch[] = [];
  const addUpTo = (end: number, maxSpeed: number): void => {
    const from = parts.at(-1)?.to ?? 0;
    if (Math.min(end, distance) > from) parts.push({ from, to: Math.min(end, distance), maxSpeed });
  };
  for (const { from, to, maxSpeed } of slow) {
    addUpTo(from, topSpeed);
    addUpTo(to, Math.min(maxSpeed, topSpeed));
  }
  addUpTo(distance, topSpeed);
  return parts;
}

function pieceAt(pieces: readonly Piece[], measure: "from" | "start", value: number): Piece {
  let index = pieces.length - 1;
  while (index > 0 && pieces[index][measure] > value) index--;
  return pieces[index];
}

/** Seconds to cover `distance` when starting and ending at rest. */
export function restToRestTime(distance: number, limits: MotionLimits, slow?: readonly SlowStretch[]): number {
  return new SpeedProfile(distance, 0, limits, slow).duration;
}

/** Whether a robot at rest covers a run that lies behind it sooner backward than by turning round first. */
export function backingIsQuicker(
  distance: number,
  { drive, turn, reverse }: RobotLimits,
  slow?: readonly SlowStretch[],
): boolean {
  if (!reverse) return false;
  return (
    restToRestTime(distance, reverse, slow) < restToRestTime(Math.PI, turn) + restToRestTime(distance, drive, slow)
  );
}

import { brakingDistance, type MotionLimits } from "./limits.js";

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
 */
export class SpeedProfile {
  distance = NaN;
  startSpeed = NaN;
  duration = NaN;
  brakeStart = NaN;
  private peak = NaN;
  private endSpeed = NaN;
  private rampEnd = NaN;
  private rampDistance = NaN;

  constructor(
    distance: number,
    startSpeed: number,
    public limits: MotionLimits,
  ) {
    this.set(distance, startSpeed, limits);
  }

  /** Makes it another profile. */
  set(distance: number, startSpeed: number, limits: MotionLimits): void {
    this.distance = distance;
    this.startSpeed = startSpeed;
    this.limits = limits;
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
    if (elapsed < this.rampEnd) return (this.startSpeed + (this.limits.acceleration * elapsed) / 2) * elapsed;
    if (elapsed < this.brakeStart) return this.rampDistance + this.peak * (elapsed - this.rampEnd);
    const left = this.duration - elapsed;
    return this.distance - (this.endSpeed + (this.limits.deceleration * left) / 2) * left;
  }

  /** Speed `elapsed` seconds after the start. */
  speedAt(elapsed: number): number {
    if (elapsed >= this.duration) return 0;
    if (elapsed < this.rampEnd) return this.startSpeed + this.limits.acceleration * Math.max(0, elapsed);
    if (elapsed < this.brakeStart) return this.peak;
    return this.endSpeed + this.limits.deceleration * (this.duration - elapsed);
  }

  /** Seconds after the start at which `covered` is reached; the whole duration for anything past the end. */
  timeAt(covered: number): number {
    if (covered >= this.distance) return this.duration;
    if (covered <= 0) return 0;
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
}

/** Seconds to cover `distance` when starting and ending at rest. */
export function restToRestTime(distance: number, limits: MotionLimits): number {
  return new SpeedProfile(distance, 0, limits).duration;
}

/** Limits along one axis of motion: metres for driving, radians for turning. */
export interface MotionLimits {
  /** Units per second. */
  readonly maxSpeed: number;
  /** Units per second squared. */
  readonly acceleration: number;
  /** Units per second squared, as a positive number. */
  readonly deceleration: number;
  /** The speed from which it stops at once, as a controller with a tolerance does. 0 if left out. */
  readonly arrivalSpeed?: number;
}

/** A differential-drive robot either drives straight or turns in place. */
export interface RobotLimits {
  readonly drive: MotionLimits;
  readonly turn: MotionLimits;
  /** For driving backward. A robot without them cannot. */
  readonly reverse?: MotionLimits;
}

/** The distance in which a robot at `speed` comes to rest. */
export function brakingDistance(speed: number, limits: MotionLimits): number {
  return Math.max(0, speed * speed - (limits.arrivalSpeed ?? 0) ** 2) / (2 * limits.deceleration);
}

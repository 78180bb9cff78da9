import type { Drive } from "./drive.js";
import { brakingDistance, type RobotLimits } from "./limits.js";
import { Motion, type Pose, wrapAngle } from "./motion.js";
import { SpeedProfile } from "./profile.js";
import type { SlowZones } from "./slow-zones.js";

/** Metres within which two distances along a leg are the same point. */
const SAME_POINT = 1e-7;

interface Leg {
  limits: RobotLimits;
  backward: boolean;
  /** It is reused: a new one for each order would be much of a run's garbage. */
  readonly motion: Motion;
  /** Metres along the leg at which `motion` starts. */
  offset: number;
}

/** Robots that follow their speed profiles exactly. */
export class IdealDrive implements Drive {
  readonly nextTick: number = Infinity;
  private readonly legs: Leg[];
  private readonly poses: Pose[];

  constructor(
    starts: readonly Pose[],
    limits: readonly RobotLimits[],
    readonly zones: SlowZones | undefined = undefined,
  ) {
    // V8's `map` returns another kind of array once it is optimised, which would discard all compiled code that reads it.
    this.legs = Array.from(starts, ({ x, y, heading }, robot) => ({
      limits: limits[robot],
      backward: false,
      motion: new Motion(0, x, y, wrapAngle(heading), 0, new SpeedProfile(0, 0, limits[robot].drive)),
      offset: 0,
    }));
    this.poses = Array.from(starts, ({ x, y, heading }) => ({ x, y, heading }));
  }

  limitsOf(robot: number): RobotLimits {
    return this.legs[robot].limits;
  }

  setLimits(robot: number, limits: RobotLimits): void {
    this.legs[robot].limits = limits;
  }

  driveTo(robot: number, now: number, distance: number): void {
    const leg = this.legs[robot];
    const { motion, backward } = leg;
    const speed = motion.speedAt(now);
    const limits = (backward && leg.limits.reverse) || leg.limits.drive;
    leg.offset = covered(leg, now);
    const left = Math.max(0, distance - leg.offset);
    motion.driveFrom(now, backward);
    motion.profile.set(
      left,
      speed,
      limits,
      this.zones?.along(motion.x, motion.y, motion.alongX, motion.alongY, left, limits.maxSpeed),
    );
  }

  brake(robot: number, now: number): void {
    const leg = this.legs[robot];
    if (leg.motion.spin !== 0) return;
    this.driveTo(robot, now, covered(leg, now) + brakingDistance(leg.motion.speedAt(now), leg.motion.profile.limits));
  }

  turn(robot: number, now: number, from: Readonly<Pose>, angle: number, backward: boolean): void {
    const leg = this.legs[robot];
    leg.motion.profile.set(Math.abs(angle), 0, leg.limits.turn);
    leg.motion.restart(now, from.x, from.y, wrapAngle(from.heading), angle < 0 ? -1 : 1, false);
    leg.backward = backward;
    leg.offset = 0;
  }

  timeAt(robot: number, distance: number): number {
    const { motion, offset } = this.legs[robot];
    const short = offset + motion.profile.distance - distance;
    if (motion.spin !== 0 || short < -SAME_POINT) return Infinity;
    return short < SAME_POINT ? motion.end : motion.start + motion.profile.timeAt(distance - offset);
  }

  restTime(robot: number): number {
    return this.legs[robot].motion.end;
  }

  posesAt(now: number): readonly Pose[] {
    const { legs, poses } = this;
    for (let robot = 0; robot < legs.length; robot++) legs[robot].motion.poseAt(now, poses[robot]);
    return poses;
  }

  motion(robot: number): Motion {
    return this.legs[robot].motion;
  }

  tick(): void {}
}

function covered({ motion, offset }: Leg, now: number): number {
  return motion.spin === 0 ? offset + motion.profile.distanceAt(now - motion.start) : 0;
}

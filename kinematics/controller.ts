import { type Chassis, halfTrackOf } from "./chassis.js";
import type { Motion, Pose } from "./motion.js";

/** Per second: the speed asked for, for each unit of position that is missing. */
const POSITION_GAIN = 8;
/** Per second: the acceleration asked for, for each unit of speed that is missing. */
export const SPEED_GAIN = 16;
/** Per second: how fast a robot at speed steers back to its line. */
const LINE_GAIN = 2.5;
/** Radians: the steepest angle at which it does so. */
const MOST_STEERING = 0.3;
/** The share of its top speed by which a robot may exceed it to catch up, beyond what wheel noise takes away. */
const CATCH_UP = 0.02;
/** Metres and radians within which a robot has arrived. */
const ARRIVED_DISTANCE = 0.002;
const ARRIVED_ANGLE = 0.005;

/** A body as it is measured. `heading` is not wrapped. */
export interface BodyState extends Pose {
  /** Metres per second along the heading, and at π/2 from it. Speeds are means over the last step. */
  speed: number;
  sideSpeed: number;
  /** Radians per second. */
  spin: number;
}

export function clamp(value: number, most: number): number {
  return Math.max(-most, Math.min(most, value));
}

/**
 * Metres within which a robot keeps to its ordered motion, if its wheels have force and grip to spare. The terms are
 * fitted to simulated runs, with room to spare, and a property test holds them.
 */
export function expectedTrackingError(chassis: Chassis): number {
  const { maxSpeed, acceleration, deceleration, arrivalSpeed = 0 } = chassis.limits.drive;
  // Each change of acceleration reaches the wheels a little late.
  const late = 0.0035 * (acceleration + deceleration);
  // Noise pushes a robot along at the pace of its wheels. It also steers it aside, the more so the closer they are.
  const halfTrack = halfTrackOf(chassis);
  const wheelSpeed = Math.max(maxSpeed, chassis.limits.turn.maxSpeed * halfTrack);
  const noisy = chassis.wheelNoise * (0.15 * wheelSpeed + (0.02 * maxSpeed * maxSpeed) / halfTrack);
  // No body stops at once, so it runs on from its arrival speed.
  const lastSpeed = Math.min(arrivalSpeed, maxSpeed);
  const abrupt = lastSpeed * (0.05 + lastSpeed / 8);
  return 2 * ARRIVED_DISTANCE + late + noisy + abrupt;
}

/** Keeps one body on its ordered motion. It knows the robot's limits, and not whether the wheels can deliver them. */
export class Controller {
  /** What the last `update` asks of the wheels, in metres and radians per second squared. */
  acceleration = 0;
  turnAcceleration = 0;
  /** Whether the last `update` found the body at rest where the motion ends. */
  arrived = true;
  /** −1 if the motion is driven backward, or else 1, and the direction in which it runs. */
  private sign = 1;
  private alongX = 0;
  private alongY = 0;
  /** The motion's first heading, wound as many times round as the body is. */
  private heading = 0;

  /** @param step Seconds between updates. */
  constructor(
    private readonly chassis: Chassis,
    private readonly step: number,
    private readonly body: Readonly<BodyState>,
    private motion: Motion,
  ) {
    this.follow(motion);
  }

  follow(motion: Motion): void {
    this.motion = motion;
    this.sign = motion.backward ? -1 : 1;
    this.alongX = this.sign * Math.cos(motion.heading);
    this.alongY = this.sign * Math.sin(motion.heading);
    this.heading = motion.heading + 2 * Math.PI * Math.round((this.body.heading - motion.heading) / (2 * Math.PI));
  }

  update(now: number): void {
    const { motion, body, alongX, alongY } = this;
    const { profile } = motion;
    const dx = body.x - motion.x;
    const dy = body.y - motion.y;
    const turned = body.heading - this.heading;
    let distanceLeft: number;
    let angleLeft: number;
    if (motion.spin === 0) {
      const covered = dx * alongX + dy * alongY;
      distanceLeft = profile.distance - covered;
      angleLeft = this.steering(dy * alongX - dx * alongY) - turned;
      this.acceleration = this.sign * this.track(now, covered, this.sign * body.speed);
      this.turnAcceleration = hold(angleLeft, body.spin);
    } else {
      distanceLeft = -(dx * Math.cos(body.heading) + dy * Math.sin(body.heading));
      angleLeft = profile.distance - motion.spin * turned;
      this.acceleration = hold(distanceLeft, body.speed);
      this.turnAcceleration = motion.spin * this.track(now, motion.spin * turned, motion.spin * body.spin);
    }
    this.arrived =
      now >= motion.end &&
      settled(distanceLeft, body.speed, ARRIVED_DISTANCE) &&
      settled(0, body.sideSpeed, ARRIVED_DISTANCE) &&
      settled(angleLeft, body.spin, ARRIVED_ANGLE);
  }

  /** The angle to its line at which to drive a robot that is `aside` metres off it. It fades as the robot stops. */
  private steering(aside: number): number {
    const speed = this.sign * this.body.speed;
    const crawl = this.chassis.limits.drive.maxSpeed / 8;
    return clamp((-LINE_GAIN * aside * speed) / (speed * speed + crawl * crawl), MOST_STEERING);
  }

  /** The acceleration along the motion: the change in the wanted speed, and what makes up for the speed missing. */
  private track(now: number, covered: number, speed: number): number {
    const half = this.step / 2;
    const elapsed = now - this.motion.start;
    const wanted = this.wantedSpeed(elapsed - half, covered - speed * half);
    const next = this.wantedSpeed(elapsed + half, covered + speed * half);
    const acceleration = (next - wanted) / this.step + SPEED_GAIN * (wanted - speed);
    const { profile } = this.motion;
    const limit = profile.limitAt(covered);
    // Motors answer late, so a robot that sped up all the way to a zone's limit would overshoot it.
    const isInZone = limit < profile.limits.maxSpeed;
    return isInZone ? Math.min(acceleration, SPEED_GAIN * (limit * (1 + CATCH_UP) - speed)) : acceleration;
  }

  /** However far behind it is, a robot is never asked for a speed from which it could not stop where it must. */
  private wantedSpeed(elapsed: number, covered: number): number {
    const { profile } = this.motion;
    const due = elapsed < 0 ? profile.startSpeed * elapsed : profile.distanceAt(elapsed);
    const fastest = Math.min(
      profile.stoppableAt(covered),
      profile.limitAt(covered) * (1 + CATCH_UP + this.chassis.wheelNoise),
    );
    return clamp(profile.speedAt(elapsed) + POSITION_GAIN * (due - covered), fastest);
  }
}

/** The acceleration that brings a body to rest `left` further on. */
function hold(left: number, speed: number): number {
  return SPEED_GAIN * (POSITION_GAIN * left - speed) - POSITION_GAIN * speed;
}

function settled(left: number, speed: number, tolerance: number): boolean {
  return Math.abs(left) < tolerance && Math.abs(speed) < POSITION_GAIN * tolerance;
}

import type { RobotLimits } from "./limits.js";

/** Metres per second squared. */
export const GRAVITY = 9.81;
/** How far each wheel is from the centre, as a share of the radius. */
const WHEEL_PLACE = 0.8;

/** A uniform disc on two driven wheels, which carry its whole weight on an axle through its centre. Units are SI. */
export interface Chassis {
  readonly radius: number;
  readonly mass: number;
  /** The most force that one wheel's motor gives, driving or braking. */
  readonly wheelForce: number;
  /** The coefficient of friction between wheel and floor. */
  readonly grip: number;
  /** The most by which a wheel's speed is off, as a share of that speed. */
  readonly wheelNoise: number;
  readonly limits: RobotLimits;
}

export function inertiaOf({ mass, radius }: Pick<Chassis, "mass" | "radius">): number {
  return (mass * radius * radius) / 2;
}

/** Metres from the centre to each wheel. */
export function halfTrackOf({ radius }: Pick<Chassis, "radius">): number {
  return WHEEL_PLACE * radius;
}

/** The most force that the floor takes from one wheel before it slides. */
export function tractionOf({ grip, mass }: Chassis): number {
  return (grip * mass * GRAVITY) / 2;
}

/** The force that each wheel must give for the robot to accelerate, brake and turn at its limits. */
export function neededForce(chassis: Pick<Chassis, "mass" | "radius" | "limits">): number {
  const { drive, turn } = chassis.limits;
  const driving = (chassis.mass * Math.max(drive.acceleration, drive.deceleration)) / 2;
  const turning = (inertiaOf(chassis) * Math.max(turn.acceleration, turn.deceleration)) / (2 * halfTrackOf(chassis));
  return Math.max(driving, turning);
}

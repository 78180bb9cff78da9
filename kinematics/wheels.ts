import { type Chassis, halfTrackOf, inertiaOf, tractionOf } from "./chassis.js";
import { type BodyState, clamp, SPEED_GAIN } from "./controller.js";

/** Seconds: the time constant with which a motor's force follows what is asked of it. */
const MOTOR_LAG = 0.02;
/** Seconds for which a wheel's speed stays off by the same share. */
const NOISE_PERIOD = 0.1;

/** Gives numbers in [0, 1). */
export type Draw = () => number;

/** A robot's two wheels. With y pointing down the page, the left one turns it toward greater headings. */
export class Wheels {
  /** What the floor does to the body over the next step: newtons along its heading and at π/2 from it, and N·m. */
  forward = 0;
  sideways = 0;
  torque = 0;
  /** Newtons that each motor gives. */
  private leftForce = 0;
  private rightForce = 0;
  /** The share by which each wheel runs fast. */
  private leftNoise = 0;
  private rightNoise = 0;
  private draws = 0;
  private readonly halfTrack: number;
  private readonly inertia: number;
  private readonly traction: number;
  /** The share of the way to the force asked for that a motor goes in a step. */
  private readonly response: number;

  /** @param step Seconds between calls of `push`. */
  constructor(
    private readonly chassis: Chassis,
    private readonly step: number,
    private readonly draw: Draw,
  ) {
    this.halfTrack = halfTrackOf(chassis);
    this.inertia = inertiaOf(chassis);
    this.traction = tractionOf(chassis);
    this.response = 1 - Math.exp(-step / MOTOR_LAG);
  }

  /** Tries to give the body these accelerations, and sets the forces that come of it. */
  push(now: number, body: Readonly<BodyState>, acceleration: number, turnAcceleration: number): void {
    const { halfTrack, traction } = this;
    const { mass, wheelForce, wheelNoise } = this.chassis;
    if (wheelNoise > 0 && now >= this.draws * NOISE_PERIOD) {
      this.draws++;
      this.leftNoise = wheelNoise * (2 * this.draw() - 1);
      this.rightNoise = wheelNoise * (2 * this.draw() - 1);
    }
    const leftExcess = this.leftNoise * (body.speed + body.spin * halfTrack);
    const rightExcess = this.rightNoise * (body.speed - body.spin * halfTrack);
    const linear = acceleration + (SPEED_GAIN * (leftExcess + rightExcess)) / 2;
    const angular = turnAcceleration + (SPEED_GAIN * (leftExcess - rightExcess)) / (2 * halfTrack);

    // Steering has first call on the motors, so that a robot at full power still keeps to its line.
    const turning = clamp((this.inertia * angular) / (2 * halfTrack), wheelForce);
    const driving = clamp((mass * linear) / 2, wheelForce - Math.abs(turning));
    this.leftForce += this.response * (driving + turning - this.leftForce);
    this.rightForce += this.response * (driving - turning - this.rightForce);

    // Each wheel would also stop its half of any slide to the side. The floor takes no more than its traction in all.
    const side = (-mass * body.sideSpeed) / (2 * this.step);
    const leftShare = traction / Math.max(traction, Math.sqrt(this.leftForce ** 2 + side * side));
    const rightShare = traction / Math.max(traction, Math.sqrt(this.rightForce ** 2 + side * side));
    this.forward = leftShare * this.leftForce + rightShare * this.rightForce;
    this.sideways = (leftShare + rightShare) * side;
    this.torque = (leftShare * this.leftForce - rightShare * this.rightForce) * halfTrack;
  }
}

import { SpeedProfile } from "./profile.js";

/** Metres and radians. Heading 0 is along +x and π/2 along +y. */
export interface Pose {
  x: number;
  y: number;
  heading: number;
}

/** The same direction, within (−π, π]. */
export function wrapAngle(angle: number): number {
  const wrapped = angle - 2 * Math.PI * Math.round(angle / (2 * Math.PI));
  return wrapped <= -Math.PI + 1e-12 ? Math.PI : wrapped;
}

/** One straight run or one turn in place. It holds until the robot's next motion starts, at rest once it has ended. */
export class Motion {
  /** The direction in which the centre moves; 0 and 0 in a turn. */
  alongX = NaN;
  alongY = NaN;

  /**
   * @param start Seconds.
   * @param spin 0 for a straight run; for a turn, 1 if the heading grows and −1 if it shrinks.
   * @param backward Whether a straight run goes against the heading.
   */
  constructor(
    public start: number,
    public x: number,
    public y: number,
    public heading: number,
    public spin: number,
    readonly profile: SpeedProfile,
    public backward = false,
  ) {
    this.restart(start, x, y, heading, spin, backward);
  }

  /** Makes it another motion, along whatever `profile` now is. */
  restart(start: number, x: number, y: number, heading: number, spin: number, backward: boolean): void {
    this.start = start;
    this.x = x;
    this.y = y;
    this.heading = heading;
    this.spin = spin;
    this.backward = backward;
    const sign = backward ? -1 : 1;
    this.alongX = spin === 0 ? withoutResidue(sign * Math.cos(heading)) : 0;
    this.alongY = spin === 0 ? withoutResidue(sign * Math.sin(heading)) : 0;
  }

  /** Makes it a straight run from its pose at `time`. Its profile must be changed afterwards. */
  driveFrom(time: number, backward: boolean): void {
    const covered = this.profile.distanceAt(time - this.start);
    this.start = time;
    this.x += this.alongX * covered;
    this.y += this.alongY * covered;
    if (this.spin === 0 && backward === this.backward) return;
    this.restart(time, this.x, this.y, this.headingAfter(covered), 0, backward);
  }

  copy(): Motion {
    const { distance, startSpeed, limits, slow } = this.profile;
    return new Motion(
      this.start,
      this.x,
      this.y,
      this.heading,
      this.spin,
      new SpeedProfile(distance, startSpeed, limits, slow),
      this.backward,
    );
  }

  get end(): number {
    return this.start + this.profile.duration;
  }

  /** Writes the pose at `time` into `pose`. */
  poseAt(time: number, pose: Pose): Pose {
    const covered = this.profile.distanceAt(time - this.start);
    pose.x = this.x + this.alongX * covered;
    pose.y = this.y + this.alongY * covered;
    pose.heading = this.headingAfter(covered);
    return pose;
  }

  /** Metres per second at `time`; 0 during a turn. */
  speedAt(time: number): number {
    return this.spin === 0 ? this.profile.speedAt(time - this.start) : 0;
  }

  private headingAfter(covered: number): number {
    return this.spin === 0 ? this.heading : wrapAngle(this.heading + this.spin * covered);
  }
}

/** cos(π/2) is 6e-17 in floating point, which would let a robot drift off its line. */
function withoutResidue(component: number): number {
  return Math.abs(component) < 1e-9 ? 0 : component;
}

import type { RobotLimits } from "./limits.js";
import type { Motion, Pose } from "./motion.js";
import type { SlowZones } from "./slow-zones.js";

/**
 * Moves a fleet's bodies on the executor's orders. Orders are given in time order, in seconds.
 *
 * Distances are metres along the robot's present leg: the straight line that starts where it last turned, or where it
 * was placed.
 */
export interface Drive {
  /** Where robots must be slow, if anywhere. */
  readonly zones: SlowZones | undefined;
  limitsOf(robot: number): RobotLimits;
  /** Gives a robot at rest the limits for its orders from now on. */
  setLimits(robot: number, limits: RobotLimits): void;
  /** Drives on from the present speed, to rest at `distance`. The caller leaves room to brake. */
  driveTo(robot: number, now: number, distance: number): void;
  /** Comes to rest on the leg as soon as the limits allow. A turn under way is finished. */
  brake(robot: number, now: number): void;
  /**
   * Turns a robot at rest by `angle` radians, which may be 0, and starts a new leg at `from`, where it stands. With
   * `backward` the leg runs against the heading that it then has.
   */
  turn(robot: number, now: number, from: Readonly<Pose>, angle: number, backward: boolean): void;
  /** When the robot reaches `distance`; Infinity if it stops short, or if that is not yet known. */
  timeAt(robot: number, distance: number): number;
  /** When the robot comes to rest; Infinity if that is not yet known. */
  restTime(robot: number): number;
  /** Every robot's pose at `now`, which never goes back. The array and its poses are reused. */
  posesAt(now: number): readonly Pose[];
  /** The motion that the robot was last ordered to follow. Its next order changes it, so copy it to keep it. */
  motion(robot: number): Motion;
  /** When `tick` is next due. A drive that knows its times in closed form says Infinity. */
  readonly nextTick: number;
  /** Advances to `nextTick`. The executor then asks again for every robot's times. */
  tick(): void;
}

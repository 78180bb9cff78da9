import { type Chassis, neededForce } from "../../kinematics/chassis.js";
import { expectedTrackingError } from "../../kinematics/controller.js";
import type { Pose } from "../../kinematics/motion.js";
import { PhysicsDrive } from "../../kinematics/physics-drive.js";
import type { Grid } from "../site/grid.js";
import { Random } from "../site/random.js";
import type { RobotClass } from "./fleet.js";
import type { Settings } from "./schema.js";
import { wallBoxes } from "./walls.js";

const DEFAULT_MASS = 100;
const DEFAULT_GRIP = 0.8;
/** Default motors give this many times the force that the limits need. The rest is for the controller's corrections. */
const FORCE_RESERVE = 2;
/** Metres per second squared that default motors can give in any case, so that a gentle robot can still steer. */
const LEAST_ACCELERATION = 4;

/** A robot of k × k cells has k² times the mass and the force of a robot of one. */
export function chassisOf(settings: Settings, { size, diameter, limits }: RobotClass): Chassis {
  const body = { radius: diameter / 2, mass: (settings.mass ?? DEFAULT_MASS) * size * size, limits };
  const ample = Math.max(FORCE_RESERVE * neededForce(body), (body.mass * LEAST_ACCELERATION) / 2);
  return {
    ...body,
    wheelForce: settings.wheelForce === undefined ? ample : settings.wheelForce * size * size,
    grip: settings.grip ?? DEFAULT_GRIP,
    wheelNoise: settings.wheelNoise ?? 0,
  };
}

export function physicsDrive(
  settings: Settings,
  grid: Grid,
  fleet: readonly RobotClass[],
  starts: readonly Pose[],
): PhysicsDrive {
  const chassis = fleet.map((robotClass) => chassisOf(settings, robotClass));
  return new PhysicsDrive(starts, chassis, wallBoxes(grid, settings.cellSize), (robot) => {
    const random = new Random(settings.seed, "wheel noise", robot);
    return () => random.fraction();
  });
}

/** The room that the gates keep between robots. By default it lets two bodies err toward each other. */
export function marginOf(settings: Settings, fleet: readonly RobotClass[]): number {
  if (settings.margin !== undefined || !settings.physics) return settings.margin ?? 0;
  const error = fleet.reduce((most, own) => Math.max(most, expectedTrackingError(chassisOf(settings, own))), 0);
  return Math.ceil(2000 * error - 1e-9) / 1000;
}

import { type Chassis, neededForce } from "../../kinematics/chassis.js";
import { expectedTrackingError } from "../../kinematics/controller.js";
import type { RobotLimits } from "../../kinematics/limits.js";
import type { Pose } from "../../kinematics/motion.js";
import { PhysicsDrive } from "../../kinematics/physics-drive.js";
import { SlowZones } from "../../kinematics/slow-zones.js";
import type { Draw } from "../../kinematics/wheels.js";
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
/** Metres. */
const ZONE_MARGIN = 0.1;

/** A robot of k × k cells has k² times the mass and the force of a robot of one. */
export function chassisOf(settings: Settings, robotClass: RobotClass): Chassis {
  const { size, diameter } = robotClass;
  const limits = hardestLimits(robotClass);
  const body = { radius: diameter / 2, mass: (settings.mass ?? DEFAULT_MASS) * size * size, limits };
  const ample = Math.max(FORCE_RESERVE * neededForce(body), (body.mass * LEAST_ACCELERATION) / 2);
  return {
    ...body,
    wheelForce: settings.wheelForce === undefined ? ample : settings.wheelForce * size * size,
    grip: settings.grip ?? DEFAULT_GRIP,
    wheelNoise: settings.wheelNoise ?? 0,
  };
}

/** What the motors must be able to deliver, with a load or without. */
function hardestLimits({ limits, loaded }: RobotClass): RobotLimits {
  if (!loaded || loaded.drive.acceleration <= limits.drive.acceleration) return limits;
  return { ...limits, drive: { ...loaded.drive, maxSpeed: limits.drive.maxSpeed } };
}

export function physicsDrive(
  settings: Settings,
  grid: Grid,
  fleet: readonly RobotClass[],
  starts: readonly Pose[],
): PhysicsDrive {
  const chassis = fleet.map((robotClass) => chassisOf(settings, robotClass));
  const noise = (robot: number): Draw => {
    const random = new Random(settings.seed, "wheel noise", robot);
    return () => random.fraction();
  };
  // A body follows its orders a little late, so they keep it slow for a little longer than a zone is.
  const zones = SlowZones.of(grid, settings.cellSize, ZONE_MARGIN);
  const drive = new PhysicsDrive(starts, chassis, wallBoxes(grid, settings.cellSize), noise, zones);
  for (const [robot, { limits }] of fleet.entries()) drive.setLimits(robot, limits);
  return drive;
}

/** The room that the gates keep between robots. By default it lets two bodies err toward each other. */
export function marginOf(settings: Settings, fleet: readonly RobotClass[]): number {
  if (settings.margin !== undefined || !settings.physics) return settings.margin ?? 0;
  const error = fleet.reduce((most, own) => Math.max(most, expectedTrackingError(chassisOf(settings, own))), 0);
  return Math.ceil(2000 * error - 1e-9) / 1000;
}

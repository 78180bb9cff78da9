import type { MotionLimits, RobotLimits } from "../../kinematics/limits.js";
import { Random } from "../site/random.js";
import type { RobotClass } from "./fleet.js";
import type { Settings } from "./schema.js";

/** The fleet as it really drives: each robot's top speed is somewhat below its class's. */
export function withSpeedSpread({ speedSpread, seed }: Settings, fleet: readonly RobotClass[]): readonly RobotClass[] {
  if (!speedSpread) return fleet;
  return fleet.map((robotClass, robot) => {
    const share = 1 - speedSpread * new Random(seed, "speed", robot).fraction();
    const slower = (limits: MotionLimits): MotionLimits => ({ ...limits, maxSpeed: limits.maxSpeed * share });
    const own = ({ drive, turn, reverse }: RobotLimits): RobotLimits => ({
      drive: slower(drive),
      turn,
      reverse: reverse && slower(reverse),
    });
    return { ...robotClass, limits: own(robotClass.limits), loaded: robotClass.loaded && own(robotClass.loaded) };
  });
}

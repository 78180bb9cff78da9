import { restToRestTime } from "../../kinematics/profile.js";
import type { Pace } from "../planning/pace.js";
import type { RobotClass } from "./fleet.js";
import type { Setup } from "./setup.js";

/** Each robot's pace, in seconds. */
export function pacesOf({ settings, fleet }: Setup): Pace[] {
  const { cellSize, authority = Infinity, pollPeriod = 0 } = settings;
  const paceOf = ({ limits: { drive, turn } }: RobotClass): Pace => {
    // A robot must be able to stop within its authority, of which about a cell is always used up.
    const room = Math.max(authority - cellSize, cellSize / 2);
    const speed = Math.min(drive.maxSpeed, Math.sqrt(2 * drive.deceleration * room));
    return {
      cell: cellSize / speed,
      stop: speed / (2 * drive.acceleration) + speed / (2 * drive.deceleration) + pollPeriod / 2,
      turn: restToRestTime(Math.PI / 2, turn),
      reversal: restToRestTime(Math.PI, turn),
    };
  };
  const paces = new Map<RobotClass, Pace>();
  return fleet.map((robotClass) => {
    const pace = paces.get(robotClass) ?? paceOf(robotClass);
    paces.set(robotClass, pace);
    return pace;
  });
}

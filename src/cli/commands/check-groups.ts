import { executionSettings } from "../../scenario/settings/execution.js";
import { physicsSettings } from "../../scenario/settings/physics.js";
import { robotSettings } from "../../scenario/settings/robot.js";
import { worldSettings } from "../../scenario/settings/world.js";

const { cellSize, fleet, seed } = worldSettings;
const { dwell: _, ...motionSettings } = robotSettings;

/** The settings that bear on a plan that is given, by heading. */
export const CHECK_GROUPS = {
  World: { cellSize, fleet, seed },
  Robot: motionSettings,
  Execution: executionSettings,
  Physics: physicsSettings,
};

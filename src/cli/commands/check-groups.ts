import { executionSettings } from "../../scenario/settings/execution.js";
import { delaySettings } from "../../scenario/settings/faults.js";
import { mendingSettings } from "../../scenario/settings/mending.js";
import { physicsSettings } from "../../scenario/settings/physics.js";
import { robotSettings } from "../../scenario/settings/robot.js";
import { siteSettings } from "../../scenario/settings/site.js";
import { seedSettings } from "../../scenario/settings/validation.js";
import { worldSettings } from "../../scenario/settings/world.js";

const { cellSize, fleet, seed } = worldSettings;
const { dwell: _, ...motionSettings } = robotSettings;
const { dwellSpread: __, ...motionDelays } = delaySettings;

/** The settings that bear on a plan that is given, by heading. */
export const CHECK_GROUPS = {
  Mending: mendingSettings,
  World: { ...siteSettings, cellSize, fleet, seed },
  Robot: motionSettings,
  Execution: executionSettings,
  Delays: { ...motionDelays, ...seedSettings },
  Physics: physicsSettings,
};

import * as z from "zod";
import { discreteSettings } from "./settings/discrete.js";
import { executionSettings, runSettings } from "./settings/execution.js";
import { delaySettings, eventSettings } from "./settings/faults.js";
import { mendingSettings } from "./settings/mending.js";
import { batterySettings, orderSettings } from "./settings/orders.js";
import { physicsSettings } from "./settings/physics.js";
import { plannerSettings } from "./settings/planner.js";
import { replanningSettings } from "./settings/replanning.js";
import { robotSettings } from "./settings/robot.js";
import { serveSettings } from "./settings/serve.js";
import { validationSettings } from "./settings/validation.js";
import { worldSettings } from "./settings/world.js";

/** Every setting, once. Each is both a scenario key and a flag. */
export const settingsSchema = z.object({
  ...worldSettings,
  ...orderSettings,
  ...robotSettings,
  ...batterySettings,
  ...plannerSettings,
  ...executionSettings,
  ...physicsSettings,
  ...runSettings,
  ...replanningSettings,
  ...delaySettings,
  ...eventSettings,
  ...discreteSettings,
  ...mendingSettings,
  ...serveSettings,
  ...validationSettings,
});

/** A scenario as users write it. A quantity is a number of seconds, metres or degrees, or text with a unit. */
export type Scenario = z.input<typeof settingsSchema>;

/** A scenario with its defaults filled in, in seconds, metres and degrees. It is a valid scenario itself. */
export type Settings = z.output<typeof settingsSchema>;

export const SETTING_KEYS: readonly string[] = Object.keys(settingsSchema.shape);

import type { Command } from "commander";
import { executionSettings, runSettings } from "../../scenario/settings/execution.js";
import { delaySettings, eventSettings } from "../../scenario/settings/faults.js";
import { batterySettings, orderSettings } from "../../scenario/settings/orders.js";
import { physicsSettings } from "../../scenario/settings/physics.js";
import { plannerSettings } from "../../scenario/settings/planner.js";
import { replanningSettings } from "../../scenario/settings/replanning.js";
import { robotSettings } from "../../scenario/settings/robot.js";
import { worldSettings } from "../../scenario/settings/world.js";
import { addOutputFlags, addSettings, addTraceFlags, type OutputFlags } from "../flags.js";

/** The settings of a run in continuous time, by heading. */
export const RUN_GROUPS = {
  World: worldSettings,
  Orders: orderSettings,
  Robot: robotSettings,
  Battery: batterySettings,
  Planner: plannerSettings,
  Execution: { ...runSettings, ...executionSettings },
  Physics: physicsSettings,
  Replanning: replanningSettings,
  Faults: { ...delaySettings, ...eventSettings },
};

export function addFlags(command: Command): void {
  addTraceFlags(addOutputFlags(addSettings(command, RUN_GROUPS))).action(
    async (scenario: string | undefined, flags: OutputFlags) => (await import("../run.js")).runCommand(scenario, flags),
  );
}

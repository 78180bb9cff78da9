import type { Command } from "commander";
import { discreteSettings } from "../../scenario/settings/discrete.js";
import { orderSettings } from "../../scenario/settings/orders.js";
import { plannerSettings } from "../../scenario/settings/planner.js";
import { worldSettings } from "../../scenario/settings/world.js";
import { addOutputFlags, addSettings } from "../flags.js";

export function addFlags(command: Command): void {
  addOutputFlags(
    addSettings(command, {
      World: worldSettings,
      Orders: orderSettings,
      Planner: plannerSettings,
      Steps: discreteSettings,
    }),
  )
    .option("--paths <FILE>", "write each robot's (row,col) at every step")
    .option("--league <FILE.json>", "write the plan as League output, which PlanViz opens")
    .action(async (scenario: string | undefined, flags) => (await import("../plan.js")).planCommand(scenario, flags));
}

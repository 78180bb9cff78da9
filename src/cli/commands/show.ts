import type { Command } from "commander";
import { orderSettings } from "../../scenario/settings/orders.js";
import { plannerSettings } from "../../scenario/settings/planner.js";
import { robotSettings } from "../../scenario/settings/robot.js";
import { siteSettings } from "../../scenario/settings/site.js";
import { worldSettings } from "../../scenario/settings/world.js";
import { addOutputFlags, addSettings, type OutputFlags } from "../flags.js";

const { map, cellSize, fleet } = worldSettings;
const { orders, orderColumns, dateOrder, flows } = orderSettings;
const World = { map, ...siteSettings, cellSize, fleet };
/** A speed mask allows shares of the top speed, and a file of weights can forbid moves. */
const OTHER_GROUPS = { Robot: { maxSpeed: robotSettings.maxSpeed }, Planner: { guidance: plannerSettings.guidance } };

export function addFlags(command: Command): void {
  const groups = { World, Orders: { orders, orderColumns, dateOrder, flows }, ...OTHER_GROUPS };
  const bearing = Object.values(groups).flatMap((group) => Object.keys(group));
  addOutputFlags(addSettings(command, groups)).action(async (scenario: string | undefined, flags: OutputFlags) =>
    (await import("../show.js")).showCommand(scenario, flags, bearing),
  );
}

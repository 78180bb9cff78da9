import { Simulation } from "../../src/modes/run/simulation.js";
import type { PlannerFactory } from "../../src/scenario/planner-setup.js";
import { setupOf } from "./scene.js";

/** One robot between two stations ten cells apart. Undisturbed, its tasks end at 8 s, 18 s, 28 s and so on. */
export async function runShuttle(values = {}, createPlanner?: PlannerFactory) {
  const scenario = { map: ["w.........e"], scen: "s", duration: 40, ...values };
  const simulation = new Simulation(await setupOf(scenario, { s: "0 m 11 1 0 0 10 0 10\n" }), createPlanner);
  const result = await simulation.run();
  return { ...result, completedAt: simulation.log.completedAt.map((time) => Number(time.toFixed(6))) };
}

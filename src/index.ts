import { resolveSettings } from "./scenario/resolve.js";
import type { Scenario } from "./scenario/schema.js";
import { buildSetup } from "./scenario/setup.js";
import type { RunResult } from "./simulation/result.js";
import { type RunControl, Simulation } from "./simulation/simulation.js";

export { InputError } from "./world/input-error.js";
export type { RunResult, Scenario };

export interface RunOptions extends RunControl {
  /** The text of each file that the scenario names, by that name. */
  readonly files?: Readonly<Record<string, string>>;
}

/** Runs a scenario in continuous time. It touches no file and prints nothing. Bad input throws an `InputError`. */
export async function run(scenario: Scenario = {}, options: RunOptions = {}): Promise<RunResult> {
  const settings = await resolveSettings({ values: scenario, where: (key) => key });
  return new Simulation(buildSetup({ settings, files: options.files ?? {} })).run(options);
}

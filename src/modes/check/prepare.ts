import type { RunControl } from "../../simulation/run-loop.js";
import { Check } from "./check.js";
import type { CheckSetup } from "./setup.js";

/** The check of a plan or, with `repair` or `reorder`, of the mended plan. Mending is the long part, and is done here. */
export async function prepareCheck(setup: CheckSetup, control: RunControl = {}): Promise<Check> {
  const { repair, reorder } = setup.settings;
  return repair || reorder ? (await import("./mend/mend.js")).mend(setup, control) : new Check(setup);
}

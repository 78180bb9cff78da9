import { Console } from "node:console";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type { CreatePlanner } from "../planners/external/own-planner.js";
import { ownPlanner } from "../scenario/own-planner-setup.js";
import { builtInPlanner, type PlannerFactory } from "../scenario/planner-setup.js";
import { namesFile } from "../scenario/resolve.js";
import type { Settings } from "../scenario/schema.js";
import { fileError } from "../site/input-error.js";

/** The planner that the settings name: a built-in one, or a user's module, which is loaded from its path and run. */
export async function loadPlanner({ planner }: Pick<Settings, "planner">): Promise<PlannerFactory> {
  if (!namesFile("planner", planner)) return builtInPlanner;
  // What the module logs must not land among the results.
  globalThis.console = new Console(process.stderr);
  const module: { default?: unknown } = await import(pathToFileURL(resolve(planner)).href).catch((error: unknown) => {
    const cause = `it cannot be loaded: ${String(error).split("\n")[0].replace(/\.$/, "")}`;
    throw fileError(planner, undefined, cause, `Run "node ${planner}" to see where it fails`);
  });
  if (typeof module.default !== "function") {
    const mend = "Write `export default function createPlanner(world)`, as in docs/own-planner.md";
    throw fileError(planner, undefined, "its default export is not a function", mend);
  }
  return ownPlanner(module.default as CreatePlanner);
}

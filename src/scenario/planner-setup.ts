import { Guidance } from "../planners/guidance/guidance.js";
import { GUIDANCE_PARTS } from "../planners/guidance/guidance-parts.js";
import { RollingPlanner } from "../planners/md-pibt/rolling-planner.js";
import { stepPaces } from "../planning/pace.js";
import type { Planner, PlannerOptions } from "../planning/planner.js";
import { InputError } from "../site/input-error.js";
import { pacesOf } from "./paces.js";
import type { Settings } from "./schema.js";
import type { Setup } from "./setup.js";

/** What the plans are for. */
export interface PlannerUse {
  /** Whether robots will drive them, so that time is in seconds and not in steps. */
  readonly continuous: boolean;
  /** Whether a ring can be executed. */
  readonly ringsPass: boolean;
  readonly oneShot: boolean;
}

type Dependent = "model" | "window" | "attempts" | "maxBumps" | "findMode" | "priority" | "guidance";

/** The settings with those defaults filled in that depend on the planner and the fleet. */
export function withPlannerDefaults(
  { settings, fleet }: Setup,
  oneShot: boolean,
): Settings & Required<Pick<Settings, Dependent>> {
  const pibt = settings.planner === "pibt";
  const full = !pibt && settings.planner !== "epibt";
  const large = fleet.some(({ size }) => size > 1);
  const model = settings.model ?? (pibt ? "pebble" : "rotation");
  return {
    ...settings,
    model,
    window: settings.window ?? (pibt && model === "pebble" ? 1 : 3),
    attempts: settings.attempts ?? (pibt ? 1 : 100),
    maxBumps: settings.maxBumps ?? (full && large ? "inf" : 1),
    findMode: settings.findMode ?? (pibt ? "pibt" : "epibt"),
    priority: settings.priority ?? (pibt || oneShot ? "let" : "sd"),
    guidance: settings.guidance ?? (full && (large || !oneShot) ? "auto" : "none"),
  };
}

/** The built-in planner that the settings describe. */
export function builtInPlanner(setup: Setup, use: PlannerUse): RollingPlanner {
  const settings = withPlannerDefaults(setup, use.oneShot);
  const { model, window, execute } = settings;
  if (execute > window) {
    throw new InputError(`execute: ${execute} steps are more than the window of ${window}. Lower it, or raise window.`);
  }
  const unlimited = (limit: number | "inf"): number => (limit === "inf" ? 2 ** 30 - 1 : limit);
  const options: PlannerOptions = {
    model,
    window,
    execute,
    attempts: unlimited(settings.attempts),
    maxBumps: unlimited(settings.maxBumps),
    findMode: settings.findMode,
    priority: settings.priority,
    queueOrder: settings.queueOrder,
    parent: settings.parent,
    singleMove: settings.planner === "pibt" && model === "rotation",
    hesitate: settings.guidance === "auto" && setup.fleet.some(({ size }) => size > 1),
    avoidRings: settings.rings === "auto" ? !use.ringsPass : settings.rings === "avoid",
    oneShot: use.oneShot,
    timeBudget: settings.timeBudget ?? Infinity,
    seed: settings.seed,
  };
  const turnsTakeSteps = model === "rotation";
  const on = GUIDANCE_PARTS.filter((part) => settings.guidance === "auto" && !settings.guidanceOff?.includes(part));
  const guidance = new Guidance(setup.world, {
    // Steps take no time of their own in a discrete run, so there is no timing to mend.
    parts: new Set(on.filter((part) => use.continuous || part !== "timing")),
    paces: use.continuous ? pacesOf(setup) : stepPaces(setup.world, turnsTakeSteps),
    turnsTakeSteps,
  });
  return new RollingPlanner(setup.world, options, guidance);
}

export type PlannerFactory = (setup: Setup, use: PlannerUse) => Planner;

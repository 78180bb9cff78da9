import { Guidance } from "../planners/guidance/guidance.js";
import { GUIDANCE_PARTS, type GuidancePart, STEERING_PARTS } from "../planners/guidance/guidance-parts.js";
import { RollingPlanner } from "../planners/md-pibt/rolling-planner.js";
import { Handover } from "../planners/timed/handover.js";
import { TimedPlanner } from "../planners/timed/timed-planner.js";
import type { Effort } from "../planning/budget.js";
import { stepPaces } from "../planning/pace.js";
import type { Planner, PlannerOptions } from "../planning/planner.js";
import { InputError } from "../site/input-error.js";
import { pacesOf } from "./paces.js";
import type { Settings } from "./schema.js";
import { meanService } from "./service.js";
import type { Setup } from "./setup.js";
import { travelTimesOf } from "./travel-times.js";

/** A planner that sorts out oncoming robots itself needs only a share of the costs that keep them apart. */
const TIMED_CAUTION = 1 / 6;
const LNS_CAUTION = 1 / 3;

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
    window: settings.window ?? (pibt && model === "pebble" ? 1 : settings.lns ? 4 : 3),
    attempts: settings.attempts ?? (pibt ? 1 : 100),
    maxBumps: settings.maxBumps ?? (full && large ? "inf" : 1),
    findMode: settings.findMode ?? (pibt ? "pibt" : "epibt"),
    priority: settings.priority ?? (pibt || oneShot ? "let" : "sd"),
    guidance: settings.guidance ?? (full ? "auto" : "none"),
    // Lanes and jams come of endless traffic. Small robots that each make one trip do better on shortest paths.
    ...(full &&
      oneShot &&
      !large &&
      !settings.guidance && {
        guidanceOff: [...new Set([...STEERING_PARTS, ...(settings.guidanceOff ?? [])])],
      }),
  };
}

/** The built-in planner that the settings describe. */
export function builtInPlanner(setup: Setup, use: PlannerUse): Planner {
  return setup.settings.planner === "timed" ? timedPlanner(setup, use) : rollingPlanner(setup, use);
}

function timedPlanner(setup: Setup, use: PlannerUse): Planner {
  if (!use.continuous) {
    throw new InputError("planner: timed plans in seconds, and plan counts steps. Use run, or another planner.");
  }
  const { world, settings } = setup;
  const times = travelTimesOf(setup);
  const options = { ...effortOf(settings), seed: settings.seed };
  const timed = new TimedPlanner(world, times, guidanceOf(setup, use, TIMED_CAUTION), options);
  return new Handover(times, timed, () => rollingPlanner(setup, use));
}

function effortOf({ lns, timeBudget = Infinity }: Settings): Effort {
  if (lns === "inf" && timeBudget === Infinity) {
    throw new InputError("lns: inf goes on until the time budget ends, and there is none. Add --time-budget 50ms.");
  }
  return { lns: lns === "inf" ? Infinity : lns, timeBudget };
}

/** MD-PIBT, or one of its parameter sets. */
export function rollingPlanner(setup: Setup, use: PlannerUse): RollingPlanner {
  const settings = withPlannerDefaults(setup, use.oneShot);
  const { model, window, execute } = settings;
  if (execute > window) {
    throw new InputError(`execute: ${execute} steps are more than the window of ${window}. Lower it, or raise window.`);
  }
  const unlimited = (limit: number | "inf"): number => (limit === "inf" ? 2 ** 30 - 1 : limit);
  const options: PlannerOptions = {
    model,
    window,
    execute: takesStrides(setup, use) ? window : execute,
    attempts: unlimited(settings.attempts),
    maxBumps: unlimited(settings.maxBumps),
    findMode: settings.findMode,
    priority: settings.priority,
    queueOrder: settings.queueOrder,
    parent: settings.parent,
    singleMove: makesSingleMoves(settings),
    hesitate: settings.guidance === "auto" && setup.fleet.some(({ size }) => size > 1),
    avoidRings: settings.rings === "auto" ? !use.ringsPass : settings.rings === "avoid",
    oneShot: use.oneShot,
    ...effortOf(settings),
    seed: settings.seed,
  };
  return new RollingPlanner(setup.world, options, guidanceOf(setup, use, options.lns > 0 ? LNS_CAUTION : 1));
}

/**
 * Whether a call's whole paths are taken. In continuous time the next commit cut drops most of a plan's later steps, so
 * calls that only improve those are wasted. A large robot needs them, as it pushes others aside a step at a time, and
 * so does a planner whose paths stop after one move.
 */
function takesStrides(setup: Setup, use: PlannerUse): boolean {
  const settings = withPlannerDefaults(setup, use.oneShot);
  const isOn = guidancePartsOf(settings, use.continuous).includes("strides");
  return isOn && !makesSingleMoves(settings) && settings.execute === 1 && setup.fleet.every(({ size }) => size === 1);
}

/** The one thing that sets a preset apart beyond its settings. */
export function makesSingleMoves({ planner, model }: Pick<Settings, "planner" | "model">): boolean {
  return planner === "pibt" && model === "rotation";
}

export function guidanceOf(setup: Setup, use: PlannerUse, caution = 1): Guidance {
  const settings = withPlannerDefaults(setup, use.oneShot);
  const turnsTakeSteps = settings.model === "rotation";
  return new Guidance(setup.world, {
    parts: new Set(guidancePartsOf(settings, use.continuous)),
    paces: use.continuous ? pacesOf(setup) : stepPaces(setup.world, turnsTakeSteps),
    turnsTakeSteps,
    caution,
    makesSingleMoves: makesSingleMoves(settings),
    isPatient: settings.lns !== 0,
    oneShot: use.oneShot,
    serviceOf: use.continuous ? (robot, stop) => meanService(setup, robot, stop) : undefined,
  });
}

/** The parts of `auto` that are on. */
export function guidancePartsOf(
  { guidance, guidanceOff, lns }: Pick<Settings, "guidance" | "guidanceOff"> & Partial<Pick<Settings, "lns">>,
  continuous: boolean,
): GuidancePart[] {
  const on = GUIDANCE_PARTS.filter((part) => guidance === "auto" && !guidanceOff?.includes(part));
  // Steps take no time of their own in a discrete run, so there is no timing to mend, and none is cut.
  const offInSteps: GuidancePart[] = ["timing", "strides"];
  // There LNS clears a crowd by itself, and the parts that steer round one or hold robots back only mislead it.
  if (lns) offInSteps.push("stalls", "signals", "metering");
  return on.filter((part) => continuous || !offInSteps.includes(part));
}

export type PlannerFactory = (setup: Setup, use: PlannerUse) => Planner;

import { hasOwnPlanner } from "./own-planner-setup.js";
import { withPlannerDefaults } from "./planner-setup.js";
import { PROFILES } from "./profiles.js";
import { type Settings, settingsSchema } from "./schema.js";
import { executionSettings, runSettings } from "./settings/execution.js";
import { delaySettings, eventSettings } from "./settings/faults.js";
import { mendingSettings } from "./settings/mending.js";
import { batterySettings, hasOrders, orderSettings } from "./settings/orders.js";
import { bodySettings, physicsSettings } from "./settings/physics.js";
import { plannerSettings } from "./settings/planner.js";
import { replanningSettings } from "./settings/replanning.js";
import { robotSettings } from "./settings/robot.js";
import { SERVE_DEFAULTS, serveSettings } from "./settings/serve.js";
import type { Setup } from "./setup.js";

export type Command = "run" | "plan" | "check" | "serve";

/** Settings that have no effect `when` something holds. `why` completes "… is not used". */
interface Rule {
  readonly keys: readonly string[];
  when(settings: Settings, command: Command): boolean;
  readonly why: string;
}

const keysOf = (...groups: object[]): string[] => groups.flatMap(Object.keys);
const except = (keys: string[], ...kept: string[]): string[] => keys.filter((key) => !kept.includes(key));

/** A setting is named under the first rule that holds for it. One that joins a group joins that group's rules. */
const RULES: readonly Rule[] = [
  {
    keys: keysOf(
      robotSettings,
      batterySettings,
      executionSettings,
      physicsSettings,
      runSettings,
      replanningSettings,
      delaySettings,
      eventSettings,
    ),
    when: (_, command) => command === "plan",
    why: "in discrete steps, but only in continuous time",
  },
  {
    keys: [
      ...keysOf(orderSettings, batterySettings, plannerSettings, runSettings, replanningSettings, eventSettings),
      "dwell",
      "dwellSpread",
      "tasks",
      "repeatTasks",
      "startHeading",
    ],
    when: (_, command) => command === "check",
    why: "by check, which drives the plan as it is given",
  },
  {
    keys: ["steps", "oneShot"],
    when: (_, command) => command !== "plan",
    why: "in continuous time, but only by ddrsim plan",
  },
  { keys: keysOf(serveSettings), when: (_, command) => command !== "serve", why: "here, but only by ddrsim serve" },
  { keys: keysOf(mendingSettings), when: (_, command) => command !== "check", why: "here, but only by ddrsim check" },
  // One run of a scenario with requirements is what `validate` tells its user to make.
  {
    keys: ["seeds"],
    when: ({ requirements }, command) => command !== "check" && !(command === "run" && requirements),
    why: "by a single run, but by validate and compare",
  },
  {
    keys: ["requirements"],
    when: (_, command) => command === "plan" || command === "check",
    why: "here, but by ddrsim validate",
  },
  {
    keys: except(keysOf(plannerSettings), "guidance"),
    when: (_, command) => command === "serve",
    why: "by serve, whose plans come from its client",
  },
  {
    keys: [
      "window",
      "execute",
      "attempts",
      "maxBumps",
      "findMode",
      "priority",
      "queueOrder",
      "parent",
      "lns",
      "timeBudget",
    ],
    when: hasOwnPlanner,
    why: "by a planner of your own",
  },
  {
    keys: ["plannerOptions", "plannerPatience"],
    when: (settings) => !hasOwnPlanner(settings),
    why: "by a built-in planner, but only by a module or a program",
  },
  { keys: ["plannerFolder"], when: ({ plannerCommand }) => !plannerCommand, why: "without plannerCommand" },
  {
    keys: ["guidanceOff"],
    when: ({ guidance }) => (guidance ?? "auto") !== "auto",
    why: "without auto guidance. Add --guidance auto",
  },
  {
    keys: keysOf(batterySettings),
    when: ({ batteryRuntime }) => batteryRuntime === undefined,
    why: "without a battery. Add --battery-runtime 6h",
  },
  {
    keys: [...keysOf(orderSettings), "loadedSpeed", "loadedAcceleration"],
    when: (settings) => !hasOrders(settings),
    why: "without orders. Add --orders FILE",
  },
  {
    keys: ["orderColumns", "dateOrder"],
    when: ({ orders }) => orders === undefined,
    why: "without a table. Add --orders FILE",
  },
  { keys: keysOf(bodySettings), when: ({ physics }) => !physics, why: "without physics. Add --physics" },
  {
    keys: ["stopDuration"],
    when: ({ stopInterval }) => stopInterval === undefined,
    why: "without random stops. Add --stop-interval 5min",
  },
  {
    keys: ["dwellSpread"],
    when: ({ dwell, fleet, places }) => dwell === 0 && !fleet && !places,
    why: "without a dwell. Add --dwell 2s",
  },
  {
    keys: ["plannerTimeout"],
    when: (settings, command) => command === "run" && settings.plannerLatency === 0,
    why: "while plans take no simulated time. Add --planner-latency measured",
  },
  { keys: ["repeatTasks"], when: ({ tasks }) => tasks === undefined, why: "without a list of tasks. Add --tasks FILE" },
  {
    keys: ["planningWindow"],
    when: ({ taskAssigner = "windowed" }) => taskAssigner !== "windowed",
    why: "by this assigner. Give --task-assigner windowed",
  },
];

/**
 * A warning for each kind of setting that is given and has no effect. A result's scenario spells out every default and
 * must run again alike, so a setting counts as given only where it differs from its default, or from that in `filled`.
 */
export function unusedSettings(settings: Settings, command: Command, filled: Partial<Settings> = {}): string[] {
  const usual: Record<string, unknown> = { ...SERVE_DEFAULTS, ...filled, ...PROFILES[settings.profile] };
  const given = new Set<string>();
  for (const [key, value] of Object.entries(settings)) {
    const isOff = value === undefined || value === 0 || value === "none" || String(value) === "";
    const definition = settingsSchema.shape[key as keyof Settings]?.def;
    const fallback = definition && "defaultValue" in definition ? definition.defaultValue : undefined;
    if (!isOff && value !== (usual[key] ?? fallback) && (value !== false || key === "repeatTasks")) given.add(key);
  }
  return RULES.flatMap(({ keys, when, why }) => {
    const unused = when(settings, command) ? keys.filter((key) => given.delete(key)) : [];
    return unused.length === 0 ? [] : [`${unused.join(", ")} ${unused.length === 1 ? "is" : "are"} not used ${why}.`];
  });
}

/** What a run's result says of its files and settings. */
export function inputWarnings(setup: Setup, command: Command): string[] {
  const { settings, warnings } = setup;
  const oneShot = command === "plan" && settings.oneShot === true;
  const { guidance } = withPlannerDefaults(setup, oneShot);
  const filled = withPlannerDefaults({ ...setup, settings: { planner: settings.planner } as Settings }, oneShot);
  const duration = settings.untilDelivered ? settings.duration : undefined;
  const { speedLimit, places } = setup.world.grid;
  const hasTimes = speedLimit !== undefined || places?.some(({ service }) => service);
  return [
    ...warnings,
    ...(command === "plan" && hasTimes
      ? [
          "In discrete steps, a slow zone only steers robots and a place's service takes no step. ddrsim run times both.",
        ]
      : []),
    ...unusedSettings({ ...settings, guidance }, command, { ...filled, duration, planner: undefined }),
  ];
}

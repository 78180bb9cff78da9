import { COST_PARTS } from "../planners/guidance/guidance-parts.js";
import { hasOwnPlanner } from "../scenario/own-planner-setup.js";
import { guidancePartsOf, makesSingleMoves, withPlannerDefaults } from "../scenario/planner-setup.js";
import { buildSetup } from "../scenario/setup.js";
import type { Variant } from "./experiment.js";
import type { Mode } from "./outcome.js";

/** What a run has beside its planner, and which its settings may leave to a default that depends on the entry. */
interface Condition {
  /** The settings by which an experiment would vary it. */
  readonly keys: readonly string[];
  /** What it comes to, in words; nothing where it has no bearing. */
  valueIn(entry: Entry, continuous: boolean): string | undefined;
}

/** A variant, with every default filled in. */
export interface Entry {
  readonly settings: ReturnType<typeof withPlannerDefaults>;
  /** The settings that its lists give. */
  readonly given: ReadonlySet<string>;
}

const HESITATION = "hesitation";

const CONDITIONS: Readonly<Record<string, Condition>> = {
  guidance: {
    keys: ["guidance", "guidanceOff"],
    valueIn({ settings }, continuous) {
      if (settings.guidance !== "auto") return settings.guidance;
      // A user's planner is given costs. The other parts are rules inside the built-in search.
      const all = guidancePartsOf({ guidance: "auto" }, continuous);
      const on = guidancePartsOf(settings, continuous).filter(
        (part) => !hasOwnPlanner(settings) || COST_PARTS.includes(part),
      );
      if (on.length === all.length) return "auto";
      // With large robots, auto has one rule that cannot be switched off.
      const hesitates = !hasOwnPlanner(settings) && settings.fleet?.some(({ size }) => size > 1);
      const parts = hesitates ? [...on, HESITATION] : on;
      return parts.length === 0 ? "none" : `only ${parts.join(", ")}`;
    },
  },
  model: {
    keys: ["model"],
    // In continuous time only MD-PIBT's presets count steps for turns, or do not.
    valueIn: ({ settings }, continuous) =>
      continuous && (hasOwnPlanner(settings) || settings.planner === "timed") ? undefined : settings.model,
  },
  timeBudget: {
    keys: ["timeBudget"],
    valueIn: ({ settings }) => (hasOwnPlanner(settings) || !settings.timeBudget ? "none" : `${settings.timeBudget} s`),
  },
  forecast: {
    keys: [],
    valueIn({ settings }) {
      if (hasOwnPlanner(settings)) return "of robots";
      return settings.planner === "timed" ? "of robots and cells" : undefined;
    },
  },
  // Without a number, each map has as many as suit it.
  robots: { keys: ["robots", "fleet"], valueIn: ({ settings }) => String(settings.robots) },
};

export function entryOf({ job, choices }: Variant): Entry {
  const settings = withPlannerDefaults(buildSetup(job), job.settings.oneShot ?? false);
  return { settings, given: new Set(choices.flatMap(({ keys }) => keys)) };
}

/** The conditions that differ between two entries of one contest, neither of which asked for that. */
export function unequalConditions(contests: readonly (readonly Entry[])[], modes: readonly Mode[]): string[] {
  const differs = ({ keys, valueIn }: Condition, a: Entry, b: Entry, mode: Mode): boolean => {
    const values = [a, b].map((entry) => valueIn(entry, mode === "continuous"));
    if (values.includes(undefined) || values[0] === values[1]) return false;
    const stated = ({ settings }: Entry): string => JSON.stringify(keys.map((key) => Reflect.get(settings, key)));
    return !keys.some((key) => a.given.has(key) || b.given.has(key)) || stated(a) === stated(b);
  };
  const isUnequal = (condition: Condition): boolean =>
    contests.some((entries) =>
      entries.some((a, index) =>
        entries.slice(0, index).some((b) => modes.some((mode) => differs(condition, a, b, mode))),
      ),
    );
  return Object.keys(CONDITIONS).filter((name) => isUnequal(CONDITIONS[name]));
}

export function conditionsOf(entry: Entry, names: readonly string[], modes: readonly Mode[]): Record<string, string> {
  return Object.fromEntries(
    names.flatMap((name) =>
      modes
        .flatMap((mode) => CONDITIONS[name].valueIn(entry, mode === "continuous") ?? [])
        .slice(0, 1)
        .map((value) => [name, value]),
    ),
  );
}

/** Equal for two entries whose runs must be the same. `epibt` is only a name for some settings of `md-pibt`. */
export function identityOf({ settings }: Entry): string {
  const planner =
    ["pibt", "epibt"].includes(settings.planner) && !makesSingleMoves(settings) ? "md-pibt" : settings.planner;
  const guidanceOff = settings.guidance === "auto" ? (settings.guidanceOff ?? []) : [];
  const plannerOptions = hasOwnPlanner(settings) ? (settings.plannerOptions ?? {}) : {};
  const resolved = Object.entries({ ...settings, planner, guidanceOff, plannerOptions });
  return JSON.stringify(resolved.sort(([a], [b]) => (a < b ? -1 : 1)));
}

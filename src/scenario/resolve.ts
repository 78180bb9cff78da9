import { loadEngine } from "../../kinematics/engine.js";
import { InputError } from "../site/input-error.js";
import { turningCircle } from "./body.js";
import { type SettingInfo, settingInfo, YEAR } from "./fields.js";
import { matchKey, unknownKey } from "./keys.js";
import { PROFILE_NAMES, PROFILES } from "./profiles.js";
import { SETTING_KEYS, type Settings, settingsSchema } from "./schema.js";
import { orderSettings } from "./settings/orders.js";
import { mergeOptions, PROGRAM } from "./settings/own-planner.js";

/** Settings from one source: a file, the flags, or a caller. */
export interface Layer {
  readonly values: Readonly<Record<string, unknown>>;
  /** How a message names the place where `key`, as it is spelt in `values`, was given. */
  where(key: string): string;
  /** Makes a path that was given here into one that can be opened. */
  locate?(path: string): string;
}

interface Given {
  readonly value: unknown;
  readonly where: string;
  readonly layer: Layer;
}

/** Two ways to say the same thing. Giving one in a later layer withdraws the other. */
export const RIVALS: Readonly<Record<string, readonly string[]>> = {
  robots: ["fleet"],
  fleet: ["robots"],
  planner: ["plannerCommand"],
  plannerCommand: ["planner"],
  diameter: ["length", "width"],
  length: ["diameter"],
  width: ["diameter"],
  duration: ["untilDelivered"],
  steps: ["untilDelivered"],
};

export function infoOf(key: string): SettingInfo | undefined {
  return settingInfo.get(settingsSchema.shape[key as keyof Settings]);
}

/** Whether a setting's value is the path of a file. */
export function namesFile(key: string, value: unknown): value is string {
  if (typeof value !== "string" || value.includes("\n")) return false;
  return infoOf(key)?.fileUnless?.includes(value.toLowerCase()) === false;
}

/** Checks and merges layers, each winning over those before it, and all over the profile and the defaults. */
export async function resolveSettings(...layers: Layer[]): Promise<Settings> {
  const given = new Map<string, Given>();
  for (const layer of layers) {
    for (const [spelt, typed] of Object.entries(layer.values)) {
      // A drawing's spaces are cells.
      const raw = typeof typed === "string" && !typed.includes("\n") ? typed.trim() : typed;
      if (raw === undefined) continue;
      const where = layer.where(spelt);
      const key = matchKey(spelt, SETTING_KEYS);
      if (key === undefined) throw inputError(where, unknownKey(spelt, SETTING_KEYS));
      if (given.get(key)?.layer === layer) throw inputError(where, `"${key}" is given twice. Remove one`);
      const rivals = raw === PROGRAM ? [] : (RIVALS[key] ?? []);
      for (const rival of rivals) if (given.get(rival)?.layer !== layer) given.delete(rival);
      const value = key === "plannerOptions" ? mergeOptions(given.get(key)?.value, raw) : raw;
      given.set(key, { value: layer.locate && namesFile(key, raw) ? layer.locate(raw) : value, where, layer });
    }
  }
  settleProgram(given);
  const profile = PROFILE_NAMES.find((name) => name === String(given.get("profile")?.value).toLowerCase());
  const values = Object.fromEntries([...given].map(([key, { value }]) => [key, value]));
  // How long a file of orders lasts is known only once it has been read.
  const isWholeShift = given.has("orders") && !given.has("duration") && !given.has("steps");
  const length = isWholeShift &&
    (await orderSettings.demand.safeParseAsync(values.demand)).data !== "inf" && {
      untilDelivered: true,
      duration: YEAR,
    };
  const parsed = await settingsSchema.safeParseAsync({ ...PROFILES[profile ?? "default"], ...length, ...values });
  // What is built from settings is built synchronously, so the engine must be there by then.
  if (parsed.data?.physics) await loadEngine();
  if (parsed.success) {
    const { diameter, length, width } = parsed.data;
    const body = { diameter: given.has("diameter") ? diameter : undefined, length, width };
    return inKeyOrder({ ...parsed.data, diameter: turningCircle(body) ?? diameter });
  }
  const [{ path, message }] = parsed.error.issues;
  const inside = path.slice(1).map((part) => (typeof part === "number" ? `[${part}]` : `.${String(part)}`));
  throw inputError(`${given.get(String(path[0]))?.where ?? String(path[0])}${inside.join("")}`, message);
}

/** A command is the planner, and starts in the folder of the file that names it. */
function settleProgram(given: Map<string, Given>): void {
  const [planner, command, folder] = ["planner", "plannerCommand", "plannerFolder"].map((key) => given.get(key));
  if (!command) {
    if (planner?.value === PROGRAM) throw inputError(planner.where, "no program is named. Give plannerCommand");
    return;
  }
  if (planner && planner.value !== PROGRAM) {
    throw inputError(command.where, `planner ${planner.value} is given too. Give only one of the two`);
  }
  given.set("planner", { ...command, value: PROGRAM });
  const { value = ".", layer, where } = folder ?? { ...command, value: undefined };
  const located = typeof value === "string" ? (layer.locate?.(value) ?? value) : value;
  if (located !== ".") given.set("plannerFolder", { value: located, where, layer });
}

/** Fields are parsed concurrently, and would otherwise come out in the order that they finished. */
function inKeyOrder(settings: Settings): Settings {
  const entries = Object.entries(settings).sort(([a], [b]) => SETTING_KEYS.indexOf(a) - SETTING_KEYS.indexOf(b));
  return Object.fromEntries(entries) as Settings;
}

function inputError(where: string, message: string): InputError {
  return new InputError(`${where}: ${message}${/[.?]$/.test(message) ? "" : "."}`);
}

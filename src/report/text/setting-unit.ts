import { settingInfo } from "../../scenario/fields.js";
import { infoOf } from "../../scenario/resolve.js";
import { SETTING_KEYS } from "../../scenario/schema.js";
import { requirementSettings } from "../../scenario/settings/validation.js";
import { formatDuration } from "./words.js";

const UNITS_OF_KINDS: Readonly<Record<string, string>> = {
  LENGTH: "m",
  TIME: "s",
  SPEED: "m/s",
  SHARE: "%",
  FORCE: "N",
  RATE: "/h",
};
/** Keys that are no setting themselves, but stand inside one. */
const UNITS_OF_PARTS: ReadonlyMap<string, string> = new Map(
  Object.entries({ start: "s", service: "s", mean: "s", spread: "%", x: "m", y: "m", gridOffset: "m", rate: "/h" }),
);
/** Settings whose inner keys count cells or ticks, or mean nothing to us. */
const PLAIN_INSIDE = ["map", "delayConfig", "plannerOptions"];

/** The unit in which the value of a setting, or of a key inside one, is shown; empty if it has none. */
export function unitOf(key: string): string {
  const requirement = Object.entries(requirementSettings).find(([name]) => name === key)?.[1];
  const { value = "", shown = "" } =
    (requirement ? settingInfo.get(requirement) : SETTING_KEYS.includes(key) && infoOf(key)) || {};
  return (
    UNITS_OF_PARTS.get(key) ??
    /^[\d.]+ ?(m\/s²?|°\/s²?|kg)$/.exec(shown)?.[1] ??
    (/celeration$/.test(key) ? "m/s²" : UNITS_OF_KINDS[value.split("|")[0]]) ??
    ""
  );
}

/** A resolved setting as a scenario file could hold it, with the unit of every quantity in it. */
export function formatSetting(key: string, value: unknown): string {
  const spell = (name: string, part: unknown, nested: boolean): string => {
    if (Array.isArray(part)) return `[${part.map((item) => spell(name, item, true)).join(", ")}]`;
    if (typeof part === "number") return withUnit(part, PLAIN_INSIDE.includes(key) ? "" : unitOf(name));
    if (typeof part !== "object" || part === null) return String(part);
    const entries = Object.entries(part).filter(([, item]) => item !== undefined);
    const text = entries.map(([inner, item]) => `${inner}: ${spell(inner, item, true)}`).join(", ");
    return nested ? `{${text}}` : text;
  };
  return spell(key, value, false);
}

function withUnit(value: number, unit: string): string {
  // The page's own way to write a time rounds, and a setting must stay exact.
  if (unit === "s" && Number.isInteger(value < 3600 ? value : value / 60)) return formatDuration(value);
  const number = Number((value * (unit === "%" ? 100 : unit === "/h" ? 3600 : 1)).toPrecision(10));
  return `${number}${/^[a-z]/i.test(unit) ? " " : ""}${unit}`;
}

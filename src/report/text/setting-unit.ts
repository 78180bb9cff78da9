import { infoOf } from "../../scenario/resolve.js";
import { SETTING_KEYS } from "../../scenario/schema.js";

/** The unit of a setting's resolved value, as its help shows it; empty if it has none. */
export function unitOf(key: string): string {
  const { value = "", shown = "" } = (SETTING_KEYS.includes(key) && infoOf(key)) || {};
  const ofKind: Record<string, string> = { LENGTH: "m", TIME: "s", SPEED: "m/s" };
  return (
    /^[\d.]+ ?(m\/s²?|°\/s²?|kg)$/.exec(shown)?.[1] ??
    ofKind[value.split("|")[0]] ??
    (/celeration$/.test(key) ? "m/s²" : "")
  );
}

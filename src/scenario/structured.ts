import { parseYaml } from "../formats/yaml.js";
import { InputError } from "../site/input-error.js";

/**
 * A flag gives a list or an object as text. A shell may have eaten the JSON's quotes, which leaves YAML. Text that is
 * neither gives undefined, for the setting to refuse in its own words.
 */
export function structured(given: unknown): unknown {
  if (typeof given !== "string") return given;
  // YAML would take `{noise:2}` for a key with no value.
  const text = given.includes('"') ? given : given.replace(/([{,]\s*\w+):(?=\S)/g, "$1: ");
  try {
    return parseYaml({ name: "", text }).value;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

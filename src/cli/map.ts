import { writeMap } from "../formats/maps/map-writer.js";
import { FORMAT_VERSION } from "../modes/format-version.js";
import { mapRecipe } from "../scenario/settings/map.js";
import { generateMap } from "../site/generators/generate.js";
import { gridRows } from "../site/grid.js";
import { InputError } from "../site/input-error.js";
import { writeAtomically } from "./files.js";
import { flagName, type OutputFlags } from "./flags.js";
import { toJson } from "./terminal.js";

export async function mapCommand(kind: string, { json, out, ...flags }: OutputFlags): Promise<void> {
  const recipe = await mapRecipe.safeParseAsync({ ...flags, kind });
  if (!recipe.success) {
    const [{ path, message }] = recipe.error.issues;
    throw new InputError(`${path[0] === "kind" ? "kind" : flagName(String(path[0]))}: ${message}.`);
  }
  const grid = generateMap(recipe.data);
  const text = json
    ? toJson({ formatVersion: FORMAT_VERSION, command: "map", scenario: { map: recipe.data }, layout: gridRows(grid) })
    : writeMap(grid);
  if (out === undefined) process.stdout.write(text);
  else writeAtomically(out, text);
}

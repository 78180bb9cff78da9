import { existsSync, readdirSync, statSync } from "node:fs";
import { dirname, isAbsolute, join } from "node:path";
import { readDocument } from "../formats/document.js";
import { isLeagueProblem, readLeagueProblem } from "../formats/league-problem.js";
import { firstLine } from "../formats/text.js";
import { type Job, namedFiles } from "../scenario/job.js";
import { type Layer, resolveSettings } from "../scenario/resolve.js";
import { InputError, nearestWord } from "../site/input-error.js";
import { readTextFile } from "./files.js";
import { packageRoot } from "./package.js";

const BUILT_IN = join(packageRoot, "scenarios");

/** The path of a scenario or experiment that is given as a file, or by the name of a built-in one. */
export function findScenario(given: string): string {
  if (existsSync(given) && !statSync(given).isDirectory()) return given;
  const names = readdirSync(BUILT_IN).flatMap((file) => (file.endsWith(".yaml") ? [file.slice(0, -5)] : []));
  if (names.includes(given)) return join(BUILT_IN, `${given}.yaml`);
  const nearest = nearestWord(given, names);
  const mend = nearest ? `Did you mean "${nearest}"?` : `Check the path, or use one of ${names.join(", ")}.`;
  throw new InputError(`${given}: there is no such file or built-in scenario. ${mend}`);
}

/** A path that was given inside `file`. */
export function beside(file: string, path: string): string {
  return isAbsolute(path) ? path : join(dirname(file), path.replaceAll("\\", "/"));
}

type FileLayer = Layer & Pick<Job, "warnings">;

/** The settings in a scenario file or a League problem file. */
export function scenarioLayer(given: string): FileLayer {
  const path = findScenario(given);
  const file = readTextFile(path);
  if (/^type\s+octile/i.test(firstLine(file, "keys and values, as YAML or JSON").text)) {
    throw new InputError(`${path}: this is a map, and not a scenario. Give it as --map ${path}.`);
  }
  const document = readDocument(file);
  const league = isLeagueProblem(document) ? readLeagueProblem(path, document) : undefined;
  const where = (setting: string): string => {
    const key = league?.keys[setting] ?? setting;
    return `${path}:${document.lineOf(key) ?? 1}: ${key}`;
  };
  return {
    values: (league ?? document).values,
    where,
    locate: (named) => beside(path, named),
    warnings: league?.warnings,
  };
}

/** Resolves the settings and reads the files that they name. */
export async function loadJob(...layers: FileLayer[]): Promise<Job> {
  const settings = await resolveSettings(...layers);
  const files = namedFiles(settings).map(({ path }) => [path, readTextFile(path).text]);
  const warnings = layers.flatMap((layer) => layer.warnings ?? []);
  return { settings, files: Object.fromEntries(files), ...(warnings.length > 0 && { warnings }) };
}

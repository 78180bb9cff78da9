import { existsSync, readdirSync, statSync } from "node:fs";
import { dirname, isAbsolute, join } from "node:path";
import { isRecord, readDocument } from "../formats/document.js";
import { isLeagueProblem, readLeagueProblem } from "../formats/league-problem.js";
import { firstLine } from "../formats/text.js";
import type { Job } from "../scenario/job.js";
import { resolveJob } from "../scenario/open-job.js";
import type { Layer } from "../scenario/resolve.js";
import { InputError, nearestWord } from "../site/input-error.js";
import { readBytes, readTextFile } from "./files.js";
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

/** Whether a file that may be a scenario or a map is a map. */
export function isMapFile(given: string): boolean {
  if (!/\.(ya?ml|json)$/i.test(given)) return /\.\w+(#.+)?$/.test(given);
  if (!existsSync(given)) return false;
  const document = readDocument(readTextFile(given));
  const hasObstacles = isRecord(document.get("map")) && document.get("agents") !== undefined;
  return hasObstacles || ["image", "layout", "layouts"].some((key) => document.get(key) !== undefined);
}

type FileLayer = Layer & Pick<Job, "warnings">;

/** The settings in a scenario file, a result or a League problem file. */
export function scenarioLayer(given: string): FileLayer {
  const path = findScenario(given);
  const file = readTextFile(path);
  if (/^type\s+octile/i.test(firstLine(file, "keys and values, as YAML or JSON").text)) {
    throw new InputError(`${path}: this is a map, and not a scenario. Give it as --map ${path}.`);
  }
  const document = readDocument(file);
  const ofResult = document.get("formatVersion") !== undefined && document.get("scenario");
  // A result's paths are as its command was given them.
  if (isRecord(ofResult))
    return { values: ofResult, where: (key) => `${path}:${document.lineOf("scenario") ?? 1}: ${key}` };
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

/** The job of these layers, with its files read from disk. */
export async function loadJob(...layers: FileLayer[]): Promise<Job> {
  const job = await resolveJob(layers, (path, namedIn) => {
    const name = namedIn === undefined ? path : beside(namedIn, path);
    return { name, content: readBytes(name) };
  });
  const warnings = layers.flatMap((layer) => layer.warnings ?? []);
  return { ...job, ...(warnings.length > 0 && { warnings }) };
}

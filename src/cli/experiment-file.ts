import { existsSync } from "node:fs";
import { type Axis, combinations, isKeyed, readAxes } from "../experiment/axes.js";
import type { Experiment, Variant } from "../experiment/comparison.js";
import { DEFAULT_SEEDS, MODES } from "../experiment/outcome.js";
import { readDocument } from "../formats/document.js";
import { formatNumber } from "../report/text/words.js";
import { oneOf } from "../scenario/fields.js";
import { matchKey, unknownKey } from "../scenario/keys.js";
import { type Layer, resolveSettings } from "../scenario/resolve.js";
import { SETTING_KEYS } from "../scenario/schema.js";
import { InputError } from "../site/input-error.js";
import { readTextFile } from "./files.js";
import { type Flags, flagLayer, flagName } from "./flags.js";
import { beside, findScenario, loadJob, scenarioLayer } from "./load.js";

const KEYS = ["base", "vary", "seeds", "mode"];
const MOST_RUNS = 100_000;

/** Reads an experiment. Flags win over its lists, and those over its base. */
export async function loadExperiment(given: string, flags: Flags): Promise<Experiment> {
  const path = findScenario(given);
  const document = readDocument(readTextFile(path));
  const spelling = spellings(Object.keys(document.values), (key) => `${path}:${document.lineOf(key) ?? 1}`);
  const entry = (key: string): unknown => document.values[spelling[key]] ?? undefined;
  const where = (key: string, ...inside: (string | number)[]): string => {
    const name = inside.map((part) => (typeof part === "number" ? `[${part}]` : `.${part}`)).join("");
    return `${path}:${document.lineOf(spelling[key], ...inside) ?? 1}: ${key}${name}`;
  };
  const locate = (named: string): string => beside(path, named);

  const base = entry("base") ?? {};
  if (typeof base !== "string" && !isKeyed(base)) {
    throw new InputError(`${where("base")}: this is not a scenario. Give its settings, or the path of its file.`);
  }
  const layers: Layer[] = [
    typeof base === "string"
      ? scenarioLayer(existsSync(locate(base)) || /[./\\]/.test(base) ? locate(base) : base)
      : { values: base, where: (key) => where("base", key), locate },
    { values: { seeds: entry("seeds") }, where },
  ];
  const fromFlags = flagLayer(flags);
  if (/^[\w -]+(,[\w -]+)+$/.test(String(flags.planner))) {
    throw new InputError(
      `--planner: a flag takes one value. List them in the experiment: \`vary: {planner: [${flags.planner}]}\`.`,
    );
  }
  const axes = readAxes(entry("vary"), { where: (...inside) => where("vary", ...inside), locate }).map((axis) =>
    narrowed(axis, fromFlags),
  );
  const settings = await resolveSettings(...layers, fromFlags);
  const seeds = settings.seeds ?? DEFAULT_SEEDS;
  const runs = axes.reduce((product, { choices }) => product * choices.length, seeds);
  if (runs > MOST_RUNS) {
    const counts = `${formatNumber(runs)} runs are more than ${formatNumber(MOST_RUNS)}`;
    throw new InputError(`${where("vary")}: ${counts}. Vary fewer settings, or split the experiment.`);
  }
  const variants: Variant[] = [];
  for (const choices of combinations(axes)) {
    variants.push({ choices, job: await loadJob(...layers, ...choices.map(({ layer }) => layer), fromFlags) });
  }

  const allLayers = [...layers, ...axes.flatMap(({ choices }) => choices.map(({ layer }) => layer)), fromFlags];
  const gives = (key: string): boolean =>
    allLayers.some(({ values }) => Object.keys(values).some((spelt) => matchKey(spelt, [key])));
  const implied = settings.oneShot || (gives("steps") && !gives("duration")) ? "discrete" : "continuous";
  const mode = await oneOf(MODES).safeParseAsync(flags.mode ?? entry("mode") ?? implied);
  const modePlace = flags.mode === undefined ? where("mode") : "--mode";
  if (!mode.success) throw new InputError(`${modePlace}: ${mode.error.issues[0].message}.`);
  if (settings.oneShot && mode.data !== "discrete") {
    throw new InputError(`${modePlace}: one-shot runs are in discrete steps. Give discrete, or remove oneShot.`);
  }
  return { base: settings, axes, variants, seeds, mode: mode.data };
}

/** How the file spells each of an experiment's keys. */
function spellings(given: readonly string[], where: (key: string) => string): Record<string, string> {
  const spelling: Record<string, string> = {};
  for (const spelt of given) {
    const key = matchKey(spelt, KEYS);
    if (key !== undefined && !(key in spelling)) {
      spelling[key] = spelt;
      continue;
    }
    const misplaced = matchKey(spelt, SETTING_KEYS) && `"${spelt}" is a setting. Put it under \`base\` or \`vary\``;
    const problem = key ? `"${key}" is given twice. Remove one` : (misplaced ?? unknownKey(spelt, KEYS));
    throw new InputError(`${where(spelt)}: ${problem}${problem.endsWith("?") ? "" : "."}`);
  }
  return spelling;
}

/** A flag for a varied setting leaves one entry in its list. */
function narrowed(axis: Axis, { values, where }: Layer): Axis {
  const { name, choices } = axis;
  if (Object.hasOwn(values, name)) {
    const layer = { values: { [name]: values[name] }, where };
    return { name, choices: [{ label: String(values[name]), keys: [name], layer }] };
  }
  const rivals = (key: string): string[] => (key === "robots" || key === "fleet" ? ["robots", "fleet"] : [key]);
  const overruled = choices.flatMap(({ keys }) => keys.flatMap(rivals)).find((key) => key in values);
  if (overruled === undefined) return axis;
  throw new InputError(`${flagName(overruled)}: the list "${name}" sets this too. Remove the flag, or edit the list.`);
}

import { oneOf } from "../scenario/fields.js";
import type { Job } from "../scenario/job.js";
import { matchKey, unknownKey } from "../scenario/keys.js";
import { hasOwnPlanner } from "../scenario/own-planner-setup.js";
import { type Layer, RIVALS, resolveSettings } from "../scenario/resolve.js";
import { SETTING_KEYS, type Settings } from "../scenario/schema.js";
import { optionNames } from "../scenario/settings/own-planner.js";
import { InputError } from "../site/input-error.js";
import { type Axis, type Choice, combinations, isKeyed, labelOf, rankedAxis, readAxes } from "./axes.js";
import { DEFAULT_SEEDS, MODES } from "./outcome.js";

const KEYS = ["base", "vary", "seeds", "mode", "baseline"];
const MOST_RUNS = 100_000;

/** One choice from each axis, and the job that they make. */
export interface Variant {
  readonly choices: readonly Choice[];
  readonly job: Job;
}

/** An experiment, with its settings resolved and its files read. */
export interface Experiment {
  readonly base: Settings;
  readonly axes: readonly Axis[];
  /** The axis whose choices compete, and the label of the one that the others are measured against. */
  readonly ranked?: Axis;
  readonly baseline?: string;
  readonly variants: readonly Variant[];
  readonly seeds: number;
  readonly mode: (typeof MODES)[number];
  readonly warnings: readonly string[];
}

/** An experiment as it was written: in a file, or as an object. */
export interface WrittenExperiment {
  readonly values: Readonly<Record<string, unknown>>;
  /** What starts a message about the place that these keys lead to, such as `sweep.yaml:3: `. */
  placeOf(key: string, ...inside: (string | number)[]): string;
  locate?(path: string): string;
  /** The settings of a scenario that `base` names. */
  scenario(name: string): Layer;
  openJob(...layers: Layer[]): Promise<Job>;
}

/** What the command line lays over an experiment. */
export interface ExperimentFlags {
  readonly settings: Layer;
  readonly mode?: unknown;
  readonly baseline?: unknown;
}

/** Flags win over an experiment's lists, and those over its base. */
export async function readExperiment(written: WrittenExperiment, flags?: ExperimentFlags): Promise<Experiment> {
  const { values, placeOf, locate } = written;
  const spelling = spellings(Object.keys(values), placeOf);
  const entry = (key: string): unknown => values[spelling[key]] ?? undefined;
  const where = (key: string, ...inside: (string | number)[]): string => {
    const name = inside.map((part) => (typeof part === "number" ? `[${part}]` : `.${part}`)).join("");
    return `${placeOf(spelling[key], ...inside)}${key}${name}`;
  };
  const chosen = (key: "mode" | "baseline"): { value: unknown; place: string } =>
    flags?.[key] === undefined ? { value: entry(key), place: where(key) } : { value: flags[key], place: `--${key}` };

  const base = entry("base") ?? {};
  if (typeof base !== "string" && !isKeyed(base)) {
    throw new InputError(`${where("base")}: this is not a scenario. Give its settings, or the path of its file.`);
  }
  const layers: Layer[] = [
    typeof base === "string" ? written.scenario(base) : { values: base, where: (key) => where("base", key), locate },
    { values: { seeds: entry("seeds") }, where },
  ];
  const fromFlags = flags?.settings ?? { values: {}, where };
  const axes = readAxes(entry("vary"), { where: (...inside) => where("vary", ...inside), locate }).map((axis) =>
    narrowed(axis, fromFlags),
  );
  const settings = await resolveSettings(...layers, fromFlags);
  const seeds = settings.seeds ?? DEFAULT_SEEDS;
  const runs = axes.reduce((product, { choices }) => product * choices.length, seeds);
  if (runs > MOST_RUNS) {
    const counts = `${runs.toLocaleString("en")} runs are more than ${MOST_RUNS.toLocaleString("en")}`;
    throw new InputError(`${where("vary")}: ${counts}. Vary fewer settings, or split the experiment.`);
  }
  const variants: Variant[] = [];
  for (const choices of combinations(axes)) {
    variants.push({ choices, job: await written.openJob(...layers, ...choices.map(({ layer }) => layer), fromFlags) });
  }

  const allLayers = [...layers, ...axes.flatMap(({ choices }) => choices.map(({ layer }) => layer)), fromFlags];
  const gives = (key: string): boolean =>
    allLayers.some(({ values }) => Object.keys(values).some((spelt) => matchKey(spelt, [key])));
  const implied = settings.oneShot || (gives("steps") && !gives("duration")) ? "discrete" : "continuous";
  const { value: givenMode = implied, place: modePlace } = chosen("mode");
  const mode = await oneOf(MODES).safeParseAsync(givenMode);
  if (!mode.success) throw new InputError(`${modePlace}: ${mode.error.issues[0].message}.`);
  if (settings.oneShot && mode.data !== "discrete") {
    throw new InputError(`${modePlace}: one-shot runs are in discrete steps. Give discrete, or remove oneShot.`);
  }
  if (mode.data !== "continuous" && variants.some(({ job }) => isTimed(job.settings))) {
    const cause = "the planner timed plans in seconds, so it cannot run in discrete steps";
    if (chosen("mode").value !== undefined && !settings.oneShot)
      throw new InputError(`${modePlace}: ${cause}. Give the mode continuous, or leave timed out.`);
    const [key, mend] = settings.oneShot ? ["oneShot", "Remove oneShot"] : ["steps", "Give `mode: continuous`"];
    throw new InputError(`${key}: it makes the mode discrete, and ${cause}. ${mend}, or leave timed out.`);
  }
  const empty = KEYS.filter((key) => values[spelling[key]] === null);
  const warnings = empty.map((key) => {
    return `${where(key)}: it has no value, and counts as left out${key === "seeds" ? `. The seeds are 1 to ${seeds}` : ""}.`;
  });
  return { base: settings, axes, ...contestOf(axes, chosen("baseline")), variants, seeds, mode: mode.data, warnings };
}

function isTimed(settings: Settings): boolean {
  return settings.planner === "timed" && !hasOwnPlanner(settings);
}

/** The list that holds the baseline is the one that is ranked. */
function contestOf(
  axes: readonly Axis[],
  { value, place }: { value: unknown; place: string },
): Pick<Experiment, "ranked" | "baseline"> {
  if (value === undefined) return { ranked: rankedAxis(axes) };
  const all = axes.flatMap(({ choices }) => choices.map(({ label }) => label));
  const given = String(value).trim();
  const baseline = all.includes(given)
    ? given
    : (all.find((label) => label.toLowerCase() === given.toLowerCase()) ?? given);
  const ranked = rankedAxis(axes.filter(({ choices }) => choices.some(({ label }) => label === baseline)));
  if (ranked) return { ranked, baseline };
  const labels = rankedAxis(axes)?.choices.map(({ label }) => `"${label}"`);
  const mend = labels ? `Give one of ${labels.join(", ")}` : "List two or more under `vary`";
  throw new InputError(`${place}: no entry that has a rival is labelled "${baseline}". ${mend}.`);
}

/** How the file spells each of an experiment's keys. */
function spellings(given: readonly string[], placeOf: (key: string) => string): Record<string, string> {
  const spelling: Record<string, string> = {};
  for (const spelt of given) {
    const key = matchKey(spelt, KEYS);
    if (key !== undefined && !(key in spelling)) {
      spelling[key] = spelt;
      continue;
    }
    const misplaced = matchKey(spelt, SETTING_KEYS) && `"${spelt}" is a setting. Put it under \`base\` or \`vary\``;
    const problem = key ? `"${key}" is given twice. Remove one` : (misplaced ?? unknownKey(spelt, KEYS));
    throw new InputError(`${placeOf(spelt)}${problem}${problem.endsWith("?") ? "" : "."}`);
  }
  return spelling;
}

/** A flag for a varied setting leaves one entry in its list. */
function narrowed(axis: Axis, { values, where }: Layer): Axis {
  const { name, choices } = axis;
  if (Object.hasOwn(values, name)) {
    const layer = { values: { [name]: values[name] }, where };
    return { name, choices: [{ label: labelOf(name, values[name]), keys: [name], layer }] };
  }
  const rivals = (key: string): string[] =>
    key === "plannerOptions" ? optionsOverruled(axis, values[key]) : [key, ...(RIVALS[key] ?? [])];
  const overruled = choices.flatMap(({ keys }) => keys.flatMap(rivals)).find((key) => key in values);
  if (overruled === undefined) return axis;
  throw new InputError(`${where(overruled)}: the list "${name}" sets this too. Remove the flag, or edit the list.`);
}

/** A flag may add an option beside those that a list sweeps. */
function optionsOverruled({ choices }: Axis, fromFlag: unknown): string[] {
  const listed = choices.flatMap(({ layer }) =>
    Object.entries(layer.values).flatMap(([spelt, value]) =>
      matchKey(spelt, ["plannerOptions"]) ? optionNames(value) : [],
    ),
  );
  return optionNames(fromFlag).some((name) => listed.includes(name)) ? ["plannerOptions"] : [];
}

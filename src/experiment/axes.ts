import { matchKey, unknownKey } from "../scenario/keys.js";
import type { Layer } from "../scenario/resolve.js";
import { SETTING_KEYS } from "../scenario/schema.js";
import { InputError } from "../site/input-error.js";

/** One entry in a list under `vary`: a value of that setting, or a label with any settings. */
export interface Choice {
  readonly label: string;
  readonly layer: Layer;
  /** The settings that it gives, as the schema spells them. */
  readonly keys: readonly string[];
}

/** One list under `vary`. */
export interface Axis {
  readonly name: string;
  readonly choices: readonly Choice[];
}

/** The file that `vary` is in. */
export interface Source {
  /** How a message names the place that these keys and indices lead to from `vary`. */
  where(...path: (string | number)[]): string;
  locate?(path: string): string;
}

const CANNOT_VARY: Readonly<Record<string, string>> = {
  seed: "every combination runs with the seeds 1 to N. Give `seeds: N` beside `vary`",
  seeds: "every combination needs the same seeds. Give `seeds: N` beside `vary`",
  oneShot: "one-shot and lifelong runs have no measure in common. Give it in `base`",
  requirements: "requirements do not change a run. Use `ddrsim validate` for them",
};

/** Settings that say the same thing as another. */
const SUBJECTS: Readonly<Record<string, string>> = { fleet: "robots", plannerCommand: "planner" };

/** The option that a list named `plannerOptions.NAME` sweeps. */
export function optionIn(axis: string): string | undefined {
  return /^planner[-_ ]?options\.(.+)$/i.exec(axis)?.[1];
}

/** What an entry with no label is called. */
export function labelOf(key: string, entry: unknown): string {
  if (key === "plannerCommand" && Array.isArray(entry)) return entry.join(" ");
  return typeof entry === "object" ? JSON.stringify(entry).replaceAll('"', "") : String(entry);
}

export function isKeyed(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function readAxes(vary: unknown, source: Source): Axis[] {
  if (vary === undefined || vary === null) return [];
  if (!isKeyed(vary)) {
    throw new InputError(`${source.where()}: lists of values are needed here, such as \`robots: [50, 100]\`.`);
  }
  const variedBy = new Map<string, string>();
  return Object.entries(vary).map(([spelt, given]) => {
    const refuse = (problem: string): InputError => new InputError(`${source.where(spelt)}: ${problem}.`);
    if (spelt === "mode") throw refuse("the mode is not a setting. Give `mode: both` beside `vary`");
    if (!Array.isArray(given) || given.length === 0) throw refuse("a list is needed. Give its values as [a, b, c]");
    const choices = given.map((entry, index) => readChoice(spelt, entry, index, source));
    const labels = choices.map(({ label }) => label);
    const twice = labels.find((label, index) => labels.indexOf(label) < index);
    if (twice !== undefined) throw refuse(`"${twice}" is listed twice. Remove one, or give each its own label`);
    for (const key of new Set(choices.flatMap(({ keys }) => keys))) {
      if (key in CANNOT_VARY) throw refuse(CANNOT_VARY[key]);
      // The later list would silently undo the earlier one.
      const subject = SUBJECTS[key] ?? (key === "plannerOptions" && optionIn(spelt) !== undefined ? spelt : key);
      const other = variedBy.get(subject) ?? spelt;
      if (other !== spelt) throw refuse(`${key} is also varied by "${other}". Vary it in one list`);
      variedBy.set(subject, spelt);
    }
    return { name: matchKey(spelt, SETTING_KEYS) ?? spelt, choices };
  });
}

function readChoice(axis: string, entry: unknown, index: number, { where, locate }: Source): Choice {
  const key = matchKey(axis, SETTING_KEYS);
  const place = where(axis, index);
  const option = optionIn(axis);
  if (option !== undefined) {
    const layer = { values: { plannerOptions: { [option]: entry } }, where: () => place };
    return { label: labelOf(option, entry), keys: ["plannerOptions"], layer };
  }
  if (isKeyed(entry) && "label" in entry) {
    const { label, ...values } = entry;
    if (typeof label === "object" || label === "") throw new InputError(`${place}: the label must be text. Give one.`);
    const keys = Object.keys(values).flatMap((spelt) => matchKey(spelt, SETTING_KEYS) ?? []);
    return { label: String(label), keys, layer: { values, where: (own) => where(axis, index, own), locate } };
  }
  if (isKeyed(entry) && (key === undefined || Object.keys(entry).some((own) => matchKey(own, SETTING_KEYS) === key))) {
    throw new InputError(`${place}: an entry with several settings needs a name. Add \`label: NAME\` to it.`);
  }
  if (key === undefined)
    throw new InputError(`${where(axis)}: ${unknownKey(axis, SETTING_KEYS).replace(/\w$/, "$&.")}`);
  return { label: labelOf(key, entry), keys: [key], layer: { values: { [key]: entry }, where: () => place, locate } };
}

/** Every way to take one choice from each axis. The last axis changes fastest. */
export function combinations(axes: readonly Axis[]): Choice[][] {
  return axes.reduce<Choice[][]>(
    (soFar, { choices }) => soFar.flatMap((taken) => choices.map((choice) => [...taken, choice])),
    [[]],
  );
}

/** The axis whose choices compete: the planner, or else the first that is not the size of the fleet. */
export function rankedAxis(axes: readonly Axis[]): Axis | undefined {
  const contested = axes.filter(({ choices }) => choices.length > 1);
  return (
    contested.find(({ choices }) =>
      choices.some(({ keys }) => keys.some((key) => (SUBJECTS[key] ?? key) === "planner")),
    ) ??
    contested.find(({ name }) => !["robots", "fleet", "map"].includes(name)) ??
    contested[0]
  );
}

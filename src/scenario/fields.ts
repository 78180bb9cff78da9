import * as z from "zod";
import { Ambiguous, hasDoubtfulMark, readNumber, twoReadings } from "./numbers.js";
import { readQuantity, readRate } from "./quantity.js";

/** What the schema knows of a setting beyond its type. Flags, help and the reference are all made from it. */
export interface SettingInfo {
  /** What the flag's value is called in help; none for a switch. */
  readonly value?: string;
  readonly help: string;
  /** The default, as it is shown. */
  readonly shown?: string;
  /** For a setting that can name a file: the words that do not. */
  readonly fileUnless?: readonly string[];
  /** What that file holds, if it may be other than plain text, such as a workbook. */
  readonly holds?: "map" | "table";
}

export const settingInfo: z.core.$ZodRegistry<SettingInfo> = z.registry<SettingInfo>();

/** What JSON a field takes, which zod cannot see through a transform: a JSON Schema, or the schemas that it hands on to. */
export const jsonForms: WeakMap<object, Record<string, unknown> | z.ZodType[]> = new WeakMap();

/** A schema that takes anything, and says that it expects `form`. */
export function expecting<Value>(form: Record<string, unknown> | z.ZodType[]): z.ZodType<Value, Value> {
  const schema = z.custom<Value>();
  jsonForms.set(schema, form);
  return schema;
}

export function setting<Schema extends z.ZodType>(schema: Schema, info: SettingInfo): Schema {
  settingInfo.add(schema as z.ZodType, info);
  return schema;
}

/** A value as people type it: flags give text, and files give either. */
export type Typed<Value> = z.ZodType<Value, Value | string>;

/** A field that `read` turns into its value, or into undefined if it is not `expected`. */
export function field<Value>(
  expected: string,
  read: (given: unknown) => Value | undefined | Promise<Value | undefined>,
  form: Record<string, unknown> = { type: ["number", "string"] },
): Typed<Value> {
  return expecting<Value | string>({ description: expected, ...form }).transform(async (given, context) => {
    let problem = `does not fit. Give ${expected}`;
    try {
      const value = await read(given);
      if (value !== undefined) return value;
    } catch (error) {
      if (!(error instanceof Ambiguous)) throw error;
      problem = error.message;
    }
    const message =
      given === undefined || given === null
        ? `a value is missing. Give ${expected}`
        : `${JSON.stringify(given).slice(0, 80)} ${problem}`;
    context.addIssue({ code: "custom", message });
    return z.NEVER;
  });
}

/** A quantity from `least` to `most`, in `unit`. `examples` show what may be typed. */
export function quantity(noun: string, unit: string, least: number, most: number, examples: string): Typed<number> {
  return field(`${noun} from ${least} to ${most} ${unit}, such as ${examples}`, async (given) => {
    const value = typeof given === "string" ? await readQuantity(given, unit) : given;
    if (typeof value !== "number") return undefined;
    // 1,200 m/s is beyond any robot, and 1.2 m/s would be a guess.
    if (value > most && value <= most * 1000 && hasDoubtfulMark(String(given), ",")) throw twoReadings(String(given));
    const hint = unit === "m" && value > most && !Number.isNaN(readNumber(given)) && smallerUnit(value, most);
    if (hint && most <= 1000) throw new Ambiguous(`is more than ${most} m. ${hint}`);
    return value >= least && value <= most ? value : undefined;
  });
}

/** Advice for a length that would be at most `most` metres if its number were of a smaller unit; otherwise empty. */
export function smallerUnit(length: number, most: number): string {
  const unit = length < 10 || length / 1000 > most ? undefined : length < 200 && length / 100 <= most ? "cm" : "mm";
  return unit ? `A bare number is in metres: did you mean ${length}${unit}?` : "";
}

/** Tasks or orders per second. */
export function rate(): Typed<number> {
  return field("tasks in a unit of time, such as 6000/h or 1.5/s", async (given) => {
    const value = typeof given === "string" ? await readRate(given) : given;
    return typeof value === "number" && value >= 0 && value <= 1e9 ? value : undefined;
  });
}

/** A number with no unit. */
export function plainNumber(expected: string, least: number, most: number): Typed<number> {
  return field(expected, (given) => {
    if (hasDoubtfulMark(String(given), ",")) throw twoReadings(String(given));
    const value = readNumber(given);
    return value >= least && value <= most ? value : undefined;
  });
}

export const YEAR = 365 * 24 * 3600;

export const seconds = (least: number, most: number = YEAR): Typed<number> =>
  quantity("a time", "s", least, most, "30s, 90min or 8h");
export const metres = (least: number): Typed<number> => quantity("a length", "m", least, 1000, "0.9m or 90cm");
export const speed = (): Typed<number> => quantity("a speed", "m/s", 0.001, 100, "2m/s or 200cm/s");
export const acceleration = (): Typed<number> => quantity("an acceleration", "m/s^2", 0.001, 10_000, "2m/s^2");
export const turnSpeed = (): Typed<number> => quantity("a turn speed", "deg/s", 0.1, 1e6, "120deg/s or 2rad/s");
export const turnAcceleration = (): Typed<number> => quantity("a turn acceleration", "deg/s^2", 0.1, 1e8, "240deg/s^2");

export function wholeNumber(least: number, most: number): Typed<number> {
  return field(`a whole number from ${least} to ${most}`, (given) => readWhole(given, least, most));
}

export function isUnlimited(given: unknown): boolean {
  return /^(inf|infinity|∞)$/i.test(String(given).trim());
}

/** A whole number, or `inf` for no limit. */
export function limit(least: number): Typed<number | "inf"> {
  return field(`a whole number from ${least}, or inf`, (given) =>
    isUnlimited(given) ? "inf" : readWhole(given, least, 1e9),
  );
}

/** A number from 0 to 1, or a percentage. */
export function share(): Typed<number> {
  return field("a share from 0 to 1, such as 0.2 or 20%", (given) => {
    const [number, percent] = String(given)
      .trim()
      .split(/(%|per ?cent)$/i);
    const value = readNumber(number) / (percent ? 100 : 1);
    return value >= 0 && value <= 1 ? value : undefined;
  });
}

/** One of a few words, in any letter case. */
export function oneOf<const Word extends string>(words: readonly Word[]): z.ZodType<Word, Word> {
  const read = (given: unknown): Word | undefined => words.find((word) => word === String(given).trim().toLowerCase());
  return field(`one of ${words.join(", ")}`, read, { enum: words }) as z.ZodType<Word, Word>;
}

/** The path of a file, or one of a few words. */
export function fileOr(words: readonly string[] = []): Typed<string> {
  return field(`${words.map((word) => `${word}, `).join("")}${words.length ? "or " : ""}the path of a file`, (given) =>
    typeof given === "string" && given !== ""
      ? (words.find((word) => word === given.toLowerCase()) ?? given)
      : undefined,
  );
}

export function onOrOff(): Typed<boolean> {
  const read = (given: unknown): boolean | undefined => {
    const word = String(given).trim().toLowerCase();
    return ["true", "yes", "on"].includes(word) ? true : ["false", "no", "off"].includes(word) ? false : undefined;
  };
  return field("true or false", read, { type: "boolean" });
}

function readWhole(given: unknown, least: number, most: number): number | undefined {
  if (typeof given === "string" && hasDoubtfulMark(given, ".")) {
    throw new Ambiguous(`is ambiguous, as its point may separate thousands. Write ${given.replace(".", "")}`);
  }
  const value = readNumber(given);
  return Number.isInteger(value) && value >= least && value <= most ? value : undefined;
}

import * as z from "zod";
import { nearestWord } from "../site/input-error.js";
import { expecting } from "./fields.js";

/** The known key that `given` spells: `max-speed`, `max_speed` and `MaxSpeed` are all `maxSpeed`. */
export function matchKey(given: string, known: readonly string[]): string | undefined {
  const bare = given.replace(/[-_\s]/g, "").toLowerCase();
  return known.find((key) => key.toLowerCase() === bare);
}

/** The cause and the mend for a key that is not known. */
export function unknownKey(given: string, known: readonly string[]): string {
  const nearest = nearestWord(given, known);
  const otherwise = known.length > 15 ? "Remove it; --help lists the settings" : `Use ${known.join(", ")}`;
  return `"${given}" is not a known key. ${nearest ? `Did you mean "${nearest}"?` : otherwise}`;
}

/** An object with these keys and no others, however they are spelt. */
export function keyed<Shape extends z.ZodRawShape>(
  shape: Shape,
): z.ZodType<z.output<z.ZodObject<Shape>>, z.input<z.ZodObject<Shape>>> {
  const known = Object.keys(shape);
  const respell = (given: unknown, context: z.core.$RefinementCtx): unknown => {
    if (typeof given !== "object" || given === null || Array.isArray(given)) {
      context.addIssue({ code: "custom", message: `keys and values are needed here. Use ${known.join(", ")}` });
      return given;
    }
    const values: Record<string, unknown> = {};
    for (const [spelt, value] of Object.entries(given)) {
      const key = matchKey(spelt, known);
      if (key === undefined) context.addIssue({ code: "custom", message: unknownKey(spelt, known) });
      else if (key in values) context.addIssue({ code: "custom", message: `"${key}" is given twice. Remove one` });
      else values[key] = value;
    }
    return values;
  };
  return z.preprocess(respell, z.object(shape)) as z.ZodType<z.output<z.ZodObject<Shape>>, z.input<z.ZodObject<Shape>>>;
}

/** Parses with the schema for the value's own form, so that an error is that schema's. */
export function either<Text extends z.ZodType, List extends z.ZodType = never, Keys extends z.ZodType = never>(forms: {
  text: Text;
  list?: List;
  keys?: Keys;
}): z.ZodType<z.output<Text | List | Keys>, z.input<Text | List | Keys>> {
  const { text, list, keys } = forms;
  return expecting<z.input<Text | List | Keys>>(Object.values(forms)).transform(async (given, context) => {
    const schema = Array.isArray(given) ? (list ?? keys) : typeof given === "object" ? (keys ?? list) : text;
    const parsed = await (schema ?? text).safeParseAsync(given);
    if (parsed.success) return parsed.data;
    for (const { message, path } of parsed.error.issues) context.addIssue({ code: "custom", message, path });
    return z.NEVER;
  });
}

import * as z from "zod";
import { isRecord } from "../../formats/document.js";
import { HEADING_NAMES } from "../../site/grid.js";
import { nameKey, tidyName } from "../../site/places.js";
import { expecting, field, fileOr, oneOf, onOrOff, quantity, seconds, setting, share, speed } from "../fields.js";
import { either, keyed } from "../keys.js";
import { structured } from "../structured.js";
import { span } from "./faults.js";

const position = quantity("a position", "m", -1e8, 1e8, "4.5 or 450cm");
const pair = (meaning: string): z.ZodType<number[], (number | string)[]> =>
  z.array(position, `give ${meaning}`).length(2, `two numbers are needed here. Give ${meaning}`);
const extent = either({ text: position, list: pair("[from, to]") });

/** A bare number up to 1 is a share, like `dwellSpread`. */
const spread = field<{ share: number } | { seconds: number }>(
  "a share such as 20%, or a time such as 3s",
  async (given) => {
    const [part, time] = [(await share().safeParseAsync(given)).data, (await seconds(0).safeParseAsync(given)).data];
    return part !== undefined ? { share: part } : time !== undefined ? { seconds: time } : undefined;
  },
) as unknown as z.ZodType<{ share: number } | { seconds: number }, number | string>;

const variedService = keyed({ mean: seconds(0), spread: spread.optional() })
  .transform(({ mean, spread = { share: 0 } }) => ({
    mean,
    spread: "share" in spread ? spread.share : spread.seconds && spread.seconds / mean,
  }))
  .refine(({ spread }) => spread <= 1, "the spread is more than the mean. Lower it");

const placeEntry = keyed({
  row: span().optional(),
  col: span().optional(),
  x: extent.optional(),
  y: extent.optional(),
  blocked: onOrOff().optional(),
  oneWay: oneOf(HEADING_NAMES).optional(),
  maxSpeed: speed().optional(),
  service: either({ text: seconds(0), keys: variedService }).optional(),
  pooled: onOrOff().optional(),
  parking: onOrOff().optional(),
  charger: onOrOff().optional(),
})
  .refine(
    ({ row, col, x, y }) => (row ?? col) === undefined || (x ?? y) === undefined,
    "it is given both in cells and in metres. Keep row and col, or x and y",
  )
  .refine(
    ({ blocked, service, oneWay, maxSpeed, pooled, parking, charger }) =>
      !blocked || ((service ?? oneWay ?? maxSpeed) === undefined && !(pooled || parking || charger)),
    "it is blocked, so no robot can use it. Remove blocked, or its other keys",
  );

export type PlaceEntry = z.output<typeof placeEntry>;

type GivenPlaces = Record<string, z.input<typeof placeEntry> | null> | string;

const places = expecting<GivenPlaces>([z.record(z.string(), placeEntry), z.string()]).transform(
  async (given, context) => {
    const refuse = (message: string, ...path: PropertyKey[]): void =>
      context.addIssue({ code: "custom", message, path });
    const entries = structured(given);
    if (!isRecord(entries)) {
      refuse('names with their entries are needed here, such as {"Rack": {"blocked": true}}');
      return z.NEVER;
    }
    const parsed = new Map<string, [string, PlaceEntry]>();
    for (const [name, entry] of Object.entries(entries)) {
      const { data, error } = await placeEntry.safeParseAsync(entry ?? {});
      for (const { message, path } of error?.issues ?? []) refuse(message, name, ...path);
      if (nameKey(name) === "") refuse("a place has no name. Give it one");
      if (parsed.has(nameKey(name))) refuse("it is given twice, as names ignore case. Remove one", name);
      if (data) parsed.set(nameKey(name), [tidyName(name), data]);
    }
    return Object.fromEntries(parsed.values());
  },
);

const offsetText = field<number[]>("two lengths, such as 0.25,0.5", async (given) => {
  const lengths = String(given).replace(/[[\]()"]/g, "");
  return (await pair("x,y").safeParseAsync(lengths.split(lengths.includes(";") ? ";" : ","))).data;
});

/** What is laid over the map. */
export const siteSettings = {
  places: setting(places.optional(), {
    value: "JSON",
    help: "named cells that are blocked, one-way or slow, or where robots stop",
  }),
  keepout: setting(fileOr().optional(), {
    value: "FILE",
    help: "the YAML of a Nav2 keepout mask, for a ROS map",
    fileUnless: [],
    holds: "map",
  }),
  speedMask: setting(fileOr().optional(), {
    value: "FILE",
    help: "the YAML of a Nav2 speed mask, for a ROS map",
    fileUnless: [],
    holds: "map",
  }),
  gridOffset: setting(either({ text: offsetText, list: pair("[x, y]") }).optional(), {
    value: "X,Y",
    help: "how far the grid starts from the bottom-left corner of a ROS map's image",
    shown: "0,0",
  }),
};

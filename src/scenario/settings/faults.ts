import * as z from "zod";
import { LIMITS } from "../../site/limits.js";
import { field, oneOf, plainNumber, seconds, setting, share, type Typed, wholeNumber } from "../fields.js";
import { either, keyed } from "../keys.js";

const isNone = (given: unknown): boolean => /^none$/i.test(String(given).trim());

const ticks = (): Typed<number> => wholeNumber(1, 1e6);
const ratio = plainNumber("a number from 0", 0, Infinity);

/** The League's own keys, with its problem's `agentCounter` among them. */
const leagueDelays = keyed({
  seed: wholeNumber(0, 2 ** 32 - 1).default(0),
  pDelay: share(),
  minDelay: ticks(),
  maxDelay: ticks(),
  eventModel: oneOf(["bernoulli", "poisson"]).default("bernoulli"),
  durationModel: oneOf(["uniform", "gaussian"]).default("uniform"),
  gaussMeanRatio: share().default(0.5),
  gaussStdRatio: ratio.default(0.22),
  agentCounter: ticks().default(10),
}).refine(({ minDelay, maxDelay }) => minDelay <= maxDelay, "maxDelay is less than minDelay. Swap them");

export type LeagueDelays = z.output<typeof leagueDelays>;

const leagueDelayText = field<LeagueDelays | "none">(
  'none, or JSON such as {"pDelay":0.01,"minDelay":1,"maxDelay":4}',
  async (given) => {
    if (isNone(given)) return "none";
    try {
      return await leagueDelays.parseAsync(JSON.parse(String(given)));
    } catch {
      return undefined;
    }
  },
);

const interval = field<number | "none">("a time from 0.01 s, such as 30s or 5min, or none", async (given) =>
  isNone(given) ? "none" : (await seconds(0.01).safeParseAsync(given)).data,
);

/** What makes robots late. These apply to any plan, made here or not. */
export const delaySettings = {
  stopInterval: setting(interval.optional(), {
    value: "TIME",
    help: "mean time between one robot's random stops",
    shown: "none",
  }),
  stopDuration: setting(seconds(0).default(5), { value: "TIME", help: "how long a random stop lasts", shown: "5 s" }),
  delayConfig: setting(either({ text: leagueDelayText, keys: leagueDelays }).optional(), {
    value: "JSON|none",
    help: "random stops as a League problem gives them, in ticks",
  }),
  speedSpread: setting(
    share()
      .refine((spread) => spread < 1, "a robot could have no speed at all. Give less than 100%")
      .optional(),
    { value: "SHARE", help: "each robot's top speed is lower by a random share, up to this", shown: "0" },
  ),
  dwellSpread: setting(share().optional(), {
    value: "SHARE",
    help: "each dwell is longer or shorter by a random share, up to this",
    shown: "0",
  }),
  messageLatency: setting(seconds(0, 600).optional(), {
    value: "TIME",
    help: "time for a message between robot and server, one way",
    shown: "0 s",
  }),
};

/** The first and last row or column of a value such as `7` or `7-12`. */
export function spanOf(given: number | string): [first: number, last: number] {
  const ends = String(given).split("-").map(Number);
  return [Math.min(...ends), Math.max(...ends)];
}

export const span = (): Typed<number | string> =>
  field("a number such as 7, or a range such as 7-12", (given) => {
    const text = String(given)
      .replace(/\s/g, "")
      .replace(/–|\.\./, "-");
    return /^\d{1,6}$/.test(text) ? Number(text) : /^\d{1,6}-\d{1,6}$/.test(text) ? text : undefined;
  });

/** Without a duration, an event lasts for good. */
const timing = { start: seconds(0).default(0), duration: seconds(0.001).optional() };

const breakdown = keyed({
  robot: wholeNumber(0, LIMITS.robots).optional(),
  row: span().optional(),
  col: span().optional(),
  ...timing,
}).refine(
  ({ robot, row, col }) => (row === undefined ? col === undefined && robot !== undefined : col !== undefined),
  "it does not say who breaks down. Give a robot, or a row and a col",
);
const closure = keyed({ row: span(), col: span(), ...timing });

/** A list of events, or their short form: `3@10min+5min` for a robot and `(4,7-12)@10min` for cells. */
function events<Event extends z.ZodType>(
  event: Event,
  example: string,
): z.ZodType<z.output<Event>[], z.input<Event>[] | string> {
  const list = z.array(event, "a list is needed here. Start each entry with a dash");
  const text = field<z.output<Event>[]>(`none, or a list such as ${example}`, async (given) => {
    if (isNone(given)) return [];
    const entries = String(given)
      .split(/[,;](?![^(]*\))/)
      .map((entry) => /^(?:(\d+)|\(([^,]+),([^,]+)\))\s*(?:@([^+]+))?(?:\+(.+))?$/.exec(entry.trim()));
    const values = entries.map((parts) => {
      const named = ["robot", "row", "col", "start", "duration"].map((key, i) => [key, parts?.[i + 1]]);
      return Object.fromEntries(named.filter(([, value]) => value !== undefined));
    });
    return (await list.safeParseAsync(values)).data;
  });
  return either({ text, list }) as ReturnType<typeof events<Event>>;
}

/** Faults that the planner must route round. */
export const eventSettings = {
  breakdowns: setting(events(breakdown, "3@10min+5min,(4,7)@1h").optional(), {
    value: "ROBOT@START+DURATION,…",
    help: "robots that break down; (ROW,COL) picks the first to come there; for good without a duration",
  }),
  closures: setting(events(closure, "(4,7)@10min+5min,(4,7-12)@1h").optional(), {
    value: "(ROW,COL)@START+DURATION,…",
    help: "cells that close; a row or column may be a range, such as 7-12; for good without a duration",
  }),
};

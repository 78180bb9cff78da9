import type * as z from "zod";
import { field, metres, rate, seconds, setting, share, type Typed, wholeNumber } from "../fields.js";
import { keyed } from "../keys.js";
import { readNumber } from "../numbers.js";

const MOST_SEEDS = 10_000;

/** N, or the seeds 1 to N as a list or a range. */
const seedCount = field<number>(
  `a whole number N from 1 to ${MOST_SEEDS}, for the seeds 1 to N`,
  async (given) => {
    const text = String(given)
      .replace(/^\[|\]$/g, "")
      .trim();
    const range = /^1 ?(?:-|–|\.\.|to) ?(\d+)$/.exec(text)?.[1];
    const list = text
      .split(/[\s,;]+/)
      .map(Number)
      .sort((a, b) => a - b);
    if (list.length <= MOST_SEEDS && list.every((seed, i) => seed === i + 1)) return list.length;
    return Array.isArray(given) ? undefined : (await wholeNumber(1, MOST_SEEDS).safeParseAsync(range ?? given)).data;
  },
  { type: ["number", "string", "array"] },
);

/** For the commands that repeat a run. */
export const seedSettings = {
  seeds: setting(seedCount.optional(), { value: "N", help: "repeat with the seeds 1 to N" }),
};

function percentile(): Typed<number> {
  return field("a percentile from 1 to 100, such as 95", (given) => {
    const value = readNumber(String(given).replace(/^p|(%|th)$/gi, ""));
    return value >= 1 && value <= 100 ? value : undefined;
  });
}

/** The keys under `requirements`. Each is a flag of `validate`. */
export const requirementSettings = {
  minThroughput: setting(rate().optional(), {
    value: "RATE",
    help: "the least throughput over a whole run, such as 6000/h; a bare number is per second",
  }),
  minWindowThroughput: setting(rate().optional(), {
    value: "RATE",
    help: "the least throughput in any window of a run",
  }),
  throughputWindow: setting(seconds(0.001).optional(), {
    value: "TIME",
    help: "the length of that window",
    shown: "15 min",
  }),
  maxTaskTime: setting(seconds(0.001).optional(), {
    value: "TIME",
    help: "the longest that any task may take, finished or not",
  }),
  maxPercentileTaskTime: setting(seconds(0.001).optional(), {
    value: "TIME",
    help: "the longest that a percentile of the completed tasks and unfinished orders may take",
  }),
  taskPercentile: setting(percentile().optional(), { value: "N", help: "that percentile", shown: "95" }),
  minOnTime: setting(share().optional(), {
    value: "SHARE",
    help: "the least share of the orders with a due time that must be delivered by then",
  }),
  minClearance: setting(metres(0).optional(), { value: "LENGTH", help: "the least gap between two robots" }),
};

const requirements = keyed(requirementSettings);

/** In tasks per second, seconds and metres. */
export type Requirements = z.output<typeof requirements>;

export const validationSettings = {
  ...seedSettings,
  requirements: setting(requirements.optional(), { help: "what `validate` demands of every seed" }),
};

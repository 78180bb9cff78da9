import type * as z from "zod";
import { field, metres, seconds, setting, type Typed, wholeNumber } from "../fields.js";
import { keyed } from "../keys.js";
import { readQuantity } from "../quantity.js";

/** For the commands that repeat a run. The others accept it in a scenario, and run `seed` alone. */
export const seedSettings = {
  seeds: setting(wholeNumber(1, 10_000).optional(), { value: "N", help: "repeat with the seeds 1 to N" }),
};

/** Tasks per second. */
function taskRate(): Typed<number> {
  return field("tasks in a unit of time, such as 6000/h or 1.5/s", async (given) => {
    const text = String(given).replace(/\s*(?:tasks?)?\s*(?:\/|\bper\b)\s*/i, "/");
    const rate = typeof given === "string" ? await readQuantity(text, "s^-1") : given;
    return typeof rate === "number" && rate >= 0 && rate <= 1e9 ? rate : undefined;
  });
}

function percentile(): Typed<number> {
  return field("a percentile from 1 to 100, such as 95", (given) => {
    const value = Number(String(given).replace(/%$/, ""));
    return value >= 1 && value <= 100 ? value : undefined;
  });
}

/** The keys under `requirements`. Each is a flag of `validate`. */
export const requirementSettings = {
  minThroughput: setting(taskRate().optional(), {
    value: "RATE",
    help: "the least throughput over a whole run, such as 6000/h; a bare number is per second",
  }),
  minWindowThroughput: setting(taskRate().optional(), {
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
    help: "the longest that a percentile of the completed tasks may take",
  }),
  taskPercentile: setting(percentile().optional(), { value: "N", help: "that percentile", shown: "95" }),
  minClearance: setting(metres(0).optional(), { value: "LENGTH", help: "the least gap between two robots" }),
};

const requirements = keyed(requirementSettings);

/** In tasks per second, seconds and metres. */
export type Requirements = z.output<typeof requirements>;

export const validationSettings = {
  ...seedSettings,
  requirements: setting(requirements.optional(), { help: "what `validate` demands of every seed" }),
};

import { onOrOff, setting, wholeNumber } from "../fields.js";

export const MOST_STEPS = 10_000_000;

/** A run in continuous time does not read these. */
export const discreteSettings = {
  steps: setting(wholeNumber(1, MOST_STEPS).optional(), {
    value: "N",
    help: "steps to plan; in one-shot, the most",
    shown: "1,000; in one-shot, 1,000 or five times the longest trip",
  }),
  oneShot: setting(onOrOff().optional(), { help: "give each robot one goal, where it stays" }),
};

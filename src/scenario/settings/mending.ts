import { onOrOff, setting } from "../fields.js";

/** Only `check` reads these. */
export const mendingSettings = {
  repair: setting(onOrOff().optional(), { help: "take the rings out of a checked plan, so that robots can drive it" }),
  reorder: setting(onOrOff().optional(), {
    help: "change who passes first in a checked plan, so that robots wait less",
  }),
};

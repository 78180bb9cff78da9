import { metres, oneOf, seconds, setting } from "../fields.js";
import { PROFILE_NAMES } from "../profiles.js";

/** How robots are given authority. These apply to any plan, made here or not. */
export const executionSettings = {
  profile: setting(oneOf(PROFILE_NAMES).default("default"), {
    value: PROFILE_NAMES.join("|"),
    help: "a set of robot and execution defaults",
    shown: "default",
  }),
  margin: setting(metres(0).optional(), {
    value: "LENGTH",
    help: "room that the gates keep between robots, beyond their diameter",
    shown: "0; with physics, twice the tracking error expected",
  }),
  authority: setting(metres(0.01).optional(), {
    value: "LENGTH",
    help: "the most authority that a robot may hold",
    shown: "its braking distance and two cells",
  }),
  stopAuthority: setting(metres(0).optional(), {
    value: "LENGTH",
    help: "how much of that authority each quarter turn or dwell on the way takes up",
    shown: "0",
  }),
  pollPeriod: setting(seconds(0, 600).optional(), {
    value: "TIME",
    help: "robots ask for authority this often; under 1 ms, it is sent as soon as it grows",
    shown: "0",
  }),
};

export const runSettings = {
  duration: setting(seconds(0.001).default(3600), { value: "TIME", help: "simulated time", shown: "1 h" }),
  warmUp: setting(seconds(0).optional(), {
    value: "TIME",
    help: "time at the start that is left out of every figure",
    shown: "0",
  }),
  replanPeriod: setting(seconds(0.01, 600).default(1), { value: "TIME", help: "time between plans", shown: "1 s" }),
};

import { field, metres, oneOf, seconds, setting } from "../fields.js";

const LONGEST_LATENCY = 600;

const latency = field<number | "measured">(
  `a time up to ${LONGEST_LATENCY} s, such as 0.5s, or the word measured`,
  async (given) =>
    /^measured$/i.test(String(given).trim())
      ? "measured"
      : (await seconds(0, LONGEST_LATENCY).safeParseAsync(given)).data,
);

/** When the planner is called, how long it takes, and what is done when it fails. */
export const replanningSettings = {
  invocation: setting(oneOf(["periodic", "on-demand"]).default("periodic"), {
    value: "periodic|on-demand",
    help: "plan each period, or when a robot is about to run out of moves",
    shown: "periodic",
  }),
  lookahead: setting(metres(0).optional(), {
    value: "LENGTH",
    help: "how much of each route the commit cut keeps in any case",
    shown: "enough to cover the planner's latency",
  }),
  plannerLatency: setting(latency.default(0), {
    value: "TIME|measured",
    help: "time until a plan arrives; measured takes the planner's wall time, and does not repeat",
    shown: "0 s",
  }),
  plannerTimeout: setting(seconds(0, LONGEST_LATENCY).optional(), {
    value: "TIME",
    help: "the latency past which a plan is given up for the fail policy's",
  }),
  failPolicy: setting(oneOf(["pibt", "guided-pibt", "lra"]).default("pibt"), {
    value: "pibt|guided-pibt|lra",
    help: "what plans when the planner fails or is late",
    shown: "pibt",
  }),
};

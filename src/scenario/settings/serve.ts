import { field, onOrOff, setting, wholeNumber } from "../fields.js";

const ASSIGNERS = ["windowed", "one-goal", "distinct-one-goal"] as const;

/** LSMART's manual spells these with hyphens, and its server with underscores. */
const assigner = field(`one of ${ASSIGNERS.join(", ")}`, (given) =>
  ASSIGNERS.find((name) => name === String(given).trim().toLowerCase().replaceAll("_", "-")),
);

export const SERVE_DEFAULTS = { taskAssigner: "windowed", planningWindow: 10, stopOnCongestion: false } as const;

/** How a planner client is dealt with. The other commands accept these in a scenario, and have no use for them. */
export const serveSettings = {
  taskAssigner: setting(assigner.optional(), {
    value: ASSIGNERS.join("|"),
    help: "which goals a client is told of",
    shown: SERVE_DEFAULTS.taskAssigner,
  }),
  planningWindow: setting(wholeNumber(1, 1000).optional(), {
    value: "N",
    help: "the steps that a robot's goals outlast, with the windowed assigner",
    shown: String(SERVE_DEFAULTS.planningWindow),
  }),
  stopOnCongestion: setting(onOrOff().optional(), { help: "end the run when a client reports congestion" }),
};

import { GUIDANCE_PARTS, type GuidancePart } from "../../planners/guidance/guidance-parts.js";
import { field, fileOr, limit, oneOf, seconds, setting, wholeNumber } from "../fields.js";
import { Ambiguous } from "../numbers.js";
import { ownPlannerSettings, PROGRAM } from "./own-planner.js";

const PLANNER_NAMES = ["md-pibt", "timed", "epibt", "pibt"] as const;
const GUIDANCE_WORDS = ["auto", "none"] as const;

const plannerName = field(`${PLANNER_NAMES.join(", ")}, or the path of a .js or .mjs module`, (given) => {
  const text = String(given);
  if (text === PROGRAM) return PROGRAM;
  if (/\.(py|sh|jl|rb|jar|exe)$/i.test(text)) {
    const command = text.endsWith(".py") && !text.includes(" ") ? `python3 ${text}` : text;
    throw new Ambiguous(
      `is no module, but a program. Give --planner-command "${command}", or plannerCommand in a file`,
    );
  }
  return /\.[cm]?[jt]s$/i.test(text) ? text : PLANNER_NAMES.find((name) => name === text.trim().toLowerCase());
});

const guidanceParts = field<GuidancePart[]>(
  `a list of any of ${GUIDANCE_PARTS.join(", ")}`,
  (given) => {
    const words =
      String(given)
        .toLowerCase()
        .match(/[^\s,]+/g) ?? ([] as string[]);
    const parts = GUIDANCE_PARTS.filter((part) => words.includes(part));
    return parts.length === new Set(words).size ? parts : undefined;
  },
  { type: ["array", "string"] },
);

/** What is left out here depends on the planner and the fleet: see `withPlannerDefaults`. */
export const plannerSettings = {
  planner: setting(plannerName.default("md-pibt"), {
    value: "md-pibt|timed|epibt|pibt|./module.js",
    help: "the planner",
    shown: "md-pibt",
    fileUnless: [...PLANNER_NAMES, PROGRAM],
  }),
  ...ownPlannerSettings,
  model: setting(oneOf(["rotation", "pebble"]).optional(), {
    value: "rotation|pebble",
    help: "whether a turn takes the planner a step",
    shown: "rotation; pebble for pibt",
  }),
  window: setting(wholeNumber(1, 6).optional(), {
    value: "N",
    help: "w, the steps in a candidate path",
    shown: "3; 4 with lns; 1 for pibt with pebbles",
  }),
  execute: setting(wholeNumber(1, 6).default(1), { value: "N", help: "h, the steps taken from each call", shown: "1" }),
  attempts: setting(limit(1).optional(), {
    value: "N",
    help: "R, the attempts after which a robot keeps its safe path",
    shown: "100; 1 for pibt",
  }),
  maxBumps: setting(limit(0).optional(), {
    value: "N|inf",
    help: "C, the robots that one path may bump",
    shown: "1; inf for md-pibt with large robots",
  }),
  findMode: setting(oneOf(["pibt", "epibt"]).optional(), {
    value: "pibt|epibt",
    help: "m, which robots may be bumped",
    shown: "epibt; pibt for pibt",
  }),
  priority: setting(oneOf(["sd", "let"]).optional(), {
    value: "sd|let",
    help: "p, shortest distance or longest elapsed time first",
    shown: "sd; let for pibt and one-shot",
  }),
  queueOrder: setting(oneOf(["stack", "fifo", "priority"]).default("stack"), {
    value: "stack|fifo|priority",
    help: "the order in which bumped robots are planned",
    shown: "stack",
  }),
  parent: setting(oneOf(["latest", "earliest", "lowest-priority"]).default("latest"), {
    value: "latest|earliest|lowest-priority",
    help: "which parent plans again when a robot finds no path",
    shown: "latest",
  }),
  rings: setting(oneOf(["auto", "allow", "avoid"]).default("auto"), {
    value: "auto|allow|avoid",
    help: "whether plans may hold rings; auto avoids those that the robots cannot drive",
    shown: "auto",
  }),
  lns: setting(limit(0).default(0), {
    value: "N|inf",
    help: "rounds of improvement over the fleet in each call; inf uses up the time budget, and does not repeat",
    shown: "0",
  }),
  timeBudget: setting(seconds(1e-6).optional(), {
    value: "TIME",
    help: "wall time for a call, past which unplanned robots keep their safe paths; such a run may not repeat",
  }),
  guidance: setting(fileOr(GUIDANCE_WORDS).optional(), {
    value: "auto|none|FILE",
    help: "the costs that steer robots",
    shown: "auto for md-pibt, with only passing and metering in one-shot with only small robots; else none",
    fileUnless: GUIDANCE_WORDS,
  }),
  guidanceOff: setting(guidanceParts.optional(), {
    value: "PART,…",
    help: `parts of auto guidance to switch off: ${GUIDANCE_PARTS.join(", ")}`,
  }),
};

import { fileError } from "../../site/input-error.js";
import { looksLikeDocument, readDocument } from "../document.js";
import { firstLine, quoted, type TextFile } from "../text.js";
import { readLacam } from "./lacam.js";
import { readLeagueOutput } from "./league.js";
import { readSchedule, type StartFinder } from "./libmrp.js";
import { readPaths } from "./paths.js";
import type { WrittenPlan } from "./written-plan.js";

const KNOWN = "a paths.txt, SMART, LaCAM, libMultiRobotPlanning or League of Robot Runners plan";
const SIMPLEST = 'The first has a line of (row,col) cells for each robot, such as "Agent 0: (1,0)->(1,1)"';

/** Reads a plan in any known format, telling which from the content. */
export function readPlan(file: TextFile, startOf: StartFinder = () => undefined): WrittenPlan {
  const { number, text } = firstLine(file, KNOWN);
  const numbered = /^\d+\s*:/.test(text);
  if (/^(agent|robot)[\s_]*\d+\s*:/i.test(text) || (numbered && /->|→/.test(text))) return readPaths(file);
  if (numbered || /^[a-z][\w -]{0,80}=/i.test(text)) return readLacam(file);
  if (looksLikeDocument(text)) {
    const document = readDocument(file);
    const has = (key: string): boolean => document.get(key) !== undefined;
    if (has("schedule")) return readSchedule(file.name, document, startOf);
    if (["actualPaths", "actionModel", "numTaskFinished"].some(has)) return readLeagueOutput(file.name, document);
    throw fileError(file.name, number, "this is not a plan: it has no schedule or actualPaths", `Give ${KNOWN}`);
  }
  throw fileError(file.name, number, `${quoted(text)} does not start a plan`, `Give ${KNOWN}. ${SIMPLEST}`);
}

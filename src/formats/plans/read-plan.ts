import { fileError } from "../../site/input-error.js";
import { looksLikeDocument, readDocument } from "../document.js";
import { firstLine, KEY_AND_VALUE, quoted, type TextFile } from "../text.js";
import { readLacam } from "./lacam.js";
import { readLeagueOutput } from "./league.js";
import { readSchedule } from "./libmrp.js";
import { readPaths } from "./paths.js";
import { readRhcrPaths } from "./rhcr.js";
import { readTrackerPlan, TRACKER_HEADER } from "./tracker.js";
import type { PlanSite, WrittenPlan } from "./written-plan.js";

const KNOWN =
  "a paths.txt, SMART, LaCAM, pibt2, RHCR, MAPF Tracker, libMultiRobotPlanning or League of Robot Runners plan";
const SIMPLEST = 'The first has a line of (row,col) cells for each robot, such as "Agent 0: (1,0)->(1,1)"';

/** Reads a plan in any known format, telling which from the content. */
export function readPlan(file: TextFile, site?: PlanSite): WrittenPlan {
  const { number, text } = firstLine(file, KNOWN);
  if (site && TRACKER_HEADER.test(file.text.slice(0, 2000))) return readTrackerPlan(file, site);
  const numbered = /^\d+\s*:/.test(text);
  if (/^(agent|robot)[\s_]*\d+\s*:/i.test(text) || (numbered && /->|→/.test(text))) return readPaths(file);
  if (numbered || KEY_AND_VALUE.test(text)) return readLacam(file, site?.grid);
  if (site && /^\d+$/.test(text)) return readRhcrPaths(file, site.grid);
  if (looksLikeDocument(text)) {
    const document = readDocument(file);
    const has = (key: string): boolean => document.get(key) !== undefined;
    if (has("schedule")) return readSchedule(file, document, site);
    if (["actualPaths", "actionModel", "numTaskFinished"].some(has)) return readLeagueOutput(file, document);
    throw fileError(file.name, number, "this is not a plan: it has no schedule or actualPaths", `Give ${KNOWN}`);
  }
  throw fileError(file.name, number, `${quoted(text)} does not start a plan`, `Give ${KNOWN}. ${SIMPLEST}`);
}

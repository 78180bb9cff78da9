import { isRecord } from "../../formats/document.js";
import { field, seconds, setting } from "../fields.js";
import { Ambiguous } from "../numbers.js";
import { structured } from "../structured.js";

/** The value of `planner` when `plannerCommand` makes the plans. */
export const PROGRAM = "program";
/** Wall seconds that a program may take over a call, unless `plannerPatience` says otherwise. */
export const PROGRAM_PATIENCE = 30;

/** The words of a command. Quotes hold a word together, and a backslash is itself, as Windows' paths need. */
function splitCommand(text: string): string[] {
  const word = /(?:"[^"]*"|'[^']*'|[^\s"'])+/g;
  if (text.replace(word, "").trim() !== "") throw new Ambiguous("has a quote that is not closed. Close it");
  const words = [...(text.match(word) ?? [])];
  const forShell = words.find((own, index) => /^(\d?[<>]|[|&;])/.test(own) || (index === 0 && /^\w+=/.test(own)));
  if (forShell) throw new Ambiguous(`has ${forShell}, but no shell starts it. Put the line in a script, and name that`);
  return words.map((own) => own.replace(/"([^"]*)"|'([^']*)'/g, "$1$2"));
}

const command = field<string[]>(
  'a program and its arguments, such as "python3 planner.py" or [python3, planner.py]',
  (given) => {
    const words = typeof given === "string" && !given.trim().startsWith("[") ? splitCommand(given) : structured(given);
    const isWord = (word: unknown): boolean => typeof word !== "object" && !String(word).includes("\0");
    return Array.isArray(words) && words[0] && words.every(isWord) ? words.map(String) : undefined;
  },
  { type: ["array", "string"] },
);

const folder = field("the path of a folder", (given) => (typeof given === "string" && given ? given : undefined), {
  type: "string",
});

const options = field<Record<string, unknown>>(
  'an object that JSON can hold, such as {"noise": 0.5}',
  (given) => {
    const value = structured(given);
    return isRecord(value) && isJson(value) ? value : undefined;
  },
  { type: ["object", "string"] },
);

/** Options that are given later join the earlier ones, so that a sweep of one leaves the others as they are. */
export function mergeOptions(earlier: unknown, later: unknown): unknown {
  const [old, own] = [structured(earlier), structured(later)];
  return isRecord(old) && isRecord(own) ? { ...old, ...own } : later;
}

export function optionNames(given: unknown): string[] {
  const value = structured(given);
  return isRecord(value) ? Object.keys(value) : [];
}

/** A program would get `null` for an infinite number, where a module got the number. */
function isJson(value: unknown, depth = 0): boolean {
  if (typeof value === "object" && value !== null) {
    return depth < 100 && Object.values(value).every((inner) => isJson(inner, depth + 1));
  }
  return value === null || typeof value === "string" || typeof value === "boolean" || Number.isFinite(value);
}

export const ownPlannerSettings = {
  plannerCommand: setting(command.optional(), {
    value: "COMMAND",
    help: "a program that makes the plans, with its arguments; no shell starts it",
  }),
  plannerFolder: setting(folder.optional(), {
    value: "DIR",
    help: "the folder in which that program starts",
    shown: "that of the file that names it",
  }),
  plannerOptions: setting(options.optional(), {
    value: "JSON",
    help: "any object, which your module or program gets as world.options",
  }),
  plannerPatience: setting(seconds(0.01, 24 * 24 * 3600).optional(), {
    value: "TIME",
    help: "wall time for a call of your planner, past which it counts as hung",
    shown: `${PROGRAM_PATIENCE} s for a program; no limit for a module`,
  }),
};

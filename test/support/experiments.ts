import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { loadExperiment } from "../../src/cli/experiment-file.js";
import { compare } from "../../src/experiment/comparison.js";
import type { RunRecord, RunRequest } from "../../src/experiment/outcome.js";
import { mapText, scratch } from "./cli.js";

export const OPEN_MAP = mapText(Array(6).fill("......"));

/**
 * Drives one robot straight to its goal. Beside itself it logs the seed of each run that it starts, and holds a run
 * up for as long as a file `hold-SEED` is there.
 */
export const HELD_PLANNER = `
import { appendFileSync, existsSync } from "node:fs";
export default async function createPlanner({ seed }) {
  appendFileSync(new URL("started", import.meta.url), seed + "\\n");
  while (existsSync(new URL("hold-" + seed, import.meta.url))) await new Promise((resume) => setTimeout(resume, 20));
  return {
    plan({ robots: [{ row, col, goals: [goal] }] }) {
      const path = [{ row, col }];
      while (row !== goal.row) path.push({ row: (row += Math.sign(goal.row - row)), col });
      while (col !== goal.col) path.push({ row, col: (col += Math.sign(goal.col - col)) });
      return [path];
    },
  };
}`;

export const HELD_EXPERIMENT = "base: { map: open.map, robots: 1, duration: 60, planner: held.mjs }\nseeds: 3\n";

export function linesIn(...path: string[]) {
  return existsSync(join(...path))
    ? readFileSync(join(...path), "utf8")
        .split("\n")
        .filter(Boolean)
    : [];
}

export const untimed = ({ timing: _timing, ...rest }: Record<string, unknown>) => rest;

export const experimentFrom = (text: string, flags = {}, files = {}) =>
  loadExperiment(join(scratch({ "e.yaml": text, ...files }), "e.yaml"), flags);

/** Compares an experiment whose runs give what `give` says. A number is the throughput of a run that is ok. */
export async function comparePretended(text: string, give: (request: RunRequest) => number | RunRecord) {
  return compare(await experimentFrom(text), async (requests) =>
    requests.map(give).map((given) => ({
      record: typeof given === "number" ? { status: "ok", throughput: given } : given,
      wallSeconds: 0,
    })),
  );
}

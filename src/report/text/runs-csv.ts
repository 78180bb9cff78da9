import { stringify } from "csv-stringify/sync";
import { MEASURES, type RunRecord } from "../../experiment/outcome.js";

/** A row for each run: its `labels`, its status, and every measure that any run has, with its `unequal` terms. No cell is a formula. */
export function runsCsv(
  runs: readonly RunRecord[],
  labels: readonly Record<string, string | number>[],
  unequal?: readonly string[],
): string {
  const measures = MEASURES.filter((measure) => runs.some((run) => run[measure] !== undefined));
  const names = Object.keys(labels[0] ?? {});
  const rows = runs.map((run, index) => [
    ...names.map((name) => labels[index][name]),
    run.status,
    ...measures.map((measure) => run[measure]),
    run.message,
    ...(unequal ? [unequal[index]] : []),
  ]);
  return stringify([[...names, "status", ...measures, "message", ...(unequal ? ["unequal"] : [])], ...rows], {
    escape_formulas: true,
  });
}

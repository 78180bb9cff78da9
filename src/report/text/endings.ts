import type { RunRecord } from "../../experiment/outcome.js";
import { formatCount } from "./words.js";

/** A sentence for each different way in which runs ended badly, and then for each different warning. */
export function describeEndings<Run extends RunRecord>(runs: readonly Run[], nameOf: (run: Run) => string): string[] {
  const endings = [
    ...runs.flatMap((run) => (run.status === "ok" ? [] : { run, text: `${run.status}. ${run.message ?? ""}` })),
    ...runs.flatMap((run) => (run.warnings ?? []).map((warning) => ({ run, text: `warning. ${warning}` }))),
  ];
  const alike = new Map<string, { first: Run; others: number }>();
  for (const { run, text } of endings) {
    const seen = alike.get(text);
    if (seen) seen.others++;
    else alike.set(text, { first: run, others: 0 });
  }
  return [...alike].map(
    ([text, { first, others }]) =>
      `${nameOf(first)}${others ? `, and ${formatCount(others, "more run")}` : ""}: ${text}`,
  );
}

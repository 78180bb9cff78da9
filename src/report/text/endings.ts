import type { RunRecord } from "../../experiment/outcome.js";
import { formatCount } from "./words.js";

/** The warnings that every run gave. They are about the input, so they bear on the whole answer. */
export function sharedWarnings(runs: readonly RunRecord[]): string[] {
  return (runs[0]?.warnings ?? []).filter((warning) => runs.every(({ warnings }) => warnings?.includes(warning)));
}

/** A sentence for each different way in which runs ended badly, and then for each different warning but those `told`. */
export function describeEndings<Run extends RunRecord>(
  runs: readonly Run[],
  nameOf: (run: Run) => string,
  told: readonly string[] = [],
): string[] {
  const endings = [
    ...runs.flatMap((run) => (run.status === "ok" ? [] : { run, text: `${run.status}. ${run.message ?? ""}` })),
    ...runs.flatMap((run) =>
      (run.warnings ?? []).flatMap((warning) => (told.includes(warning) ? [] : { run, text: `warning. ${warning}` })),
    ),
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

// Whether a comparison's entries met on equal terms, in words.

import type { CompareResult } from "../../experiment/compare-result.js";
import { COST_PARTS, GUIDANCE_PARTS } from "../../planners/guidance/guidance-parts.js";
import { hasOwnPlanner } from "../../scenario/own-planner-setup.js";
import { contestsOf, formatEntries, formatLabels, formatList } from "./compare-words.js";

const CASES_NAMED = 3;
const RULES = GUIDANCE_PARTS.filter((part) => !COST_PARTS.includes(part));

const ADVICE: Readonly<Record<string, string>> = {
  guidance: "Give `guidance: none` or `guidance: auto` under `base`, or list both under `vary`.",
  model: "Give `model: rotation` under `base`.",
  timeBudget: "Only a built-in planner is held to it. Remove it.",
  forecast: "Only timed is told when each cell will be free.",
  robots: "Give `robots` under `base`.",
};
const COSTS_ONLY = `A planner of your own gets its costs, but not its rules. Give \`guidance: none\` under \`base\` or, with robots of one cell, \`guidance: auto\` and \`guidanceOff: [${RULES.join(", ")}]\`.`;

/** A sentence for the verdict, or nothing if the terms are equal. */
export function unequalVerdict({ unequal }: CompareResult): string {
  return unequal.length === 0 ? "" : `The terms are unequal: the entries also differ in ${formatList(unequal)}.`;
}

/** For each unequal condition, who had what, and how to make it equal. */
export function unequalNotes({ unequal, groups, ranked, scenario }: CompareResult): string[] {
  return unequal.map((name) => {
    const holders = new Map<string, Set<string>>();
    for (const { conditions, labels } of groups) {
      const value = conditions?.[name];
      if (value !== undefined) holders.set(value, (holders.get(value) ?? new Set()).add(labels[ranked ?? ""]));
    }
    const values = [...holders].map(([value, labels]) => `${value} for ${formatList([...labels])}`);
    const costsOnly =
      name === "guidance" &&
      groups.some(
        ({ settings }) => settings.plannerCommand || hasOwnPlanner({ planner: settings.planner ?? scenario.planner }),
      );
    return `Unequal ${name}: ${values.join("; ")}. ${costsOnly ? COSTS_ONLY : ADVICE[name]}`;
  });
}

/** A sentence for each set of entries that resolve to the same settings. */
export function sameEntries(result: CompareResult): string[] {
  const { ranked, varied } = result;
  if (ranked === null) return [];
  const contests = contestsOf(result);
  const others = varied.filter((name) => name !== ranked);
  const cases = new Map<string, string[]>();
  for (const rivals of contests) {
    for (const original of new Set(rivals.flatMap(({ sameAs }) => sameAs ?? []))) {
      const twins = rivals.filter(({ sameAs }) => sameAs === original).map(({ labels }) => labels[ranked]);
      const names = formatEntries(result, [original, ...twins]);
      cases.set(names, [...(cases.get(names) ?? []), formatLabels(rivals[0], others)]);
    }
  }
  return [...cases].map(([names, where]) => {
    const some =
      where.length > CASES_NAMED ? `in ${where.length} of ${contests.length} cases` : `with ${where.join("; ")}`;
    return `${names} are the same ${where.length === contests.length ? "here" : some}: they resolve to the same settings.`;
  });
}

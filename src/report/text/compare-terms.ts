// Whether a comparison's entries met on equal terms, in words.

import type { CompareResult, Group } from "../../experiment/compare-result.js";
import { COST_PARTS, GUIDANCE_PARTS } from "../../planners/guidance/guidance-parts.js";
import { hasOwnPlanner } from "../../scenario/own-planner-setup.js";
import type { Settings } from "../../scenario/schema.js";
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

function isOwn({ settings }: Group, scenario: Settings): boolean {
  return Boolean(settings.plannerCommand) || hasOwnPlanner({ planner: settings.planner ?? scenario.planner });
}

/** A sentence for the verdict, or nothing if the terms are equal. */
export function unequalVerdict(result: CompareResult): string {
  const { unequal } = result;
  const blind = blindToTurns(result);
  const causes = [
    unequal.length > 0 && `the entries also differ in ${formatList(unequal)}`,
    blind && `the pebble model makes ${blind} ignore turns in continuous time`,
  ].filter(Boolean);
  return causes.length === 0 ? "" : `The terms are unequal: ${causes.join(", and ")}.`;
}

/**
 * The built-in entries that `model: pebble` holds back in continuous time, against a rival on which it has no bearing
 * there. For pibt it is the default.
 */
function blindToTurns(result: CompareResult): string {
  const { mode, ranked, scenario } = result;
  if (mode === "discrete" || ranked === null) return "";
  const settingsOf = ({ settings }: Group): Settings => ({ ...scenario, ...settings });
  const isUnmoved = (group: Group): boolean => isOwn(group, scenario) || settingsOf(group).planner === "timed";
  const labels = contestsOf(result)
    .filter((rivals) => rivals.some(isUnmoved))
    .flat()
    .filter(
      (group) => !isUnmoved(group) && settingsOf(group).planner !== "pibt" && settingsOf(group).model === "pebble",
    )
    .map(({ labels }) => labels[ranked]);
  return labels.length === 0 ? "" : formatEntries(result, [...new Set(labels)]);
}

/** For each unequal condition, who had what, and how to make it equal. */
export function unequalNotes(result: CompareResult): string[] {
  const { unequal, groups, ranked, scenario } = result;
  const notes = unequal.map((name) => {
    const holders = new Map<string, Set<string>>();
    for (const { conditions, labels } of groups) {
      const value = conditions?.[name];
      if (value !== undefined) holders.set(value, (holders.get(value) ?? new Set()).add(labels[ranked ?? ""]));
    }
    const values = [...holders].map(([value, labels]) => `${value} for ${formatList([...labels])}`);
    const costsOnly = name === "guidance" && groups.some((group) => isOwn(group, scenario));
    return `Unequal ${name}: ${values.join("; ")}. ${costsOnly ? COSTS_ONLY : ADVICE[name]}`;
  });
  const blind = blindToTurns(result);
  if (!blind) return notes;
  return [
    ...notes,
    `\`model: pebble\` makes ${blind} plan as if turns were free, which can cost throughput in continuous time. Remove it there, and give it only with \`mode: discrete\`.`,
  ];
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

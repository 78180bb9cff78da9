import { recordOf } from "../../experiment/perform.js";
import { judge, probeFor, unmeasurable } from "../../experiment/requirements.js";
import type { RunResult } from "../../modes/run/result.js";
import type { Simulation } from "../../modes/run/simulation.js";
import type { Settings } from "../../scenario/schema.js";
import type { Requirements } from "../../scenario/settings/validation.js";
import { verdictWords } from "./validate-summary.js";

/** The result of a single run, with a warning for each of its scenario's requirements that it missed. */
export function withMissedRequirements<Result extends RunResult>(simulation: Simulation, result: Result): Result {
  const { settings } = simulation.setup;
  if (result.partial) return result;
  const { measurable, warnings } = setAside(settings);
  const scenario = { ...settings, requirements: measurable };
  const run = { seed: settings.seed, ...recordOf(simulation, result, probeFor(scenario)) };
  const missed = judge(scenario, [run], String).filter(
    ({ name, passed }) => !passed && (name in measurable || name === "keepsUp"),
  );
  const said = missed.map((verdict) => {
    const { requirement, worst } = verdictWords(verdict, { scenario });
    return `Missed the requirement ${verdict.name} ("${requirement}"): ${worst}.`;
  });
  return {
    ...result,
    missedRequirements: missed.map(({ name }) => name),
    warnings: [...result.warnings, ...said, ...warnings],
  };
}

/** Leaves out what this run cannot measure, such as a window longer than itself. Only `validate` refuses that. */
function setAside(settings: Settings): { measurable: Requirements; warnings: string[] } {
  const measurable = { ...settings.requirements };
  const warnings: string[] = [];
  for (const { keys, problem } of unmeasurable(settings)) {
    for (const key of keys) delete measurable[key];
    warnings.push(`requirements.${keys[0]} is not judged: ${problem}.`);
  }
  return { measurable, warnings };
}

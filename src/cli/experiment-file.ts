import { existsSync } from "node:fs";
import { type Experiment, readExperiment } from "../experiment/experiment.js";
import { readDocument } from "../formats/document.js";
import { InputError } from "../site/input-error.js";
import { readTextFile } from "./files.js";
import { type Flags, flagLayer } from "./flags.js";
import { beside, findScenario, loadJob, scenarioLayer } from "./load.js";

export async function loadExperiment(given: string, flags: Flags): Promise<Experiment> {
  const path = findScenario(given);
  const document = readDocument(readTextFile(path));
  if (/^[\w -]+(,[\w -]+)+$/.test(String(flags.planner))) {
    throw new InputError(
      `--planner: a flag takes one value. List them in the experiment: \`vary: {planner: [${flags.planner}]}\`.`,
    );
  }
  const locate = (named: string): string => beside(path, named);
  return readExperiment(
    {
      values: document.values,
      placeOf: (key, ...inside) => `${path}:${document.lineOf(key, ...inside) ?? 1}: `,
      locate,
      scenario: (name) => scenarioLayer(existsSync(locate(name)) || /[./\\]/.test(name) ? locate(name) : name),
      openJob: loadJob,
    },
    { settings: flagLayer(flags), mode: flags.mode, baseline: flags.baseline },
  );
}

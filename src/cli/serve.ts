import { join, resolve } from "node:path";
import { ServedSimulation } from "../modes/serve/served-simulation.js";
import { LsmartStats } from "../modes/serve/stats.js";
import { wholeNumber } from "../scenario/fields.js";
import { buildSetup } from "../scenario/setup.js";
import { InputError } from "../site/input-error.js";
import { commandLine } from "./command-line.js";
import { AtomicFile } from "./files.js";
import { flagLayer, type OutputFlags } from "./flags.js";
import { Listener } from "./listener.js";
import { loadJob, scenarioLayer } from "./load.js";
import { runAndReport } from "./run.js";
import { toJson } from "./terminal.js";

export interface ServeFlags extends OutputFlags {
  readonly host: string;
  readonly port: string;
  readonly stats?: string;
}

export async function serveCommand(scenario: string | undefined, flags: ServeFlags): Promise<void> {
  const { host } = flags;
  const port = await wholeNumber(0, 65_535).safeParseAsync(flags.port);
  if (!port.success) throw new InputError(`--port: ${port.error.issues[0].message}.`);
  // Node takes an empty host for every interface.
  if (host.trim() === "") throw new InputError("--host: it is empty. Give an address, such as 127.0.0.1.");
  const job = await loadJob(...(scenario === undefined ? [] : [scenarioLayer(scenario)]), flagLayer(flags));
  const simulation = new ServedSimulation(buildSetup(job));
  const stats = new LsmartStats(simulation);
  const statsPaths = [flags.stats, flags.out && join(flags.out, "stats.json")].filter((path) => path !== undefined);
  const statsFiles = [...new Set(statsPaths.map((path) => resolve(path)))].map((path) => new AtomicFile(path));

  const listener = new Listener(simulation);
  const address = await listener.listen(host, port.data);
  simulation.onReady = () => process.stderr.write(`Listening on ${address} for a planner client.\n`);
  try {
    const result = await runAndReport(simulation, commandLine("serve", scenario, flags), flags);
    for (const file of statsFiles) {
      file.write(toJson(stats.of(result)));
      file.finish();
    }
    const { validPlans, leftEarly } = simulation.planner.client;
    if (validPlans === 0 || leftEarly) process.exitCode = 1;
  } finally {
    listener.close();
  }
}

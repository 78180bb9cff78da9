import { join } from "node:path";
import { showSite } from "../modes/show/show.js";
import { summariseShow } from "../report/text/show-summary.js";
import { commandLine } from "./command-line.js";
import { writeAtomically } from "./files.js";
import { flagLayer, type OutputFlags } from "./flags.js";
import { isMapFile, loadJob, scenarioLayer } from "./load.js";
import { toJson, warn } from "./terminal.js";

const USUAL_COLUMNS = 120;

/** `bearing` has the keys of the settings that shape a site. */
export async function showCommand(given: string | undefined, flags: OutputFlags, bearing: string[]): Promise<void> {
  const subject = given === undefined ? [] : [isMapFile(given) ? flagLayer({ map: given }) : scenarioLayer(given)];
  const job = await loadJob(...subject, flagLayer(flags));
  const { result, grid } = showSite(job);
  const columns = process.stdout.columns || USUAL_COLUMNS;
  process.stdout.write(flags.json ? toJson(result) : summariseShow(result, grid, columns));
  result.warnings.forEach(warn);
  if (flags.out === undefined) return;
  writeAtomically(join(flags.out, "result.json"), toJson(result));
  const [{ showPage }, { writeReport }] = await Promise.all([
    import("../report/page/show-page.js"),
    import("./report.js"),
  ]);
  writeReport(flags.out, commandLine("show", given, flags), (kit) => showPage(result, grid, bearing, kit));
}

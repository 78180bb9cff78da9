// How much faster `compare` is with two jobs than with one. Needs two idle cores.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { machine, measure, medians, table } from "./measure.mjs";

const folder = mkdtempSync(join(tmpdir(), "ddrsim-jobs-"));
const experiment = join(folder, "experiment.json");

/** Each run has a folder of its own, and so an empty journal. */
const compare = (jobs) => measure("compare", experiment, "--jobs", jobs, "--out", mkdtempSync(join(folder, "out-")));

try {
  console.log(`${machine}. Medians of three.\n`);
  const row = table("16 runs of 100 robots, each for", "One job, s", "Two jobs, s", "Speed-up", "Peak MB of two");
  for (const duration of ["30min", "2h"]) {
    const base = { map: { kind: "warehouse" }, robots: 100, duration };
    writeFileSync(experiment, JSON.stringify({ base, vary: { planner: ["epibt", "md-pibt"] }, seeds: 8 }));
    const [one, two] = medians([() => compare(1), () => compare(2)]);
    if (!isDeepStrictEqual(one.result.runs, two.result.runs)) throw new Error("One job and two gave different runs.");
    const speedUp = `${(one.seconds / two.seconds).toFixed(2)}×`;
    row(duration, one.seconds.toFixed(1), two.seconds.toFixed(1), speedUp, two.megabytes.toFixed(0));
  }
} finally {
  rmSync(folder, { recursive: true, force: true });
}

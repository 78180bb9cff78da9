// How much faster `compare` is with two jobs than with one. Needs two idle cores.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { machine, measure, table } from "./measure.mjs";

const TARGET = 1.7;
const EXPERIMENT = {
  base: { map: { kind: "warehouse" }, robots: 100, duration: 1800 },
  vary: { planner: ["epibt", "md-pibt"] },
  seeds: 8,
};

const folder = mkdtempSync(join(tmpdir(), "ddrsim-jobs-"));
try {
  const experiment = join(folder, "experiment.json");
  writeFileSync(experiment, JSON.stringify(EXPERIMENT));
  // Each has a folder of its own, and so an empty journal.
  const [one, two] = [1, 2].map((jobs) =>
    measure("compare", experiment, "--jobs", jobs, "--out", join(folder, `${jobs}`)),
  );
  if (!isDeepStrictEqual(one.result.runs, two.result.runs)) throw new Error("One job and two gave different runs.");

  console.log(`${one.result.runs.length} runs of 100 robots for 30 min, on ${machine}. The target is ${TARGET}×.\n`);
  const row = table("Jobs", "Wall seconds", "Speed-up", "Peak MB");
  [one, two].forEach(({ seconds, megabytes }, index) => {
    row(index + 1, seconds.toFixed(1), `${(one.seconds / seconds).toFixed(2)}×`, megabytes.toFixed(0));
  });
} finally {
  rmSync(folder, { recursive: true, force: true });
}

// The MD-PIBT paper's finding on its four PMLA settings: large robots need C > 1. Takes the number of seeds (10).
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import jStat from "jstat";
import { mean, measure, table } from "./measure.mjs";

const seeds = Number(process.argv[2] ?? 10);
const folder = mkdtempSync(join(tmpdir(), "ddrsim-bench-"));
process.on("exit", () => rmSync(folder, { recursive: true }));

/** The mean of some shares in percent, with the half width of its 95% interval. */
function percent(shares) {
  const half = (jStat.studentt.inv(0.975, seeds - 1) * jStat.stdev(shares, true)) / Math.sqrt(seeds);
  return `${(100 * mean(shares)).toFixed(2)} ± ${(100 * half).toFixed(2)}`;
}

const row = table("Scenario", "C", "Success rate, %", "Gain over C = 1, points", "Runs solved");
for (const name of ["pmla-room", "pmla-maze", "pmla-empty", "pmla-random"]) {
  const base = fileURLToPath(new URL(`../scenarios/${name}.yaml`, import.meta.url));
  const experiment = join(folder, "experiment.json");
  writeFileSync(experiment, JSON.stringify({ base, vary: { maxBumps: [1, 2, 4, "inf"] }, seeds }));
  const { groups, runs } = measure("compare", experiment).result;
  const rates = (group) =>
    runs
      .filter((run) => run.group === group)
      .sort((a, b) => a.seed - b.seed)
      .map((run) => run.successRate);
  groups.forEach(({ settings }, group) => {
    const gain = group === 0 ? "" : percent(rates(group).map((rate, seed) => rate - rates(0)[seed]));
    const solved = rates(group).filter((rate) => rate === 1).length;
    row(`\`${name}\``, settings.maxBumps, percent(rates(group)), gain, `${solved} of ${seeds}`);
  });
}

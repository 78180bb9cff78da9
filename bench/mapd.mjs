// The MAPD benchmark: mean service times in steps against the published ones, and the same instances in seconds.
import { readFileSync } from "node:fs";
import { mean, measure, publicFile, table } from "./measure.mjs";

const lines = readFileSync(publicFile("data/mapd/published.csv"), "utf8").trim().split("\n").slice(1);
const row = table(
  "Orders a step",
  "Robots",
  "CENTRAL",
  "Best published",
  "ddrsim, steps",
  "Of CENTRAL",
  "ddrsim, seconds",
);
const ratios = lines.map((line) => {
  const [rate, robots, , central, , ...others] = line.split(",").map(Number);
  const files = [
    "--map",
    publicFile(`data/mapd/kiva-${robots}-500-5.map`),
    "--orders",
    publicFile(`data/mapd/kiva-${rate}.task`),
  ];
  const [inSteps, inSeconds] = [measure("plan", ...files, "--model", "pebble"), measure("run", ...files)].map(
    ({ result }) => {
      if (result.status !== "ok") throw new Error(`${files.join(" ")} ended as ${result.status}.`);
      return result.orders.meanSteps ?? result.orders.meanSeconds;
    },
  );
  const best = Math.min(central, ...others);
  const percent = `${((100 * inSteps) / central).toFixed(0)}%`;
  row(rate, robots, central.toFixed(1), best.toFixed(1), inSteps.toFixed(1), percent, inSeconds.toFixed(0));
  return { central: inSteps / central, best: inSteps / best };
});
for (const rival of ["central", "best"]) {
  const own = ratios.map((ratio) => 100 * ratio[rival]);
  console.log(`Of ${rival}: ${mean(own).toFixed(1)}% on average, and at most ${Math.max(...own).toFixed(1)}%.`);
}

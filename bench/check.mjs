// How long `check` takes: on the public 500-robot plan, and as a plan grows. With --league, also at 10,000 × 5,000.
import { convoys, traffic } from "./large-plans.mjs";
import { machine, measure, medians, publicFile, table } from "./measure.mjs";

const median = (args, rounds) => medians([() => measure("check", ...args)], rounds)[0];

console.log(`${machine}. Medians of three, start-up included.\n`);
const row = table(
  "Plan",
  "Robots",
  "Steps",
  "Verdict",
  "Seconds",
  "MB",
  "Time, over the base",
  "Memory, over the base",
);
function show(name, { result, seconds, megabytes }, base) {
  const ratios = base
    ? [seconds / base.seconds, megabytes / base.megabytes].map((ratio) => ratio.toFixed(1))
    : ["", ""];
  row(name, result.robots, result.steps, result.verdict, seconds.toFixed(2), megabytes.toFixed(0), ...ratios);
}

const warehouse = "warehouse-10-20-10-2-1";
const publicPlan = [publicFile(`data/plans/paths-${warehouse}.txt`), "--map", publicFile(`data/maps/${warehouse}.map`)];
show(warehouse, median(publicPlan));
const [square, long, few, many] = [
  [1000, 1000],
  [1000, 10_000],
  [100, 10_000],
  [10_000, 1000],
].map(([robots, steps]) => median(traffic(robots, steps)));
show("Traffic", square);
show("Ten times the steps", long, square);
show("Ten times the robots", many, square);
show("Fewer robots", few);
show("Ten times their robots", long, few);
const [some, more] = [1000, 10_000].map((robots) => median(convoys(robots, 1000)));
show("Separate convoys", some);
show("Ten times the convoys", more, some);
if (process.argv.includes("--league")) show("The League's largest size", median(traffic(10_000, 5000), 1));

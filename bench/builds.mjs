// Times this build and another in turn, and how `check` grows with the fleet. It takes about six minutes.
//
//   node bench/builds.mjs OTHER_CHECKOUT [kiva] [warehouse] [paris] [check]
//
// The other checkout must be built. Names pick parts; the default is all.
import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { traffic } from "./large-plans.mjs";
import { CLI, machine, measure, measureBuild, medians, publicFile, table } from "./measure.mjs";

const PARTS = ["kiva", "warehouse", "paris", "check"];
const [checkout = "", ...named] = process.argv.slice(2);
const other = resolve(checkout, "dist/cli.js");
if (!checkout || !existsSync(other) || named.some((name) => !PARTS.includes(name))) {
  console.error(`Give the folder of another checkout that has been built, and then any of ${PARTS.join(", ")}.`);
  process.exit(2);
}
const isPicked = (part) => named.length === 0 || named.includes(part);
const whole = (value) => Math.round(value).toLocaleString("en");
const cost = ({ seconds, megabytes }) => `${seconds.toFixed(2)} s, ${whole(megabytes)} MB`;

/** This build's run and the other's. */
function runBoth(map, robots, duration, rounds) {
  const args = ["run", "--map", publicFile(`data/maps/${map}`), "--robots", robots, "--duration", duration];
  return medians(
    [CLI, other].map((cli) => () => measureBuild(cli, ...args)),
    rounds,
  );
}

console.log(`${machine}. Start-up is included.\n`);
const row = table("Work", "This build", "The other", "Time, of the other's", "Tasks, of the other's", "Status");
for (const [part, name, ...run] of [
  ["kiva", "100 robots, kiva, 1 h, median of three", "kiva_large_w_mode.json", 100, "1h", 3],
  ["warehouse", "1,000 robots, warehouse, 1 h", "warehouse-10-20-10-2-1.map", 1000, "1h", 1],
  ["paris", "10,000 robots, Paris, 10 min", "Paris_1_256.map", 10_000, "10min", 1],
]) {
  if (!isPicked(part)) continue;
  const both = runBoth(...run);
  const [ours, theirs] = both;
  const tasks = `${((100 * ours.result.tasksCompleted) / theirs.result.tasksCompleted).toFixed(1)}%`;
  const statuses = both.map(({ result }) => result.status).join(", ");
  row(name, cost(ours), cost(theirs), (ours.seconds / theirs.seconds).toFixed(2), tasks, statuses);
}
if (isPicked("paris")) {
  // A run of one period makes one plan.
  const both = runBoth("Paris_1_256.map", 10_000, "1s", 1);
  const [ours, theirs] = both.map(({ result }) => result.timing.planSeconds);
  const times = both.map(
    ({ result, seconds }) => `${result.timing.planSeconds.toFixed(2)} s; the command, ${seconds.toFixed(2)} s`,
  );
  row("The first plan of those", ...times, (ours / theirs).toFixed(2), "", "");
}

if (isPicked("check")) {
  console.log();
  const checkRow = table("`check`, 1,000 steps", "1,000 robots", "10,000 robots", "Times the time", "Verdict");
  const [few, many] = [1000, 10_000].map((robots) => traffic(robots, 1000));
  const [small] = medians([() => measure("check", ...few)]);
  const large = measure("check", ...many);
  checkRow(
    "Traffic on one floor",
    cost(small),
    cost(large),
    (large.seconds / small.seconds).toFixed(1),
    large.result.verdict,
  );
}

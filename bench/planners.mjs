// The timed planner and LNS beside md-pibt. Name the parts to run: throughput, speed, league, league-1s. Without one, the first three.
import { machine, mean, measure, medians, publicFile, table } from "./measure.mjs";

const SEEDS = [1, 2, 3];
const parts = process.argv.length > 2 ? process.argv.slice(2) : ["throughput", "speed", "league"];
const TIMED = ["--planner", "timed"];
const run = (map, robots, ...flags) =>
  measure("run", "--map", publicFile(`data/maps/${map}`), "--robots", robots, "--duration", "1h", ...flags);

console.log(`${machine}\n`);

if (parts.includes("throughput")) {
  const row = table("Map", "Robots", "Flags", "md-pibt, tasks/s", "timed", "Starved under timed");
  for (const [map, robots, ...flags] of [
    ["random-32-32-20.map", 100],
    ["random-32-32-20.map", 100, "--lns", 3],
    ["random-32-32-20.map", 100, "--stop-interval", "2min", "--stop-duration", "5s"],
    ["empty-32-32.map", 200],
    ["kiva_large_w_mode.json", 100],
  ]) {
    const both = [[], TIMED].map((planner) =>
      SEEDS.map((seed) => run(map, robots, "--seed", seed, ...planner, ...flags).result),
    );
    const throughputs = both.map((results) => mean(results.map(({ throughput }) => throughput)).toFixed(2));
    row(map, robots, flags.join(" "), ...throughputs, both[1].flatMap(({ starved }) => starved).length);
  }
}

if (parts.includes("speed")) {
  const row = table("Map", "Robots", "md-pibt, 1 h", "timed", "Times as long", "Memory of timed");
  for (const [map, robots, rounds] of [
    ["random-32-32-20.map", 100, 3],
    ["kiva_large_w_mode.json", 100, 3],
    ["warehouse-10-20-10-2-1.map", 1000, 1],
  ]) {
    const [stepped, timed] = medians([() => run(map, robots), () => run(map, robots, ...TIMED)], rounds);
    const seconds = [stepped, timed].map((measured) => `${measured.seconds.toFixed(1)} s`);
    row(map, robots, ...seconds, (timed.seconds / stepped.seconds).toFixed(1), `${timed.megabytes.toFixed(0)} MB`);
  }
}

for (const [part, budget] of [
  ["league", "50ms"],
  ["league-1s", "1s"],
]) {
  if (!parts.includes(part)) continue;
  const row = table(
    "Problem",
    "Steps",
    `Tasks at ${budget} a step`,
    "C++ EPIBT with LNS at 50 ms",
    "League record at 1 s",
  );
  for (const [name, steps, ...theirs] of [
    ["MR23-I-04", 500, 1547, 1741],
    ["MR23-I-05", 1000, 6439, 7432],
  ]) {
    const file = publicFile(`data/lorr/2023-random.domain/${name}.json`);
    const { result } = measure("plan", file, "--steps", steps, "--lns", "inf", "--time-budget", budget);
    row(name, steps, result.tasksCompleted, ...theirs);
  }
}

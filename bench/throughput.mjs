// Throughput over whole shifts with the default robot and planner, as a mean of three seeds.
// With --parts, shows instead what each part of the guidance adds, by switching it off.
// With --fleets, shows what twice and four times a fleet does. Numbers pick rows, from 1.
// With --timed, the planner is the timed one.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { mean, measure, publicFile, table } from "./measure.mjs";

const SEEDS = [1, 2, 3];
const picked = process.argv.slice(2).map(Number).filter(Boolean);
const planner = process.argv.includes("--timed") ? ["--planner", "timed"] : [];
const isPicked = (_, index) => picked.length === 0 || picked.includes(index + 1);
const folder = mkdtempSync(join(tmpdir(), "ddrsim-bench-"));
const publicMap = (name) => ({ name, args: ["--map", publicFile(`data/maps/${name}`)] });

/** Mazes one cell wide, and random maps, are full of dead ends. */
function generatedMap(name, recipe) {
  const scenario = join(folder, `${name}.json`);
  writeFileSync(scenario, JSON.stringify({ map: recipe }));
  return { name: `generated ${name}`, args: [scenario] };
}

function runSeeds(map, robots, duration, ...flags) {
  return SEEDS.map(
    (seed) =>
      measure("run", ...map.args, "--robots", robots, "--duration", duration, "--seed", seed, ...planner, ...flags)
        .result,
  );
}

/** The last quarter's throughput over the best quarter's. */
function lastOverBest(results) {
  const quarters = [0, 1, 2, 3].map((quarter) =>
    mean(
      results
        .flatMap(({ throughputSeries: series }) =>
          series.filter((_, i) => Math.floor((4 * i) / series.length) === quarter),
        )
        .map((interval) => interval.throughput),
    ),
  );
  return quarters[3] / Math.max(...quarters);
}

const percent = (share) => `${(share * 100).toFixed(0)}%`;
const throughputOf = (results) => mean(results.map(({ throughput }) => throughput)).toFixed(2);
const [kiva, random, warehouse, symbotic, maze, room] = [
  "kiva_large_w_mode.json",
  "random-32-32-20.map",
  "warehouse-10-20-10-2-1.map",
  "symbotic_33-39.json",
  "maze-32-32-4.map",
  "room-64-64-8.map",
].map(publicMap);

if (process.argv.includes("--parts")) {
  const cases = [
    [kiva, 200],
    [random, 100],
    [symbotic, 40],
    [maze, 50],
  ];
  const row = table("Guidance", ...cases.map(([map, robots]) => `${map.name.replace(/\.\w+$/, "")}, ${robots} robots`));
  const parts = [
    "turns",
    "lanes",
    "stalls",
    "timing",
    "courtesy",
    "signals",
    "ageing",
    "strides",
    "passing",
    "metering",
  ];
  for (const [label, ...flags] of [
    ["auto"],
    ...parts.map((part) => [`without ${part}`, "--guidance-off", part]),
    ["none", "--guidance", "none"],
  ].filter(isPicked)) {
    const results = cases.map(([map, robots]) => runSeeds(map, robots, "30min", ...flags));
    const longest = (runs) => (Math.max(...runs.map((run) => run.longestTaskSeconds)) / 60).toFixed(0);
    row(label, ...results.map((runs) => `${throughputOf(runs)} (${longest(runs)} min)`));
  }
} else {
  const row = table(
    "Map",
    "Robots",
    "Duration",
    "Tasks/s",
    "Of free flow",
    "Last quarter, of best (worst seed)",
    "Longest task",
    "Starved",
    "Status",
  );
  const lak = publicMap("lak303d.map");
  const crowds = [
    [room, 150],
    [lak, 200],
    [maze, 50],
    [kiva, 100],
  ].flatMap(([map, robots]) => [1, 2, 4].map((times) => [map, times * robots, "2h"]));
  const shifts = [
    [kiva, 100, "8h"],
    [kiva, 200, "1h"],
    [random, 100, "1h"],
    [warehouse, 1000, "1h"],
    [symbotic, 40, "2h"],
    [maze, 50, "2h"],
    [room, 150, "2h"],
    [generatedMap("maze-21-21", { kind: "maze", width: 21, height: 21 }), 10, "2h"],
    [generatedMap("random-32-32-30", { kind: "random", width: 32, height: 32, obstacles: 0.3 }), 50, "2h"],
    [{ ...kiva, name: `${kiva.name}, lsmart profile` }, 100, "1h", "--profile", "lsmart"],
    [generatedMap("maze-21-21", { kind: "maze", width: 21, height: 21 }), 20, "2h"],
  ];
  for (const [map, robots, duration, ...flags] of (process.argv.includes("--fleets") ? crowds : shifts).filter(
    isPicked,
  )) {
    const results = runSeeds(map, robots, duration, ...flags);
    row(
      map.name,
      robots,
      duration,
      throughputOf(results),
      percent(mean(results.map(({ freeFlow }) => freeFlow.share))),
      `${percent(lastOverBest(results))} (${percent(Math.min(...results.map((result) => lastOverBest([result]))))})`,
      `${(Math.max(...results.map((result) => result.longestTaskSeconds)) / 60).toFixed(1)} min`,
      results.map(({ starved }) => starved.length).join(", "),
      [...new Set(results.map(({ status }) => status))].join(", "),
    );
  }
}
rmSync(folder, { recursive: true });

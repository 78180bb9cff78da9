// What `check --repair` and `--reorder` gain and how long they take. Any arguments are further plans on random-32-32-20.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { machine, mean, measure, publicFile, table } from "./measure.mjs";

const folder = mkdtempSync(join(tmpdir(), "ddrsim-bench-"));
process.on("exit", () => rmSync(folder, { recursive: true }));
const RANDOM = "random-32-32-20";
const mapOf = (name) => publicFile(`data/maps/${name}.map`);
const percent = (share) => `${(share * 100).toFixed(0)}%`;

function pibtPlan(map, robots, ...more) {
  const file = join(folder, `pibt-${map}-${robots}${more.join("")}.txt`);
  measure(
    "plan",
    "--map",
    mapOf(map),
    "--robots",
    robots,
    "--planner",
    "pibt",
    "--rings",
    "allow",
    ...more,
    "--paths",
    file,
  );
  return file;
}

console.log(`${machine}. Start-up is included.\n`);
let row = table("Plan", "Robots", "Rings", "Moves added", "For each ring", "Verdict", "Seconds");
for (const [plan, map] of [
  [publicFile(`data/plans/lorr-pebble-${RANDOM}.json`), RANDOM],
  [publicFile(`data/plans/lorr2023-best-${RANDOM}.json`), RANDOM],
  [pibtPlan(RANDOM, 200, "--one-shot"), RANDOM],
  [pibtPlan("room-64-64-8", 500, "--one-shot"), "room-64-64-8"],
  ...process.argv.slice(2).map((file) => [file, RANDOM]),
]) {
  const { result, seconds } = measure("check", plan, "--map", mapOf(map), "--repair");
  const [{ rings }, { movesAdded }] = [result.original, result.mending];
  row(
    basename(plan),
    result.robots,
    rings,
    movesAdded,
    (movesAdded / rings).toFixed(1),
    result.verdict,
    seconds.toFixed(1),
  );
}

console.log("\nRandom stops are --stop-interval 5min, over five seeds, for a plan that was reordered without them.\n");
row = table(
  "Plan",
  "Waiting before",
  "After",
  "Cut",
  "Cut in total time",
  "Under stops: waiting",
  "Total time",
  "Seconds",
);
for (const name of ["warehouse-10-20-10-2-1", "Paris_1_256", "lak303d"]) {
  const [given, quicker] = [publicFile(`data/plans/paths-${name}.txt`), join(folder, "quicker.txt")];
  const { result, seconds } = measure("check", given, "--map", mapOf(name), "--reorder", "--paths", quicker);
  const [before, after] = [given, quicker].map((plan) => {
    const arrivals = [1, 2, 3, 4, 5].flatMap(
      (seed) => measure("check", plan, "--map", mapOf(name), "--stop-interval", "5min", "--seed", seed).result.arrivals,
    );
    const totalTime = mean(arrivals.map((arrival) => arrival.seconds));
    return { totalTime, waiting: totalTime - mean(arrivals.map((arrival) => arrival.aloneSeconds)) };
  });
  const cuts = (old, now) => ["waiting", "totalTime"].map((key) => percent(1 - now[key] / old[key]));
  const waits = [result.original, result.mending].map(({ waiting }) => `${waiting.toFixed(0)} s`);
  row(name, ...waits, ...cuts(result.original, result.mending), ...cuts(before, after), seconds.toFixed(1));
}

/** A plan driven there and back five times. A longer run of PIBT would jam, and hold fewer moves. */
function tenTrips(plan) {
  const file = join(folder, "trips.txt");
  const thereAndBack = (cells) => [...cells, ...cells.toReversed()].join("->");
  const longer = (path) =>
    Array(5)
      .fill(thereAndBack(path.match(/\(.*?\)/g)))
      .join("->");
  writeFileSync(file, readFileSync(plan, "utf8").replace(/\(.*/g, longer));
  return file;
}

/** Ten copies of a plan on random-32-32-20, and of its map, one below the other. */
function tenCopies(plan) {
  const copies = [...Array(10).keys()];
  const lines = readFileSync(plan, "utf8").trim().split("\n");
  const moved = copies.flatMap((copy) =>
    lines.map((line) => line.replace(/(?<=\()\d+/g, (at) => Number(at) + 32 * copy)),
  );
  const rows = readFileSync(mapOf(RANDOM), "utf8").trim().split(/\r?\n/).slice(4);
  const files = [join(folder, "copies.txt"), join(folder, "copies.map")];
  writeFileSync(files[0], moved.map((line, robot) => line.replace(/\d+/, robot)).join("\n"));
  writeFileSync(files[1], `type octile\nheight 320\nwidth 32\nmap\n${copies.flatMap(() => rows).join("\n")}\n`);
  return files;
}

console.log("\nPIBT's lifelong plan for 200 robots and 100 steps, and ten times that. Start-up is left out.\n");
row = table("Flags", "Seconds", "Ten times the steps", "Ten times the robots");
const short = [pibtPlan(RANDOM, 200, "--steps", 100), mapOf(RANDOM)];
for (const flags of [["--repair"], ["--repair", "--reorder"]]) {
  const [base, ...larger] = [short, [tenTrips(short[0]), short[1]], tenCopies(short[0])].map(
    ([plan, map]) => measure("check", plan, "--map", map, ...flags).result.timing.wallSeconds,
  );
  row(flags.join(" "), base.toFixed(2), ...larger.map((seconds) => `${(seconds / base).toFixed(1)}×`));
}

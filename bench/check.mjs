// How long `check` takes: on the public 500-robot plan, and as a plan grows. With --league, also at 10,000 × 5,000.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { machine, measure, medians, publicFile, table } from "./measure.mjs";

const folder = mkdtempSync(join(tmpdir(), "ddrsim-bench-"));
process.on("exit", () => rmSync(folder, { recursive: true }));

/** Convoys of ten robots that circle blocks of 7 × 7 cells, so that every robot turns, follows and is held up. */
function convoys(robots, steps) {
  const blocks = Math.ceil(Math.sqrt(robots / 10));
  const start = [];
  const actualPaths = [];
  const actions = "FFFFFFR";
  for (let robot = 0; robot < robots; robot++) {
    const block = Math.floor(robot / 10);
    // Each robot is two actions ahead of the last, which leaves room for a turn between them.
    const ahead = (robot % 10) * 2;
    const [side, along] = [Math.floor(ahead / 7), ahead % 7];
    const [row, col] = [
      [0, along],
      [along, 6],
      [6, 6 - along],
      [6 - along, 0],
    ][side];
    start.push([Math.floor(block / blocks) * 7 + row, (block % blocks) * 7 + col, "ESWN"[side]]);
    actualPaths.push(Array.from({ length: steps }, (_, step) => actions[(ahead + step) % 7]).join());
  }
  const side = blocks * 7;
  const [map, plan] = [join(folder, "blocks.map"), join(folder, "plan.json")];
  writeFileSync(map, `type octile\nheight ${side}\nwidth ${side}\nmap\n${`${".".repeat(side)}\n`.repeat(side)}`);
  writeFileSync(plan, JSON.stringify({ actionModel: "MAPF_T", start, actualPaths }));
  return [plan, "--map", map];
}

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
].map(([robots, steps]) => median(convoys(robots, steps)));
show("Convoys", square);
show("Ten times the steps", long, square);
show("Ten times the robots", many, square);
show("Fewer convoys", few);
show("Ten times their robots", long, few);
if (process.argv.includes("--league")) show("The League's largest size", median(convoys(10_000, 5000), 1));

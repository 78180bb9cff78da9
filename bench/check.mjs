// How long `check` takes: on the public 500-robot plan, and as a plan grows. With --league, also at 10,000 × 5,000.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { machine, measure, publicFile, table } from "./measure.mjs";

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

/** The median of three runs by time. */
function median(args, runs = 3) {
  const all = Array.from({ length: runs }, () => measure("check", ...args)).sort((a, b) => a.seconds - b.seconds);
  return all[runs >> 1];
}

console.log(`${machine}. Start-up is included.\n`);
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
const base = median(convoys(1000, 1000));
show("Convoys, the base", base);
show("Ten times the steps", median(convoys(1000, 10_000)), base);
show("Ten times the robots", median(convoys(10_000, 1000)), base);
if (process.argv.includes("--league")) show("The League's largest size", median(convoys(10_000, 5000), 1), base);

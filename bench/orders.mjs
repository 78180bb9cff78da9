// What orders cost: against random goals for 1,000 robots, to read a million of them, and for ten times the backlog.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { machine, measure, medians, publicFile, table } from "./measure.mjs";

const DURATION = 1200;
const map = publicFile("data/maps/warehouse-10-20-10-2-1.map");
const rows = readFileSync(map, "utf8").trim().split(/\r?\n/).slice(4);
const cells = rows.flatMap((text, row) => [...text].flatMap((kind, col) => (kind === "." ? `"(${row},${col})"` : [])));
const folder = mkdtempSync(join(tmpdir(), "ddrsim-"));

/** A file of `count` orders between random cells, spread evenly over `seconds` from 06:00. */
function orders(count, seconds) {
  let state = 1;
  const cell = () => {
    state = (state * 48271) % 2147483647;
    return cells[state % cells.length];
  };
  const time = (index) => new Date(Date.UTC(2026, 2, 1, 6) + (1000 * seconds * index) / count).toISOString();
  const lines = Array.from({ length: count }, (_, index) => `A${index},${time(index)},${cell()},${cell()}\n`);
  const file = join(folder, `${count}-${seconds}.csv`);
  writeFileSync(file, `Order,Time,From,To\n${lines.join("")}`);
  return ["--orders", file];
}

const run =
  (robots, duration, ...more) =>
  () =>
    measure("run", "--map", map, "--robots", robots, "--duration", duration, ...more);
console.log(machine);
const row = table("Run", "Tasks", "Seconds", "Of its first row");
const compare = (...named) => {
  medians(named.map(([, work]) => work)).forEach(({ result, seconds }, index, all) => {
    row(
      named[index][0],
      result.tasksCompleted,
      seconds.toFixed(2),
      index > 0 ? (seconds / all[0].seconds).toFixed(2) : "",
    );
  });
};
// The fleet keeps up with five orders a second, and not with ten.
const atRate = (rate) => [
  `1,000 robots, ${rate} orders a second`,
  run(1000, DURATION, ...orders(rate * DURATION, DURATION)),
];
compare(["1,000 robots, random goals", run(1000, DURATION)], atRate(5), atRate(10));
compare(
  ["100 robots, 10,000 orders waiting", run(100, DURATION, ...orders(10_000, 0))],
  ["100 robots, 100,000 waiting", run(100, DURATION, ...orders(100_000, 0))],
);
compare(["Reading a million orders", run(1, 1, ...orders(1_000_000, 8 * 3600))]);
rmSync(folder, { recursive: true });

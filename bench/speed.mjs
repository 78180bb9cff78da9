// Speed and memory, beside LSMART if its command line is given:
//
//   node bench/speed.mjs [--lsmart 'COMMAND {input} {robots} {length}']
//
// {input} is a map, and {length} is simulated seconds. LSMART is timed from start to end, unless the last line that it
// prints is a number: that is then taken as its seconds, so that start-up can be left out. The flag may be given again
// for another build. Rows with LSMART are medians of three runs, taken in turn.
import { execSync, spawnSync } from "node:child_process";
import { parseArgs } from "node:util";
import { CLI, machine, measure, medians, publicFile, table } from "./measure.mjs";

const COMMANDS = { type: "string", multiple: true, default: [] };
const { values: peers } = parseArgs({ options: { lsmart: COMMANDS } });
const [kiva, warehouse, paris] = ["kiva_large_w_mode.json", "warehouse-10-20-10-2-1.map", "Paris_1_256.map"].map(
  (name) => publicFile(`data/maps/${name}`),
);

function timed(work) {
  const started = performance.now();
  return { output: work(), seconds: (performance.now() - started) / 1000 };
}

function runPeer(command, values) {
  const line = command.replace(
    /\{(input|robots|length)\}/g,
    (_, key) => `'${String(values[key]).replaceAll("'", "'\\''")}'`,
  );
  const { output, seconds } = timed(() => execSync(line, { encoding: "utf8", maxBuffer: 2 ** 30 }));
  return { seconds: Number(output.trim().split("\n").at(-1)) || seconds };
}

function run(map, robots, duration, ...flags) {
  const measured = measure("run", "--map", map, "--robots", robots, "--duration", duration, ...flags);
  if (measured.result.status !== "ok") throw new Error(`The run on ${map} ended as ${measured.result.status}.`);
  return { ...measured, speed: duration / measured.seconds };
}

const whole = (value) => Math.round(value).toLocaleString("en");
const figures = ({ speed, megabytes }) =>
  `${speed < 10 ? speed.toFixed(1) : whole(speed)}× real time, ${whole(megabytes)} MB`;

console.log(`${machine}\n`);
const row = table("Work", "ddrsim", "Peer");

// LSMART is given less simulated time, as it would need hours.
for (const [name, input, robots, length] of [
  ["kiva", kiva, 100, 600],
  ["warehouse", warehouse, 1000, 30],
]) {
  const [ours, ...theirs] = medians([
    () => run(input, robots, 3600, "--profile", "lsmart", "--planner", "pibt"),
    ...peers.lsmart.map((command) => () => runPeer(command, { input, robots, length })),
  ]);
  const peer = theirs
    .map(({ seconds }) => length / seconds)
    .map(
      (speed) => `LSMART ${speed.toPrecision(3)}× over ${length} s; ddrsim is ${whole(ours.speed / speed)}× as fast`,
    );
  row(`${whole(robots)} robots, ${name}, \`--profile lsmart --planner pibt\`, 1 h`, figures(ours), peer.join("; "));
}

row("100 robots, kiva, 8 h", figures(run(kiva, 100, 8 * 3600)), "");
row("1,000 robots, warehouse, 1 h", figures(run(warehouse, 1000, 3600)), "");
row("10,000 robots, Paris, 10 min", figures(run(paris, 10_000, 600)), "");

const [hour, short] = medians([() => run(kiva, 100, 3600, "--guidance", "none"), () => run(kiva, 100, 3600)]);
const eightHours = run(kiva, 100, 8 * 3600, "--guidance", "none");
row("100 robots, kiva, `--guidance none`, 1 h", figures(hour), "");
row("The same, 8 h", `${figures(eightHours)}, ${(eightHours.megabytes / hour.megabytes).toFixed(2)}× the memory`, "");

const long = run(kiva, 100, 10 * 3600);
const ratio = (key, of = long, to = short) => `${(of[key] / to[key]).toFixed(2)}×`;
row("100 robots, kiva, 1 h, against `--guidance none`", `${ratio("seconds", short, hour)} the time`, "");
row("100 robots, kiva, 10 h, against 1 h", `${ratio("seconds")} the time, ${ratio("megabytes")} the memory`, "");

const [help] = medians([() => timed(() => spawnSync(process.execPath, [CLI, "--help"]))], 11);
row("`ddrsim --help`, median of 11", `${whole(help.seconds * 1000)} ms`, "");

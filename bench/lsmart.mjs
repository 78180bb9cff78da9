// Throughput with LSMART's RHCR client driving `serve --profile lsmart`, beside LSMART's own with that client.
// Usage: node bench/lsmart.mjs [--seeds 3] [--rows 1,4] -- /path/to/lifelong [more arguments for it]
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { text } from "node:stream/consumers";
import { parseArgs } from "node:util";
import { CLI, mean, publicFile, table } from "./measure.mjs";

const DURATION = 600;
/** `lsmart` is its mean tasks per second over the seeds that docs/lsmart.md gives, at ce0a020, with the settings below. */
const ROWS = [
  { map: "kiva_large_w_mode", robots: 100, solver: "PIBT", lsmart: 0.976 },
  { map: "kiva_large_w_mode", robots: 100, solver: "PBS", lsmart: 1.456 },
  { map: "kiva_large_w_mode", robots: 100, solver: "PBS", rotation: true, lsmart: 1.445 },
  { map: "random-32-32-20", robots: 100, solver: "PIBT", lsmart: 1.027 },
  { map: "kiva_large_w_mode", robots: 300, solver: "PIBT", lsmart: 1.083 },
];

const { values, positionals } = parseArgs({
  options: { seeds: { type: "string", default: "3" }, rows: { type: "string" } },
  allowPositionals: true,
});
if (positionals.length === 0) throw new Error("Give the command line of LSMART's RHCR client, after --.");
const [program, ...extra] = positionals;
const flags = (named) => Object.entries(named).map(([name, value]) => `--${name}=${value}`);

async function serve({ map: name, robots, solver, rotation = false }, seed) {
  const map = publicFile(`data/maps/${name}.json`);
  const settings = flags({ profile: "lsmart", map, robots, seed, duration: DURATION, port: 0 });
  const server = spawn(process.execPath, [CLI, "serve", ...settings, "--json"]);
  const [ready] = await once(server.stderr, "data");
  const port = /127\.0\.0\.1:(\d+)/.exec(ready)?.[1];
  if (!port) throw new Error(String(ready));
  // The client deletes the folder `output` wherever it starts.
  const cwd = mkdtempSync(join(tmpdir(), "ddrsim-"));
  const windows = { planning_window: 10, simulation_window: 10, cutoffTime: 1 };
  const own = { scenario: "SMART", screen: 0, map, agentNum: robots, port_number: port, seed, solver, rotation };
  const client = spawn(
    program.includes("/") ? resolve(program) : program,
    [...extra, ...flags({ ...own, ...windows })],
    {
      cwd,
      stdio: "ignore",
    },
  );
  const stop = () => server.kill();
  client.on("error", stop).on("exit", () => setTimeout(stop, 10_000).unref());
  const output = await text(server.stdout);
  client.kill();
  rmSync(cwd, { recursive: true });
  const result = JSON.parse(output);
  if (result.partial) throw new Error(`The run ended at ${result.simulatedSeconds} s. ${result.warnings.join(" ")}`);
  return result;
}

const row = table("Map", "Robots", "Solver", "LSMART", "ddrsim", "Difference", "Each seed", "Failed", "Invalid");
for (const setting of values.rows?.split(",").map((number) => ROWS[number - 1]) ?? ROWS) {
  const results = [];
  for (let seed = 1; seed <= Number(values.seeds); seed++) results.push(await serve(setting, seed));
  const each = results.map(({ throughput }) => throughput);
  const [theirs, ours] = [setting.lsmart, mean(each)];
  row(
    setting.map,
    setting.robots,
    `${setting.solver}${setting.rotation ? ", rotation" : ""}`,
    theirs.toFixed(3),
    ours.toFixed(3),
    `${ours < theirs ? "−" : "+"}${Math.abs((ours / theirs - 1) * 100).toFixed(1)}%`,
    each.map((throughput) => throughput.toFixed(3)).join(", "),
    results.reduce((sum, { client }) => sum + client.failures, 0),
    results.reduce((sum, { client }) => sum + client.invalidPlans, 0),
  );
}

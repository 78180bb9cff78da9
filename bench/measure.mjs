// What the benchmarks share: running the built command, and printing a table.
import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

export const CLI = fileURLToPath(new URL("../dist/cli.js", import.meta.url));
const REPORT_MEMORY = `data:text/javascript,import {writeSync} from "node:fs"; import {isMainThread} from "node:worker_threads";
  if (isMainThread) process.on("exit", () => writeSync(3, String(process.resourceUsage().maxRSS)));`;

export const machine = `${cpus().length} cores of ${cpus()[0].model}, Node ${process.versions.node}`;

/** A public map, plan or problem, such as `data/maps/tunnel.map`. */
export function publicFile(path) {
  const file = resolve(process.env.DDRSIM_PUBLIC_DATA ?? "../shared", path);
  if (!existsSync(file)) throw new Error(`${file} is missing. Set DDRSIM_PUBLIC_DATA: see docs/benchmarks.md.`);
  return file;
}

/** A new folder, which is removed at the end. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "ddrsim-bench-"));
  process.on("exit", () => rmSync(folder, { recursive: true }));
  return folder;
}

/** Runs `ddrsim …args --json`. `seconds` is wall time with start-up, and `megabytes` is peak resident memory. */
export const measure = (...args) => measureBuild(CLI, ...args);

/** As `measure`, with the `dist/cli.js` of any build. */
export function measureBuild(cli, ...args) {
  const started = performance.now();
  const { output, status } = spawnSync(
    process.execPath,
    ["--import", REPORT_MEMORY, cli, ...args.map(String), "--json"],
    {
      stdio: ["ignore", "pipe", "pipe", "pipe"],
      encoding: "utf8",
      maxBuffer: 2 ** 30,
    },
  );
  const seconds = (performance.now() - started) / 1000;
  if (!output[1]) throw new Error(`ddrsim ${args.join(" ")} ended with status ${status}: ${output[2]}`);
  return { result: JSON.parse(output[1]), seconds, megabytes: (Number(output[3]) * 1024) / 1e6 };
}

/** Calls each of `works` in turn, `rounds` times over, and gives each one's result with the median `seconds`. */
export function medians(works, rounds = 3) {
  const results = Array.from({ length: rounds }, () => works.map((work) => work()));
  return works.map((_, i) => results.map((round) => round[i]).sort((a, b) => a.seconds - b.seconds)[rounds >> 1]);
}

export const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

/** Prints the head of a Markdown table, and returns a function that prints a row. */
export function table(...headings) {
  const row = (...cells) => console.log(`| ${cells.join(" | ")} |`);
  row(...headings);
  row(...headings.map(() => "---"));
  return row;
}

import { linkSync, readdirSync, readFileSync, symlinkSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { AtomicFile, readTextFile } from "../../src/cli/files.js";
import { reserveFolder } from "../../src/cli/out-folder.js";
import { dotChart } from "../../src/report/page/chart.js";
import { ddrsim, mapText, scratch, startDdrsim } from "../support/cli.js";

const MAP = mapText(["w...e", "....."]);
const SHORT = ["--map", "a.map", "--robots", "1"];
const listing = (...path: string[]) => readdirSync(join(...path)).sort();

it("refuses to write an input by any path that leads to it", () => {
  const folder = scratch({ "d/a.map": MAP });
  symlinkSync("d/a.map", join(folder, "soft"));
  symlinkSync("d", join(folder, "door"));
  linkSync(join(folder, "d/a.map"), join(folder, "hard"));
  readTextFile(join(folder, "soft"));
  for (const path of ["d/a.map", "d/./a.map", "new/../d/a.map", "soft", "hard", "door/a.map"]) {
    expect(() => new AtomicFile(`${folder}/${path}`), path).toThrow(/input.* would be overwritten/);
  }
  expect(listing(folder, "d")).toEqual(["a.map"]);
});

it.each([
  ["run", "--tasks", "d/tasks.csv", "--out", "d"],
  ["run", "--trace", "./a.map"],
  ["plan", "--paths", "d/../a.map"],
])("exits 2 before any work on %s %s %s", (command, ...flags) => {
  const folder = scratch({ "a.map": MAP, "d/tasks.csv": "2\n4\n0\n" });
  const { status, stdout, stderr } = ddrsim([command, ...SHORT, ...flags], folder);
  expect([status, stdout, stderr]).toEqual([2, "", expect.stringContaining("would be overwritten")]);
  expect(["a.map", "d/tasks.csv"].map((name) => readFileSync(join(folder, name), "utf8"))).toEqual([MAP, "2\n4\n0\n"]);
});

it("leaves in a reused folder only the new result and its inputs, and names the map for PlanViz", () => {
  const folder = scratch({ "a.map": MAP, "o/notes.txt": "mine" });
  expect(ddrsim(["plan", ...SHORT, "--steps", "5", "--out", "o"], folder).stderr).toMatch(/PlanViz.*o\/map\.map/);
  expect(ddrsim(["check", "o/paths.txt", "--map", "o/map.map", "--out", "o"], folder).status).toBe(0);
  expect(listing(folder, "o")).toEqual([
    "map.map",
    "notes.txt",
    "paths.txt",
    "report.html",
    "result.json",
    "tasks.csv",
  ]);
});

it("removes no file that the earlier command did not write, or that has been edited since", () => {
  const result = '{"formatVersion":1,"command":"compare"}';
  const names = ["throughput-2.svg", "summary.tex", "tasks.csv", "map.map", "figure.svg"];
  const folder = scratch({ "result.json": result, ...Object.fromEntries(names.map((name) => [name, ""])) });
  utimesSync(join(folder, "summary.tex"), new Date(), new Date(Date.now() + 60_000));
  reserveFolder("validate", folder)();
  expect(listing(folder)).toHaveLength(6);
  const removeStale = reserveFolder("validate", folder);
  writeFileSync(join(folder, "result.json"), "{}");
  utimesSync(join(folder, "result.json"), 1, 1);
  removeStale();
  expect(listing(folder)).toEqual(["figure.svg", "map.map", "result.json", "summary.tex", "tasks.csv"]);
});

it("exits with its verdict when the reader of its output has left", async () => {
  const folder = scratch({ "a.map": MAP, "p.txt": "Agent 0: (0,0)->(0,1)\n" });
  const { child, ended } = startDdrsim(["check", "p.txt", "--map", "a.map", "--out", "o"], folder);
  child.stdout.destroy();
  child.stderr.destroy();
  expect([await ended, listing(folder, "o")]).toEqual([0, ["report.html", "result.json", "tasks.csv"]]);
});

it("writes a chart as well-formed XML whatever its labels hold", () => {
  const label = 'R&D < "3s" &lt; \u00a0\u0001\uffff\ud800';
  const svg = dotChart({ title: label, valueLabel: label, rows: [{ label, y: 1, note: label }] });
  expect(svg).toContain('aria-label="R&#38;D &#60; &#34;3s&#34; &#38;lt;');
  expect(svg).not.toMatch(/&(?!#\d+;|amp;|lt;|gt;|quot;)|<(?![/a-z])/);
  expect(["\u0001", "\uffff", "\ud800"].filter((sign) => svg.includes(sign))).toEqual([]);
});

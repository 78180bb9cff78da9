import { execFileSync } from "node:child_process";
import { DOMParser } from "linkedom";
import { expect, it } from "vitest";
import { CLI, ddrsim, scratch } from "../support/cli.js";
import { linesIn, OPEN_MAP } from "../support/experiments.js";

const NAME = "it's <a> site.yaml";
const FILES = {
  "open.map": OPEN_MAP,
  [NAME]:
    "map: open.map\nrobots: 3\nduration: 120\nseeds: 2\nrequirements: { minThroughput: 0.01, maxTaskTime: 120 }\n",
};

it("prints the site checks first, and exits 0 on a pass", () => {
  const { status, stdout } = ddrsim(["validate", NAME, "--jobs", "1"], scratch(FILES));
  expect([status, stdout]).toEqual([
    0,
    expect.stringMatching(
      /^Site checks of open\.map\n {2}Goals are drawn from all free cells.*\n.*\n\nPassed: 3 robots/,
    ),
  ]);
});

it("exits 1 on a miss, with JUnit XML and a command that repeats the worst run", () => {
  const folder = scratch(FILES);
  const window = ["--min-window-throughput", "9", "--throughput-window", "30"];
  const percentile = ["--max-percentile-task-time", "0.5", "--task-percentile", "50"];
  const args = [...window, ...percentile, "--dwell", "1", "--jobs", "1", "--json", "--junit", "junit.xml"];
  const { status, json } = ddrsim(["validate", NAME, ...args], folder);
  const verdicts = Object.fromEntries(json().requirements.map((verdict) => [verdict.name, verdict]));
  expect([status, json().passed, verdicts.minThroughput.passed]).toEqual([1, false, true]);
  expect(verdicts.minWindowThroughput.worst).toBeLessThan(verdicts.minThroughput.worst);

  const { repeat, worst } = verdicts.maxPercentileTaskTime;
  const script = `node=$1 cli=$2; ddrsim() { "$node" "$cli" "$@" --json; }; ${repeat}`;
  const again = execFileSync("sh", ["-c", script, "sh", process.execPath, CLI], { cwd: folder, encoding: "utf8" });
  expect(JSON.parse(again).medianTaskSeconds).toBe(worst);

  const xml = new DOMParser().parseFromString(linesIn(folder, "junit.xml").join("\n"), "text/xml");
  expect(xml.querySelector("testsuite").getAttribute("failures")).toBe("2");
  expect([...xml.querySelectorAll("failure")].map(({ parentNode }) => parentNode.getAttribute("name"))).toEqual([
    "minWindowThroughput",
    "maxPercentileTaskTime",
  ]);
  expect(xml.querySelectorAll("failure")[1].textContent).toContain(repeat);
});

it("finds the smallest fleet, having seen every smaller one fail", () => {
  const args = ["--find-fleet", "--min-throughput", "0.25", "--jobs", "1", "--json"];
  const { status, json, stderr } = ddrsim(["validate", NAME, ...args], scratch(FILES));
  const { robots, fleetSearch, requirements } = json();
  expect([status, robots > 1]).toEqual([0, true]);
  expect(fleetSearch.slice(0, robots).map((trial) => [trial.robots, trial.throughput >= 0.25])).toEqual(
    Array.from({ length: robots }, (_, index) => [index + 1, index + 1 === robots]),
  );
  expect(stderr).toMatch(/^1 robot: fail.* Missed: Throughput at least 900\/h \(\d+\/h\)$/m);
  expect(requirements[0].repeat).toContain(`--robots ${robots} --seed`);
});

it("names the likely mend of a rate without its unit, and of a clearance without a margin", () => {
  const args = ["--min-throughput", "1800", "--min-clearance", "0.5", "--jobs", "1"];
  const { status, stdout } = ddrsim(["validate", NAME, ...args], scratch(FILES));
  expect(status).toBe(1);
  for (const part of ["for an hour, write 1800/h", "Try `margin: 0.5`"]) expect(stdout).toContain(part);
});

it("says that a bare number is per second only of a bare number", () => {
  const folder = scratch({ ...FILES, "bare.yaml": FILES[NAME].replace("0.01", "9000") });
  const run = (...flags) => ddrsim(["validate", "bare.yaml", "--jobs", "1", "--seeds", "1", ...flags], folder).stdout;
  expect(run()).toContain("for an hour, write 9000/h");
  expect(run("--min-throughput", "90000/h")).toMatch(/^(?![\s\S]*bare number)[\s\S]*Failed: /);
});

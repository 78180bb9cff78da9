import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it, vi } from "vitest";
import { ddrsim, mapText, scratch, startDdrsim } from "../support/cli.js";

const OPEN = mapText(["....", "....", "...."]);

it("prints a summary of the built-in warehouse", () => {
  const { status, stdout } = ddrsim(["run", "warehouse", "--duration", "120"]);
  expect(status).toBe(0);
  for (const part of ["tasks per hour", "95th percentile", "held by others", "█"]) expect(stdout).toContain(part);
});

it("makes the same run with no scenario as with the built-in warehouse", () => {
  const untimed = (...args: string[]) => ({ ...ddrsim([...args, "--duration", "20", "--json"]).json(), timing: null });
  expect(untimed("run")).toEqual(untimed("run", "warehouse"));
});

it("repeats one seed of a validation with no warning about its seeds", () => {
  const folder = scratch({ "a.yaml": "robots: 1\nduration: 10\nseeds: 3\nrequirements: { maxTaskTime: 1h }" });
  expect(ddrsim(["run", "a.yaml", "--seed", "2", "--json"], folder).json().warnings).toEqual([]);
});

it("opens its help with examples and the most used flags, and lists each flag once", () => {
  const { stdout } = ddrsim(["run", "--help"]);
  expect(stdout.match(/^[A-Z][a-z ]+:$/gm)?.slice(0, 3)).toEqual(["Examples:", "Arguments:", "Most used:"]);
  expect(stdout).toMatch(/Most used:\n {2}--map /);
  expect(stdout.match(/^ {2}--robots /gm)).toHaveLength(1);
});

it("says where goals are drawn, and where the report is", () => {
  const folder = scratch({ "a.map": mapText(["w..e", "w..e", "...e"]) });
  const { stdout, stderr } = ddrsim(
    ["run", "--map", "a.map", "--robots", "1", "--duration", "30", "--out", "o"],
    folder,
  );
  expect(stdout).toContain("alternate between 2 workstations and 3 endpoints");
  expect(stderr).toContain(join("o", "report.html"));
});

it("reads paths beside the scenario, lets a flag win, and writes its files", () => {
  const folder = scratch({ "site/a.map": OPEN, "site/a.yaml": "map: a.map\nrobots: 5\nduration: 60\n" });
  const args = ["--robots", "2", "--json", "--out", "out", "--trace", "t.csv", "--trace-interval", "0.5"];
  const result = ddrsim(["run", "site/a.yaml", ...args], folder).json();
  const lines = (name: string) => readFileSync(join(folder, name), "utf8").trim().split("\n");
  expect(result.robots).toBe(2);
  expect(JSON.parse(lines("out/result.json").join(""))).toEqual(result);
  expect(lines("out/tasks.csv")[0]).toBe("robot,row,col,assigned,completed");
  expect(lines("out/tasks.csv")).toHaveLength(1 + result.tasksCompleted);
  expect(lines("t.csv")[0]).toBe("time,robot,x,y,heading");
  expect(lines("t.csv")).toHaveLength(1 + 2 * 121);
});

it.each([
  [["--map", "none.map"], /none\.map: cannot read it/],
  [["open.map"], /this is a map.* --map open\.map/],
  [["--map", "ragged.map"], /ragged\.map:6: row 1 has 3 cells/],
  [["--map", "open.map", "--robots", "13"], /13 robots do not fit.* room for 12/],
  [["--diameter", "1.2"], /wider than a cell/],
  [["--max-speed", "2kg"], /--max-speed: "2kg" does not fit/],
  [["typo.yaml"], /typo\.yaml:2: .*Did you mean "duration"/],
  [["--robts", "3"], /Did you mean --robots/],
  [["--out", "open.map"], /not a folder/],
])("exits 2 on %j", (args, message) => {
  const files = { "open.map": OPEN, "ragged.map": mapText(["....", "..."]), "typo.yaml": "robots: 2\ndurtion: 5\n" };
  const { status, stdout, stderr } = ddrsim(["run", ...args], scratch(files));
  expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/^\s+at /m);
});

it("exits 1 on a deadlock", () => {
  const args = ["--map", "a.map", "--robots", "4", "--rings", "allow", "--planner", "pibt", "--duration", "30"];
  const { status, stdout } = ddrsim(["run", ...args], scratch({ "a.map": mapText(["..", ".."]) }));
  expect(status).toBe(1);
  expect(stdout).toMatch(/^Deadlock/);
});

it("gives a partial result on Ctrl-C", async () => {
  const folder = scratch();
  const { child, output, ended } = startDdrsim(["run", "--duration", "3600000", "--json", "--trace", "t.csv"], folder);
  await vi.waitFor(() => expect(readFileSync(join(folder, readdirSync(folder)[0])).length).toBeGreaterThan(0), 30_000);
  child.kill("SIGINT");
  await ended;
  expect(JSON.parse(output.stdout)).toMatchObject({ partial: true, collisions: 0 });
  expect(readdirSync(folder)).toEqual(["t.csv"]);
});

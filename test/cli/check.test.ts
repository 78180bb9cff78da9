import { existsSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { expect, it } from "vitest";
import { paths } from "../support/check.js";
import { ddrsim, mapText, scratch } from "../support/cli.js";

const MAP = mapText(["....", "..@.", "...."]);

it("prints the times and writes its files, on the map of a League problem", () => {
  const folder = scratch();
  const [plan, problem] = ["league.json", "problem.json"].map((name) => resolve("test/formats/fixtures", name));
  const { status, stdout } = ddrsim(["check", plan, "--map", problem, "--out", "out", "--trace", "t.csv"], folder);
  const read = (name: string) => readFileSync(join(folder, name), "utf8");
  expect(status).toBe(0);
  expect(stdout).toContain("robot 0 at 5.164 s (step 5; 5.164 s alone)");
  expect(JSON.parse(read("out/result.json"))).toMatchObject({ formatVersion: 1, verdict: "executable", robots: 2 });
  expect(read("out/tasks.csv")).toBe("robot,row,col,assigned,completed\n1,2,0,0.0000,2.5000\n0,1,3,0.0000,5.1642\n");
  expect(read("t.csv").trim().split("\n").slice(-2)).toEqual(["5.2,0,3,1,1.570796", "5.2,1,0,2,3.141593"]);
});

it("exits 1 on a deadlock, and names its ring", () => {
  const files = { "a.map": MAP, "plan.txt": paths("0,0 0,1", "0,1 1,1", "1,1 1,0", "1,0 0,0") };
  const { status, stdout } = ddrsim(["check", "plan.txt", "--map", "a.map"], scratch(files));
  expect(status).toBe(1);
  for (const part of ["at step 0", "robot 1 on (0,1) waits for robot 2 to clear (1,1)", "0.5 m"])
    expect(stdout).toContain(part);
});

it("exits 1 on an invalid plan, draws the first faults and counts the rest", () => {
  const files = { "a.map": MAP, "plan.txt": paths("0,0 0,1", "0,2 0,1", "2,0 2,0 2,2 2,0 2,2 2,0") };
  const { status, stdout } = ddrsim(["check", "plan.txt", "--map", "a.map"], scratch(files));
  expect(status).toBe(1);
  expect(stdout.replace(/ +/g, " ")).toContain("at step 1.\n 0 1 2 3\n 0 | . 0+1 . .\n 1 | . . @ .\n 2 | o . . .\n");
  expect(stdout).toContain("And 2 more");
});

it("exits 2 on a broken plan, with its line and no stack trace", () => {
  const files = { "a.map": MAP, "plan.txt": `${paths("0,0")}Agent 1: (0,2)->(0,` };
  expect(ddrsim(["check", "plan.txt", "--map", "a.map"], scratch(files))).toMatchObject({
    status: 2,
    stdout: "",
    stderr: 'ddrsim: plan.txt:2: "(0," is not a cell. Write two whole numbers, such as (3,12).\n',
  });
});

it.each([
  ["--league", "--model", "pebble"],
  ["--paths", "--fleet", "1:3,2:1"],
])("reads back what plan %s writes, with %s %s", (flag, key, value) => {
  const folder = scratch({ "a.map": mapText(Array(6).fill("......")) });
  const fleet = key === "--fleet" ? [key, value] : [];
  ddrsim(["plan", "--map", "a.map", "--robots", "4", "--steps", "30", key, value, flag, "plan"], folder);
  const result = ddrsim(["check", "plan", "--map", "a.map", "--diameter", "0.4", "--json", ...fleet], folder).json();
  expect(result).toMatchObject({ verdict: "executable", robots: 4, steps: 30, warnings: [] });
});

it("says in its verdict that a plan was read transposed, unless that was asked for", () => {
  const folder = scratch({ "a.map": MAP, "plan.txt": paths("0,0 1,0 2,0 3,0") });
  const verdict = (...flags) => ddrsim(["check", "plan.txt", "--map", "a.map", ...flags], folder).stdout.split("\n")[0];
  expect(verdict()).toMatch(/^Executable when read transposed: .* rows and columns exchanged/);
  expect(verdict("--axes", "x-y")).toMatch(/^Executable: .* s\.$/);
});

it("neither passes nor writes a short plan through a wall that fits transposed by luck", () => {
  const folder = scratch({ "a.map": MAP, "plan.txt": paths("0,2 1,2 2,2") });
  const run = (...flags) => ddrsim(["check", "plan.txt", "--map", "a.map", ...flags], folder);
  const { status, stdout, stderr } = run("--repair", "--paths", "new.txt");
  expect([status, stdout.split(":")[0], existsSync(join(folder, "new.txt"))]).toEqual([1, "Invalid", false]);
  expect(run(...(/--axes x-y/.exec(stderr)?.[0].split(" ") ?? [])).status).toBe(0);
});

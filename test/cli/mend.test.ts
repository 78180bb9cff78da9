import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { check } from "../../src/index.js";
import { paths } from "../support/check.js";
import { ddrsim, mapText, scratch } from "../support/cli.js";

const FILES = {
  "ring.txt": paths("0,0 0,1", "0,1 1,1", "1,1 1,0", "1,0 0,0"),
  // Robot 1 stands beside a cell that robot 0 crosses seven moves later, and is planned to go second.
  "slow.txt": paths("1,0 1,1 1,2 1,3 1,4 1,5 1,6 1,7 1,8", `${"0,7 ".repeat(8)}1,7 2,7`),
  "open.map": mapText(Array(3).fill(".........")),
  "full.map": mapText(["..", ".."]),
};

it("names --repair for a ring, and writes a plan that a plain check accepts", () => {
  const folder = scratch(FILES);
  const run = (...args: string[]) => ddrsim(["check", ...args, "--map", "open.map"], folder);
  expect(run("ring.txt").stdout).toContain("--repair");
  const { status, stdout } = run("ring.txt", "--repair", "--paths", "new.txt", "--out", "out");
  expect(status).toBe(0);
  expect(stdout).toMatch(/Rings +1 +0\n +Moves added +– +2\n/);
  expect(readFileSync(join(folder, "out/report.html"), "utf8")).toContain("Moves added");
  expect(run("new.txt", "--json").json()).toMatchObject({ verdict: "executable", rings: 0 });
});

it("exits with 1, and writes no plan, where a ring cannot be opened", () => {
  const folder = scratch(FILES);
  const { status, stderr } = ddrsim(
    ["check", "ring.txt", "--map", "full.map", "--repair", "--paths", "new.txt"],
    folder,
  );
  expect([status, existsSync(join(folder, "new.txt"))]).toEqual([1, false]);
  expect(stderr).toMatch(/Robots 0, 1, 2 and 3 .* cannot be opened/);
});

it("names --reorder for much waiting, and the library then lets the nearer robot go first", async () => {
  expect(ddrsim(["check", "slow.txt", "--map", "open.map"], scratch(FILES)).stdout).toContain("--reorder");
  let text = "";
  const writePaths = (piece: string) => (text += piece);
  const result = await check(FILES["slow.txt"], { map: "open.map", reorder: true }, { files: FILES, writePaths });
  expect(result.original?.waiting).toBeGreaterThan(3);
  expect(result.mending?.waiting).toBeCloseTo(0);
  expect(text).toContain("Agent 1: (0,7)->(1,7)->(2,7)");
});

it("tells the cost of waits from standing held, and does not promise that a second reordering helps", () => {
  const folder = scratch(FILES);
  const { stdout } = ddrsim(["check", "slow.txt", "--map", "open.map", "--out", "out"], folder);
  expect(stdout).toMatch(/waiting to enter.*\n {2}\(1,7\)/);
  expect(stdout).toMatch(/counting braking .* Unless the plan came from --reorder/);
  expect(readFileSync(join(folder, "out/report.html"), "utf8")).toContain("Held is only standing still");
});

it("says that a plan given as (x,y) is written as (row,col)", () => {
  const folder = scratch({ ...FILES, "xy.txt": paths("1,0 2,0") });
  const write = (...flags) => ddrsim(["check", "xy.txt", "--map", "open.map", "--paths", "new.txt", ...flags], folder);
  expect(write().stderr).not.toContain("(x,y)");
  expect(write("--axes", "x-y").stderr).toContain("gives cells as (row,col), where the one given had (x,y)");
  expect(readFileSync(join(folder, "new.txt"), "utf8")).toContain("(0,1)->(0,2)");
});

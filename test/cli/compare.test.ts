import { appendFileSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, it, vi } from "vitest";
import { run } from "../../src/index.js";
import { ddrsim, scratch, startDdrsim } from "../support/cli.js";
import { HELD_EXPERIMENT, HELD_PLANNER, linesIn, OPEN_MAP, untimed } from "../support/experiments.js";
import { hasRedis, startRedis } from "../support/redis.js";

const FILES = {
  "open.map": OPEN_MAP,
  "e.yaml":
    'base: { map: open.map, robots: 4, duration: 40 }\nvary: { planner: [pibt, { label: "=1+1" }] }\nseeds: 3\n',
};
let withOneJob: Record<string, unknown> | undefined;
const oneJob = () =>
  (withOneJob ??= untimed(ddrsim(["compare", "e.yaml", "--jobs", "1", "--json"], scratch(FILES)).json()));

it("gives what run gives with that seed", async () => {
  const { tasksCompleted, throughput, longestTaskSeconds } = await run(
    { map: "open.map", robots: 4, duration: 40, planner: "pibt", seed: 2 },
    { files: FILES },
  );
  expect(tasksCompleted).toBeGreaterThan(0);
  expect(oneJob().runs[1]).toMatchObject({ group: 0, seed: 2, tasksCompleted, throughput, longestTaskSeconds });
});

it("gives the same with two jobs, and writes its files", () => {
  const folder = scratch(FILES);
  const { status, stdout } = ddrsim(["compare", "e.yaml", "--jobs", "2", "--out", "out"], folder);
  expect([status, stdout]).toEqual([0, expect.stringContaining("Tasks per hour")]);
  expect(untimed(JSON.parse(linesIn(folder, "out/result.json").join("")))).toEqual(oneJob());
  expect(
    linesIn(folder, "out/runs.csv")
      .map((line) => line.split(",")[0])
      .join(" "),
  ).toBe("planner pibt pibt pibt '=1+1 '=1+1 '=1+1");
  expect(readdirSync(join(folder, "out"))).toContain("throughput.svg");
});

it("gives the same with three merged shards", () => {
  const folder = scratch(FILES);
  for (const shard of ["1/3", "2/3", "3/3"]) {
    expect(ddrsim(["compare", "e.yaml", "--shard", shard, "--jobs", "1"], folder)).toMatchObject({
      status: 0,
      stdout: expect.stringContaining("has 2 runs"),
    });
  }
  const merged = ddrsim(["compare", "e.yaml", "--json"], folder);
  expect(merged.stderr).toContain("Reusing 6 of 6 runs");
  expect(untimed(merged.json())).toEqual(oneJob());
});

it.skipIf(!hasRedis)("gives the same with two workers that share no disk, and shows no password", async () => {
  const { url } = await startRedis("s3cr3t/pa55");
  const workers = [1, 2].map(() => startDdrsim(["worker", "--queue", url, "--jobs", "1"], scratch()));
  await vi.waitFor(
    () => expect(workers.every(({ output }) => output.stderr.includes("Taking runs"))).toBe(true),
    30_000,
  );
  const folder = scratch(FILES);
  const { output, ended } = startDdrsim(["compare", "e.yaml", "--queue", url, "--json", "--out", "out"], folder);
  expect(await ended).toBe(0);
  expect(untimed(JSON.parse(output.stdout))).toEqual(oneJob());
  for (const worker of workers) {
    worker.child.kill("SIGTERM");
    expect([await worker.ended, worker.output.stderr]).toEqual([0, expect.stringContaining("ended: ok")]);
  }
  const written = [
    output,
    workers.map((worker) => worker.output),
    ["journal/runs.jsonl", "result.json", "report.html"].map((name) => readFileSync(join(folder, "out", name), "utf8")),
  ];
  expect(JSON.stringify(written)).not.toMatch(/s3cr3t|pa55/);
});

it("resumes after a kill, and makes only the runs that are left", async () => {
  const folder = scratch({ "open.map": OPEN_MAP, "e.yaml": HELD_EXPERIMENT, "held.mjs": HELD_PLANNER, "hold-3": "" });
  const args = ["compare", "e.yaml", "--jobs", "1", "--json"];
  const { child, ended } = startDdrsim(args, folder);
  await vi.waitFor(() => expect(linesIn(folder, "started")).toContain("3"), 30_000);
  child.kill("SIGKILL");
  await ended;
  appendFileSync(join(folder, ".ddrsim/e/runs.jsonl"), '{"formatVersion":1,"ke');
  rmSync(join(folder, "hold-3"));
  expect(ddrsim(args, folder).json()).toMatchObject({ partial: false, groups: [{ runs: 3, statuses: { ok: 3 } }] });
  expect(linesIn(folder, "started")).toEqual(["1", "2", "3", "3"]);
});

it("shows a run whose thread dies as crashed, makes the others, and exits 1", () => {
  const dying = HELD_PLANNER.replace("  return {", "  if (seed === 1) process.exit(3);\n  return {");
  const folder = scratch({ "open.map": OPEN_MAP, "e.yaml": HELD_EXPERIMENT, "held.mjs": dying });
  const { status, json } = ddrsim(["compare", "e.yaml", "--seeds", "2", "--json"], folder);
  expect([status, json().groups[0].statuses]).toEqual([1, { crashed: 1, ok: 1 }]);
  expect(linesIn(folder, ".ddrsim/e/runs.jsonl")).toHaveLength(1);
});

it.each([
  [["--shard", "0/3"], /--shard: .* from 1 to n/],
  [["--robots", "37"], /37 robots do not fit/],
  [["--queu=redis://:pa55@127.0.0.1"], /^(?!.*pa55).*unknown option/],
])("exits 2 on %j before any run", (args, message) => {
  const folder = scratch(FILES);
  expect(ddrsim(["compare", "e.yaml", ...args], folder)).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringMatching(message),
  });
  expect(readdirSync(folder).sort()).toEqual(["e.yaml", "open.map"]);
});

it("points a list of planners in a flag to the experiment's file", () => {
  const { status, stderr } = ddrsim(["compare", "e.yaml", "--planner", "pibt,md-pibt"], scratch(FILES));
  expect([status, stderr]).toEqual([2, expect.stringContaining("vary: {planner: [pibt,md-pibt]}")]);
});

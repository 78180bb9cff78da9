import { spawnSync } from "node:child_process";
import { expect, it } from "vitest";
import { CLI, ddrsim, mapText, scratch } from "../support/cli.js";

it("repeats a run from its result", () => {
  const folder = scratch({ "a.map": mapText(["w...", "...e"]) });
  const untimed = (words: string) => ({ ...JSON.parse(ddrsim(words.split(" "), folder).stdout), timing: 0 });
  const first = untimed("plan --map a.map --robots 2 --steps 30 --seed 5 --out o --json");
  expect(untimed("plan o/result.json --json")).toEqual(first);
});

it("names a map for PlanViz only if it cannot read the one given", () => {
  const folder = scratch({ "a.map": mapText(["w..e"]) });
  const notes = (map: string, out: string) =>
    ddrsim(["plan", "--map", map, "--steps", "2", "--out", out], folder).stderr;
  const [, advised] = /PlanViz.* Give it (\S+)\./.exec(notes("a.map", "o"));
  expect(notes(advised, "p")).not.toContain("PlanViz");
});

it.skipIf(process.platform !== "linux")("refuses in one message a map that it has no memory for", () => {
  const cwd = scratch({ "m.yaml": "map: {dimensions: [4096, 4096], obstacles: []}\n" });
  const script = 'ulimit -v 2500000 && exec "$0" "$1" run --map m.yaml --robots 2';
  const { status, stderr } = spawnSync("sh", ["-c", script, process.execPath, CLI], { cwd, encoding: "utf8" });
  expect([status, stderr]).toEqual([2, expect.stringMatching(/^ddrsim: m.yaml: .*4096 × 4096.* memory.*\n$/)]);
});

it("says that check takes only the map of a League problem", () => {
  const folder = scratch({ p: '{"mapFile": "m"}', m: mapText([".."]), plan: "Agent 0: (0,0)->(0,1)" });
  expect(ddrsim(["check", "plan", "--map", "p"], folder)).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/p: only its map/),
  });
});

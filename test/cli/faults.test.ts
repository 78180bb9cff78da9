import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { parse } from "yaml";
import { run } from "../../src/index.js";
import { ddrsim, mapText, scratch } from "../support/cli.js";

/** One robot drives ten cells, which takes 6 s. */
function checkLane(...flags: string[]) {
  const route = Array.from({ length: 11 }, (_, col) => `(0,${col})->`).join("");
  const folder = scratch({ "lane.map": mapText([".".repeat(11)]), "plan.txt": `Agent 0: ${route}\n` });
  return ddrsim(["check", "plan.txt", "--map", "lane.map", "--json", ...flags], folder).json();
}

it("gives the spread of a plan's makespan over seeds", () => {
  const result = checkLane("--stop-interval=10", "--message-latency=0.25", "--seeds=20", "--seed=3");
  const { min, max, makespans } = result.makespanSpread;
  // With no stop it is late by a round trip. A stop adds 5 s at speed, and up to a second more or less on a ramp.
  expect(min).toBeCloseTo(6.5, 9);
  expect(max).toBeGreaterThan(10.5);
  expect(makespans).toHaveLength(20);
  expect(makespans[2]).toBe(result.makespan);
  expect(result.arrivals[0].aloneSeconds).toBeCloseTo(6.5, 9);
});

it("does not put a robot's own slowness down to others", () => {
  const { makespan, arrivals } = checkLane("--speed-spread=50%");
  expect(makespan).toBeGreaterThan(6);
  expect(arrivals[0].aloneSeconds).toBeCloseTo(makespan, 9);
});

it("takes a League problem's delays into a run, and says that discrete steps leave them out", () => {
  const delayConfig = { seed: 0, minDelay: 2, maxDelay: 8, eventModel: "poisson", pDelay: 0.05 };
  const files = { mapFile: "m.map", agentFile: "a", taskFile: "t" };
  const folder = scratch({
    "m.map": mapText(["....", "...."]),
    a: "1\n0\n",
    t: "2\n7\n0\n",
    "p.json": JSON.stringify({ ...files, teamSize: 1, agentCounter: 3, delayConfig }),
  });
  const { scenario, robotTime } = ddrsim(["run", "p.json", "--duration=200", "--json"], folder).json();
  expect(scenario.delayConfig).toMatchObject({ ...delayConfig, agentCounter: 3 });
  expect(robotTime.stopped).toBeGreaterThan(0.1);
  expect(ddrsim(["plan", "p.json", "--steps=5"], folder).stderr).toContain("delayConfig is not used");
});

it.each(["closure", "late-planner", "late-robots", "league-delays", "slow-planner"])(
  "runs the example %s",
  async (name) => {
    const result = await run({ ...parse(readFileSync(`scenarios/${name}.yaml`, "utf8")), robots: 10, duration: 40 });
    expect(result.status).toBe("ok");
    expect(result.tasksCompleted).toBeGreaterThan(0);
  },
);

it("fails a site that passes only because a closure spares its robot the far station", () => {
  const folder = scratch({ "far.yaml": `map: ["w.e${".".repeat(30)}e"]\nrobots: 1\nduration: 5min\nseeds: 1\n` });
  const validate = (...flags: string[]) =>
    ddrsim(["validate", "far.yaml", "--min-throughput", "500/h", "--json", ...flags], folder).json();
  const missed = (result) => result.requirements.filter(({ passed }) => !passed).map(({ name }) => name);
  expect(missed(validate())).toEqual(["minThroughput"]);
  const closed = validate("--closures", "(0,32)@0");
  expect(missed(closed)).toEqual(["stationsReachable"]);
  expect(closed.runs[0].warnings.join()).toContain("(0,33) is cut off for good");

  const forAWhile = validate("--closures", "(0,32)@0+1h");
  expect(forAWhile.runs[0].warnings.join()).toContain("Faults moved");
  expect(forAWhile.passed).toBe(false);
  const [{ withoutFaults, worst, repeat }] = forAWhile.requirements;
  expect(withoutFaults).toBe(true);
  const again = ddrsim(repeat.replaceAll('"', "").split(" ").slice(1).concat("--json"), folder).json();
  expect(again.throughput).toBe(worst);
});

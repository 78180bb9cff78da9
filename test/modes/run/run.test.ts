import { expect, it } from "vitest";
import { run } from "../../../src/index.js";

it("counts a shuttle's tasks as worked out by hand", async () => {
  // Each trip is a half turn (2 s), ten cells (6 s) and a dwell (2 s). The first has no turn, and ends at 8 s.
  const scen = "version 1\n0\tm\t11\t1\t0\t0\t10\t0\t10\n";
  const result = await run({ map: ["w.........e"], scen: "s", duration: 100, seed: 1 }, { files: { s: scen } });
  expect(result).toMatchObject({ status: "ok", tasksCompleted: 10, throughput: 0.1, collisions: 0 });
  expect(result.medianTaskSeconds).toBeCloseTo(10, 6);
  expect(result.robotTime.driving).toBeCloseTo(0.6, 6);
  expect(result.robotTime.turning).toBeCloseTo(0.2, 6);
  expect(result.robotTime.dwelling).toBeCloseTo(0.2, 6);
});

it("repeats itself for a seed, and from its own resolved scenario", async () => {
  const first = { ...(await run({ robots: 30, duration: "2 min", turnSpeed: "2rad/s" })), timing: 0 };
  expect({ ...(await run(first.scenario)), timing: 0 }).toEqual(first);
  expect((await run({ ...first.scenario, seed: 2 })).robotTime).not.toEqual(first.robotTime);
});

it("reports robots that cannot pass each other as stalled", async () => {
  const scen = "0 m 5 1 0 0 4 0 4\n0 m 5 1 4 0 0 0 4\n";
  const result = await run({ map: ["w...e"], scen: "s", duration: 900, planner: "epibt" }, { files: { s: scen } });
  expect(result.status).toBe("stalled");
  expect(result.findings[0].robots.toSorted()).toEqual([0, 1]);
  expect(result.longestTaskSeconds).toBeGreaterThan(800);
});

it("reports a ring that wide robots cannot drive as a deadlock", async () => {
  const result = await run({ map: ["..", ".."], robots: 4, rings: "allow", planner: "pibt", duration: 60 });
  expect(result.status).toBe("deadlock");
  expect(result.findings[0].robots.toSorted()).toEqual([0, 1, 2, 3]);
});

it("returns the result so far when it is stopped", async () => {
  const stop = new AbortController();
  const result = await run({ duration: "1000h" }, { signal: stop.signal, onProgress: () => stop.abort() });
  expect(result.partial).toBe(true);
  expect(result.throughputSeries.at(-1)?.end).toBe(result.simulatedSeconds);
});

it("says which of its scenario's requirements it missed, and which it could not judge", async () => {
  // The shuttle above: 360 tasks an hour, of at most 10 s.
  const files = { s: "0 m 11 1 0 0 10 0 10\n" };
  const requirements = { minThroughput: "400/h", maxTaskTime: 11, minWindowThroughput: "1/h" };
  const result = await run({ map: ["w.........e"], scen: "s", duration: 100, requirements }, { files });
  expect(result).toMatchObject({ status: "ok", missedRequirements: ["minThroughput"] });
  expect(result.warnings).toEqual([
    expect.stringMatching(/^Missed .* minThroughput .*400\/h.*: 360\/h/),
    expect.stringContaining("throughputWindow is not judged"),
  ]);
});

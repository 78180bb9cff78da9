import { expect, it } from "vitest";
import { Simulation } from "../../src/modes/run/simulation.js";
import { findConflicts } from "../../src/planning/conflicts.js";
import type { PlanFailure } from "../../src/planning/planner.js";
import { createFailPolicy } from "../../src/scenario/fail-policy.js";
import { builtInPlanner } from "../../src/scenario/planner-setup.js";
import { judgePoses } from "../support/pose-judge.js";
import { setupOf } from "../support/scene.js";
import { runShuttle } from "../support/shuttle.js";

const POLICIES = ["pibt", "guided-pibt", "lra"];

it.each([0.5, 1, 3])("covers a latency of %f s, so that a robot waits only for its first plan", async (latency) => {
  const result = await runShuttle({ plannerLatency: latency });
  expect(result.completedAt.slice(0, 3)).toEqual([8, 18, 28].map((time) => time + latency));
  expect(result.planning.unplannedSeconds).toBeCloseTo(latency, 6);
  expect(result.repeatable).toBe(true);
});

it("counts the time that a robot stands when the commit cut does not cover the latency", async () => {
  const result = await runShuttle({ plannerLatency: 5, lookahead: 0 });
  expect(result.planning.calls).toBe(8);
  expect(result.planning.unplannedSeconds).toBeGreaterThan(15);
});

it("plans on demand less often than each period, and keeps the robot going", async () => {
  const result = await runShuttle({ invocation: "on-demand" });
  expect(result.completedAt).toEqual([8, 18, 28, 38]);
  expect(result.planning.calls).toBeLessThan(20);
});

it("takes a slow robot round a half turn", async () => {
  // At 0.5 m/s, ten cells take 20.25 s.
  expect((await runShuttle({ maxSpeed: 0.5, duration: 50 })).completedAt).toEqual([22.25, 46.5]);
});

it("takes a measured latency from the wall clock, and says that the result does not repeat", async () => {
  const result = await runShuttle({ plannerLatency: "measured", duration: 1 }, (setup, use) => {
    const planner = builtInPlanner(setup, use);
    return { plan: (request) => new Promise((done) => setTimeout(() => done(planner.plan(request)), 30)) };
  });
  expect(result.planning.unplannedSeconds).toBeGreaterThan(0.02);
  expect(result).toMatchObject({ repeatable: false, warnings: [expect.stringContaining("does not repeat")] });
});

it.each(POLICIES)("gives up a late plan at the timeout, and goes on with %s", async (failPolicy) => {
  const result = await runShuttle({ plannerLatency: 9, plannerTimeout: 0.5, failPolicy });
  expect(result.completedAt).toEqual([8.5, 18.5, 28.5, 38.5]);
  expect(result.planning).toMatchObject({ calls: 40, failures: 40, late: 40 });
});

it.each(POLICIES)(
  "keeps a fleet safe and at work with %s when every third call leaves nonsense",
  async (failPolicy) => {
    const map = new Array(9).fill(".........");
    const setup = await setupOf({ map, fleet: "2:2,1:12", duration: 60, failPolicy });
    const simulation = new Simulation(setup, (own, use) => {
      const planner = builtInPlanner(own, use);
      let calls = 0;
      return {
        plan(request) {
          if (++calls % 3 > 0) return planner.plan(request);
          const paths = Array.from(request.cells, (cell) => [cell, cell + 1, cell + 10, cell + 9, cell, -5, 1e9]);
          return { failed: true, reason: "it gave up", paths: paths.slice(1, 5).concat(paths.slice(4, 12)) };
        },
      };
    });
    const faults = judgePoses(simulation);
    const result = await simulation.run();
    expect(faults).toEqual([]);
    expect(result).toMatchObject({ status: "ok", planning: { calls: 60, failures: 20, late: 0 } });
    expect(result.warnings).toEqual([expect.stringContaining("first failed at 2.0 s: it gave up")]);
    expect(result.tasksCompleted).toBeGreaterThan(10);
  },
);

/** What a policy makes of a partial plan on 3 × 3 cells, numbered by rows. */
async function repaired(failPolicy: string, trips: number[][], paths: PlanFailure["paths"], steps: number) {
  const scen = trips.map(
    (ends) => `0 m 3 3 ${ends.map((cell) => `${cell % 3} ${Math.floor(cell / 3)}`).join(" ")} 1\n`,
  );
  const setup = await setupOf({ map: ["...", "...", "..."], scen: "s", failPolicy }, { s: scen.join("") });
  const { starts: cells, headings, grid } = setup.world;
  const goalIndex = new Int32Array(trips.length);
  const request = { time: 0, steps, cells, headings, goalIndex, positions: cells, continues: false };
  const plan = createFailPolicy(setup, new Simulation(setup).execution)(request, { failed: true, reason: "", paths });
  expect([...findConflicts(grid, plan)]).toEqual([]);
  const own = (all: ArrayLike<number> = []) =>
    trips.map((_, robot) => Array.from(all).filter((_, slot) => slot % trips.length === robot));
  return {
    routes: own(plan.cells).map((route) => route.join("")),
    goals: own(plan.goals).map((met) => met.indexOf(1)),
  };
}

it.each(["guided-pibt", "lra"])("follows the partial plan's long way round with %s", async (policy) => {
  expect(await repaired(policy, [[0, 2]], [[0, 3, 6, 7, 8, 5, 2]], 6)).toEqual({ routes: ["0367852"], goals: [6] });
});

it("plans afresh with pibt", async () => {
  expect(await repaired("pibt", [[0, 2]], [[0, 3, 6]], 2)).toEqual({ routes: ["012"], goals: [2] });
});

it("has lra insert a wait where two paths cross, and stop a swap or a ring", async () => {
  const ends = (paths: string[]) => paths.map((path) => [Number(path[0]), Number(path.at(-1))]);
  const repair = async (...paths: string[]) =>
    (
      await repaired(
        "lra",
        ends(paths),
        paths.map((path) => [...path].map(Number)),
        3,
      )
    ).routes.join(" ");
  expect(["3455 1147", "3345 1477"]).toContain(await repair("345", "147"));
  expect(await repair("01", "10")).toBe("0000 1111");
  expect(await repair("01", "14", "43", "30")).toBe("0000 1111 4444 3333");
});

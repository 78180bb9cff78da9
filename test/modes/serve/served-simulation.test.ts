import { describe, expect, it } from "vitest";
import { ServedSimulation } from "../../../src/modes/serve/served-simulation.js";
import { LsmartStats } from "../../../src/modes/serve/stats.js";
import { drive, greedy, type Instance } from "../../support/planner-client.js";
import { judgePoses } from "../../support/pose-judge.js";
import { setupOf } from "../../support/scene.js";

const OPEN = new Array(8).fill("........");
const ONE_STATION = ["w.......", ...OPEN.slice(2), "eeeeeeee"];

/** A whole run, with no socket between it and its client. */
async function serve(values: object, answer: (instance: Instance, round: number) => object = greedy(8)) {
  const simulation = new ServedSimulation(await setupOf({ map: OPEN, robots: 4, duration: 60, ...values }));
  const stats = new LsmartStats(simulation);
  const faults = judgePoses(simulation);
  const [result, instances] = await Promise.all([
    simulation.run(),
    drive((method, ...args) => simulation.planner.exchange.call(method, args), answer),
  ]);
  return { result, instances, faults, stats: stats.of(result) };
}

const apart = (a: number, b: number) => Math.abs((a >> 3) - (b >> 3)) + Math.abs((a & 7) - (b & 7));

describe("a served run", () => {
  it("takes the time that a shuttle's moves, turns and dwells add up to", async () => {
    // The robot is on a station within 2 + 2 s, and dwells 2 s. From then on a task takes 2 + 2 + 2 s.
    const { result, stats } = await serve({ map: ["w.e"], robots: 1, duration: 600, lookahead: 2 }, greedy(3, 1));
    expect(result.medianTaskSeconds).toBeCloseTo(6);
    expect(Math.abs(result.tasksCompleted - 100)).toBeLessThanOrEqual(1);
    expect(Math.abs(Number(stats.mean_avg_move) - 400)).toBeLessThanOrEqual(4);
    expect(Math.abs(Number(stats.mean_avg_rotation) - 200)).toBeLessThanOrEqual(2);
  });

  it("asks once a period, repeats, and names no built-in planner", async () => {
    const [first, second] = [await serve({ replanPeriod: 2 }), await serve({ replanPeriod: 2 })];
    expect(first.result).toMatchObject({ command: "serve", status: "ok", planning: { calls: 30, failures: 0 } });
    expect({ ...first.result, timing: 0 }).toEqual({ ...second.result, timing: 0 });
    expect(first.result.scenario).not.toHaveProperty("planner");
    expect(first.faults).toEqual([]);
  });

  it("keeps robots waiting for a plan until its latency has passed", async () => {
    const { result } = await serve({ plannerLatency: 3, duration: 3 });
    expect(result.robotTime.unplanned).toBeCloseTo(1);
    expect(result.planning.calls).toBe(1);
  });

  it.each(["pibt", "guided-pibt", "lra"])("goes on by %s when the client reports failure", async (failPolicy) => {
    const { result, faults } = await serve({ failPolicy }, (instance) => ({ ...greedy(8)(instance), success: false }));
    expect(result).toMatchObject({ client: { failures: 60, invalidPlans: 0 }, planning: { failures: 60 } });
    expect(result.tasksCompleted).toBeGreaterThan(8);
    expect(faults).toEqual([]);
  });

  it("counts and explains an invalid plan, and drives none of it", async () => {
    const { result, faults } = await serve({}, (instance, round) => {
      const answer = greedy(8)(instance);
      return round % 10 === 5 ? { ...answer, plan: answer.plan.toReversed() } : answer;
    });
    expect(result).toMatchObject({ status: "ok", client: { invalidPlans: 6 }, planning: { failures: 6 } });
    expect(result.client.rejections[0]).toMatchObject({ time: 5, kind: "start", robots: [0] });
    expect(result.warnings.join()).toMatch(/plan at 5.0 s was invalid. Robot 0 starts on/);
    expect(faults).toEqual([]);
  });

  it.each([
    [0.9, 1],
    [0.5, 0],
  ])("with robots of %d m rejects %d rings", async (diameter, invalidPlans) => {
    const clockwise = [1, 3, 0, 2];
    const ring = ({ starts }: Instance) => ({
      success: true,
      plan: starts.map(({ location }) =>
        [location, clockwise[location]].map((cell, t) => [cell >> 1, cell & 1, t, -1]),
      ),
    });
    const { result } = await serve({ map: ["..", ".."], diameter, duration: 1 }, ring);
    expect(result.client.invalidPlans).toBe(invalidPlans);
  });

  it("ends at congestion only if it is told to", async () => {
    const jams = (instance: Instance, round: number) => ({ ...greedy(8)(instance), congested: round === 40 });
    const [on, ended] = [await serve({}, jams), await serve({ profile: "lsmart" }, jams)];
    expect(on.result).toMatchObject({ partial: false, client: { congestedAt: 40 } });
    expect(ended.result).toMatchObject({ partial: true, simulatedSeconds: 40 });
    expect(ended.result.tasksCompleted).toBeGreaterThan(0);
    expect(ended.stats).toMatchObject({ congested: true, throughput: ended.result.tasksCompleted / 60 });
  });
});

describe("task assigners", () => {
  it("windowed gives two goals or more, enough to outlast the window", async () => {
    const { instances } = await serve({ planningWindow: 15 });
    for (const { starts, goals } of instances) {
      goals.forEach((own, robot) => {
        const stops = [starts[robot], ...own].map(({ location }) => location);
        expect(own.length).toBeGreaterThanOrEqual(2);
        expect(own.reduce((sum, _, i) => sum + apart(stops[i], stops[i + 1]), 0)).toBeGreaterThan(15);
      });
    }
  });

  it.each(["windowed", "one_goal", "distinct-one-goal"])("%s keeps each id for one goal", async (taskAssigner) => {
    const { instances, result } = await serve({ taskAssigner });
    const meaning = new Map<number, string>();
    for (const { goals } of instances) {
      goals.forEach((own, robot) => {
        if (taskAssigner !== "windowed") expect(own).toHaveLength(1);
        for (const { id, location } of own) {
          expect(meaning.get(id) ?? `${robot} ${location}`).toBe(`${robot} ${location}`);
          meaning.set(id, `${robot} ${location}`);
        }
      });
    }
    expect(result.client.invalidPlans).toBe(0);
    expect(result.tasksCompleted).toBeGreaterThan(8);
    expect(meaning.size).toBeGreaterThan(result.tasksCompleted);
  });

  it.each([true, false])("distinct-one-goal parks robots while a station is taken (success: %s)", async (success) => {
    const values = { map: ONE_STATION, taskAssigner: "distinct-one-goal", duration: 120 };
    const { instances, result, stats } = await serve(values, (instance) => ({ ...greedy(8)(instance), success }));
    for (const { goals } of instances) expect(new Set(goals.map(([{ location }]) => location)).size).toBe(4);
    expect(result.tasksCompleted).toBeGreaterThan(4);
    expect(stats.total_finished_backup_tasks).toBeGreaterThan(10);
    expect(stats.total_finished_tasks).toBe(result.tasksCompleted + Number(stats.total_finished_backup_tasks));
    expect(stats.throughput).toBe(result.tasksCompleted / 120);
  });
});

it("offers a goal again when LSMART's commit cut ends before its dwell, and serves it once", async () => {
  const reopened = async (values: object) => {
    const { instances, result } = await serve(
      { profile: "lsmart", map: ["w......e"], robots: 1, duration: 300, ...values },
      greedy(8, 1),
    );
    const onGoal = instances.filter(({ starts, goals }) => starts[0].location === goals[0][0].location);
    const taken = new Set(instances.map(({ goals }) => goals[0][0].id)).size - 1;
    expect(taken - result.tasksCompleted).toBeOneOf([0, 1]);
    return onGoal.length;
  };
  expect(await reopened({})).toBeGreaterThan(0);
  expect(await reopened({ stopAuthority: 0 })).toBe(0);
});

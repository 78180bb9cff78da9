import { expect, it } from "vitest";
import { runDiscrete } from "../../../src/modes/plan/discrete-run.js";
import { planned, scenText } from "../../support/discrete.js";
import { setupOf } from "../../support/scene.js";

const shuttle = { map: ["w....e"], scen: "trips" };
const shuttleTrip = { trips: scenText([0, 0, 0, 5]) };

it.each([
  // Five moves a task. With rotation, a half turn takes two more steps: goals are met at 5, 12, 19, …, 96.
  ["pebble", 20],
  ["rotation", 14],
])("counts a shuttle's tasks with the %s model", async (model, tasksCompleted) => {
  const files = { starts: "1\n0\n", tasks: "2\n5\n0\n" };
  const { result } = await planned({ map: ["......"], starts: "starts", tasks: "tasks", model, steps: 100 }, files);
  expect(result).toMatchObject({ status: "ok", steps: 100, tasksCompleted, throughput: tasksCompleted / 100 });
});

it("counts a task of several goals once, and deals tasks round robin", async () => {
  const files = { starts: "2\n0\n8\n", tasks: "# 2026\n4\n2,1\n11\n3,0\n8\n" };
  const values = { map: ["....", "@@@@", "...."], starts: "starts", tasks: "tasks", model: "pebble", steps: 8 };
  const { result, tasks } = await planned(values, files);
  expect(tasks.map(({ robot, goals, metAt }) => [robot, goals, metAt])).toEqual([
    [0, [2, 1], [2, 3]],
    [1, [11], [3]],
    [0, [3, 0], [5, 8]],
    [1, [8], [6]],
    [1, [11], []],
    [0, [2, 1], []],
  ]);
  expect(result.tasksCompleted).toBe(4);
});

it("stops at the steps asked for, when they are no multiple of h", async () => {
  const { result, plan } = await planned({ ...shuttle, steps: 4, execute: 3 }, shuttleTrip);
  expect([result.steps, ...plan.cells]).toEqual([4, 0, 1, 2, 3, 4]);
});

it.each([
  // Robot 0 goes 3 east. Robot 1 goes 2 west, after a half turn. Robot 2 is already there.
  ["pebble", 5, 3],
  ["rotation", 7, 4],
])("gives one-shot costs and their lower bounds with the %s model", async (model, sumOfCosts, makespan) => {
  const files = { trips: scenText([0, 0, 0, 3], [1, 3, 1, 1], [2, 0, 2, 0]) };
  const values = { map: ["....", "....", "...."], scen: "trips", oneShot: true, guidance: "none", model };
  const { result } = await planned(values, files);
  expect(result).toMatchObject({ status: "ok", solved: true, successRate: 1, sumOfCosts, makespan, steps: makespan });
  expect(result).toMatchObject({ sumOfCostsLowerBound: sumOfCosts, makespanLowerBound: makespan });
  expect(result.scenario.priority).toBe("let");
});

it("charges a robot that is pushed off its goal until it is back", async () => {
  // Robot 1 steps aside as robot 0 enters its cell at step 1, and follows it back in at step 2.
  const files = { trips: scenText([0, 0, 0, 2], [0, 1, 0, 1]) };
  const { result } = await planned(
    { map: ["...", "@.@"], scen: "trips", oneShot: true, planner: "epibt", model: "pebble" },
    files,
  );
  expect(result).toMatchObject({ sumOfCosts: 4, makespan: 2, sumOfCostsOverLowerBound: 2, makespanOverLowerBound: 1 });
});

it("refuses one-shot goals that overlap", async () => {
  const files = { trips: scenText([0, 0, 0, 2], [0, 1, 0, 2]) };
  await expect(planned({ map: ["..."], scen: "trips", oneShot: true }, files)).rejects.toThrow(/^trips: .*\(0,2\)/);
});

it.each([1, 2])(
  "turns toward the goal with a window of %i, which is too short to turn round and move",
  async (window) => {
    // A half turn and three moves west, with open floor ahead to be tempted by.
    const values = { map: Array(5).fill("........."), scen: "trips", oneShot: true, guidance: "none", window };
    expect((await planned(values, { trips: scenText([2, 4, 2, 1]) })).result.makespan).toBe(5);
  },
);

it("reports robots that cannot pass each other as stalled", async () => {
  const files = { starts: "2\n1\n3\n", tasks: "2\n4\n0\n" };
  const { result } = await planned({ map: ["....."], starts: "starts", tasks: "tasks", steps: 300 }, files);
  expect(result).toMatchObject({ status: "stalled", tasksCompleted: 0, findings: [{ kind: "stall", robots: [0, 1] }] });
});

it("allows rings unless told to avoid them", async () => {
  const values = { map: ["..", ".."], robots: 4, planner: "pibt", steps: 10 };
  expect((await planned(values)).conflicts.length).toBeGreaterThan(0);
  expect((await planned({ ...values, rings: "avoid" })).conflicts).toEqual([]);
});

it("repeats itself from its own resolved scenario", async () => {
  const results = async (values = {}) => ({ ...(await runDiscrete(await setupOf(values))), timing: 0 });
  const first = await results({ map: { kind: "room", corridor: 2, seed: 3 }, fleet: "1:30,2:3", oneShot: true });
  expect(await results(JSON.parse(JSON.stringify(first.scenario)))).toEqual(first);
});

it("gives a robot only goals in the part of the map where it starts", async () => {
  const files = { trips: scenText([0, 0, 0, 1], [0, 3, 0, 6]) };
  const { tasks } = await planned({ map: ["..@...."], scen: "trips", model: "pebble", steps: 20 }, files);
  expect(tasks.filter(({ robot }) => robot === 0).map(({ goals }) => goals[0])).toEqual(
    Array.from({ length: 21 }, (_, i) => (i + 1) % 2),
  );
});

it("gives no tasks to a robot that has nowhere to go", async () => {
  const { result } = await planned({ map: ["w.", ".e"], fleet: "2:1", steps: 10 });
  expect(result.tasksCompleted).toBe(0);
});

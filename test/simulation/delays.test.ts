import { expect, it } from "vitest";
import { Simulation } from "../../src/modes/run/simulation.js";
import { fromPicture, setupOf } from "../support/scene.js";
import { runShuttle } from "../support/shuttle.js";

/** The lengths of the stops of a robot that has nothing to do, and their share of its time. */
async function stopsOf(values: object, seconds: number) {
  const { execution, executor } = await fromPicture("a", ["."], values);
  const lengths: number[] = [];
  let since = NaN;
  executor.observe({
    changed: ({ halts }, time) => {
      if (halts > 0) since = time;
      else lengths.push(Number((time - since).toFixed(6)));
    },
  });
  execution.advance(seconds);
  return { lengths: [...new Set(lengths)].sort(), share: lengths.reduce((a, b) => a + b, 0) / seconds };
}

it("stops a robot for the stop's duration, once in each mean interval", async () => {
  expect(await stopsOf({ stopInterval: 20 }, 2e5)).toEqual({ lengths: [5], share: expect.closeTo(5 / 25, 2) });
});

it.each([
  // 2.5 ticks of delay follow a mean of 9 without one.
  [{ eventModel: "bernoulli" }, 2.5 / 11.5],
  // Each tick deals 0.1 delays a robot, whoever is free.
  [{ eventModel: "poisson" }, 0.25],
  [{ durationModel: "gaussian", gaussStdRatio: 0.4 }, 2.5 / 11.5],
])("delays a robot by whole League ticks with %o", async (model, share) => {
  // A move of 1 m at 2 m/s is 5 ticks of 0.1 s.
  const delayConfig = { pDelay: 0.1, minDelay: 1, maxDelay: 4, agentCounter: 5, ...model };
  const stops = await stopsOf({ delayConfig }, 3e4);
  expect(stops).toEqual({ lengths: [0.1, 0.2, 0.3, 0.4], share: expect.closeTo(share, 2) });
});

it("delays a robot's start by a round trip, and gives it the authority to keep its speed", async () => {
  const { execution, arrivals } = await fromPicture("a..........", ["E".repeat(10)], { messageLatency: 0.75 });
  execution.advance(20);
  expect(arrivals[0][9]).toBeCloseTo(7.5, 9);
});

it("spreads top speeds below the limit", async () => {
  const picture = [..."abcdefghijklmnopqrst"].map((robot) => `${robot}${".".repeat(10)}`).join(" ");
  const { execution, arrivals } = await fromPicture(picture, new Array(20).fill("E".repeat(10)), { speedSpread: 0.5 });
  execution.advance(20);
  const speeds = arrivals.map((times) => 1 / (times[5] - times[4]));
  expect(speeds.every((speed) => speed > 1 && speed <= 2)).toBe(true);
  expect(Math.max(...speeds) - Math.min(...speeds)).toBeGreaterThan(0.7);
});

it("spreads dwells about their mean", async () => {
  const { completedAt } = await runShuttle({ dwellSpread: "50%", duration: 1000 });
  const dwells = completedAt.slice(1).map((time, i) => time - completedAt[i] - 8);
  expect([Math.min(...dwells), Math.max(...dwells)]).toEqual([expect.closeTo(1.04, 1), expect.closeTo(2.96, 1)]);
});

it("keeps each robot's tasks when delays are turned on, and repeats for a seed", async () => {
  const goalsWith = async (values: object) => {
    const simulation = new Simulation(await setupOf({ map: ["......", "......"], robots: 2, duration: 90, ...values }));
    const goals: number[][] = [[], []];
    simulation.log.listen(({ robot, cell }) => goals[robot].push(cell));
    await simulation.run();
    return { goals: goals.map((own) => own.slice(0, 5)), times: simulation.log.completedAt };
  };
  const delays = { stopInterval: 20, stopDuration: 2, speedSpread: 0.3, dwellSpread: 0.5, messageLatency: 0.1 };
  const [plain, late] = [await goalsWith({}), await goalsWith(delays)];
  expect(late.goals.flat()).toHaveLength(10);
  expect(late.goals).toEqual(plain.goals);
  expect(late.times).not.toEqual(plain.times);
  expect(await goalsWith(delays)).toEqual(late);
});

it.each([
  { stopInterval: 10, stopDuration: 1000 },
  { plannerLatency: 500 },
  { messageLatency: 200 },
  { breakdowns: "0@20+1h" },
  { closures: "(0,5)@20+1h" },
  { breakdowns: "0@20+379" },
])("does not call a fleet stalled that only waits out %o", async (values) => {
  const result = await runShuttle({ ...values, duration: 400 });
  expect(result.tasksCompleted).toBeLessThan(4);
  expect(result.status).toBe("ok");
});

it.each([{ breakdowns: "0@20" }, { closures: "(0,5)@20" }])(
  "calls a fleet stalled that %o stops for good",
  async (values) => {
    expect((await runShuttle({ ...values, duration: 400 })).status).toBe("stalled");
  },
);

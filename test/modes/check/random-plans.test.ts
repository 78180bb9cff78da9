import fc from "fast-check";
import { expect, it } from "vitest";
import { Check } from "../../../src/modes/check/check.js";
import { PlanExecution } from "../../../src/modes/check/plan-execution.js";
import { Routes } from "../../../src/modes/check/routes.js";
import { Execution } from "../../../src/simulation/execution.js";
import { Random } from "../../../src/site/random.js";
import { paths, setUpCheck } from "../../support/check.js";

const SIDE = 6;
const OPEN = Array.from({ length: SIDE }, () => ".".repeat(SIDE));
const MOVES = [
  [0, 0],
  [0, 1],
  [1, 0],
  [0, -1],
  [-1, 0],
];

/** Squares that wander without touching or trading places. With `circling`, four of them also go round a block. */
function wander(seed: number, sizes: number[], circling: boolean) {
  const random = new Random(seed, "plan");
  const overlap = (a: number[], i: number, b: number[], j: number) =>
    a.every((_, axis) => a[axis] < b[axis] + sizes[j] && b[axis] < a[axis] + sizes[i]);
  const steps = [
    sizes.map((_, i) =>
      i < 4
        ? [
            [0, 0],
            [0, 1],
            [1, 1],
            [1, 0],
          ][i]
        : i === 4
          ? [0, 3]
          : [3 + (i % 3), i >> 1],
    ),
  ];
  for (let step = 0; step < 40; step++) {
    const before = steps[step];
    const now = before.map((place, i) => (circling && step === 0 && i < 4 ? before[(i + 1) % 4] : place));
    for (const i of random.shuffle([...sizes.keys()])) {
      const next = MOVES[random.below(5)].map((change, axis) => before[i][axis] + change);
      const inside = next.every((at) => at >= 0 && at + sizes[i] <= SIDE);
      if (now[i] === before[i] && inside && now.every((other, j) => j === i || !overlap(next, i, other, j)))
        now[i] = next;
    }
    steps.push(now);
  }
  return paths(...sizes.map((_, i) => steps.map((places) => places[i].join()).join(" ")));
}

const cases = fc.record({
  seed: fc.nat(),
  large: fc.constantFrom(1, 2),
  circling: fc.boolean(),
  values: fc.record({ diameter: fc.constantFrom(0.3, 0.5, 0.6, 0.9, 1), maxSpeed: fc.constantFrom(1, 2, 4) }),
});
const setUp = (
  { seed, large, circling, values }: typeof cases extends fc.Arbitrary<infer Case> ? Case : never,
  more = {},
) =>
  setUpCheck(wander(seed, [1, 1, 1, 1, large, 1, 1, 1, 1, 1, 1], circling), OPEN, {
    ...values,
    ...more,
    fleet: `1:4,${large}:1,1:6`,
  });

it("deadlocks exactly when a plan has a ring and robots are wider than half a cell", () =>
  fc.assert(
    fc.asyncProperty(cases, async (given) => {
      const result = await new Check(await setUp(given)).run();
      expect(result.rings).toBe(given.circling ? 1 : 0);
      expect(result.verdict).toBe(given.circling && given.values.diameter > 0.5 ? "deadlock" : "executable");
      for (const { seconds, aloneSeconds } of result.arrivals) expect(seconds).toBeGreaterThan(aloneSeconds - 1e-6);
      const lost = result.arrivals.reduce((sum, { seconds, aloneSeconds }) => sum + seconds - aloneSeconds, 0);
      expect(result.bottlenecks.reduce((sum, cell) => sum + cell.lostSeconds, 0)).toBeLessThan(lost + 1e-6);
      result.waitChain.slice(1).forEach((wait, i) => {
        expect(wait.robot).toBe(result.waitChain[i].waitsFor);
        expect(wait.until).toBeLessThanOrEqual(result.waitChain[i].until);
      });
    }),
    { seed: 1, numRuns: 60 },
  ));

it("drives a plan that is fed move by move just as one that is handed over whole", () =>
  fc.assert(
    fc.asyncProperty(cases, fc.constantFrom({}, { pollPeriod: 1 }, { profile: "lsmart" }), async (given, more) => {
      const setup = await setUp(given, more);
      const { starts, planGraph } = new Routes(setup);
      const [whole, fed] = [false, true].map((feeds) => {
        const { executor } = new Execution(setup.settings, setup.grid, setup.fleet, starts);
        const log: string[] = [];
        executor.observe({
          arrived: (robot, time) => log.push(`${robot.id} ${robot.cell} ${robot.stepOf(robot.at)} ${time}`),
        });
        if (feeds) executor.follow(planGraph);
        else executor.extend(setup.plan);
        executor.scheduler.advance(500);
        return log;
      });
      expect(fed).toEqual(whole);
      if (!given.circling) expect(fed).toHaveLength(planGraph.moveCount);
    }),
    { seed: 2, numRuns: 60 },
  ));

it("holds only the few moves ahead of each robot", async () => {
  const driven = new PlanExecution(await setUpCheck(paths(`${"0,0 0,1 ".repeat(100)}0,0`), OPEN));
  const held: number[] = [];
  driven.execution.executor.observe({
    arrived: ({ at, last }) => held.push(last - at),
  });
  await driven.run();
  // Three cells of authority, and two more.
  expect([held.length, Math.max(...held)]).toEqual([200, 5]);
});

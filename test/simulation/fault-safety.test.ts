import fc from "fast-check";
import { expect, it } from "vitest";
import { Simulation } from "../../src/modes/run/simulation.js";
import { judgePoses } from "../support/pose-judge.js";
import { floorOf, setupOf, smallMaps } from "../support/scene.js";
import { siteFeatures, siteSettings } from "../support/zones.js";

/** For a longer hunt: `DDRSIM_RUNS=2000 npx vitest run --testTimeout=0 fault-safety`. */
const runs = (usual: number) => ({ seed: 6, endOnFailure: true, numRuns: Number(process.env.DDRSIM_RUNS ?? usual) });
const tenths = (min: number, max: number) => fc.integer({ min, max }).map((value) => value / 10);
const maybe = <T>(arbitrary: fc.Arbitrary<T>) => fc.option(arbitrary, { nil: undefined, freq: 2 });

const delays = fc.record({
  diameter: fc.constantFrom(0.17, 0.5, 0.6, 0.75, 0.9, 1),
  maxSpeed: tenths(10, 40),
  acceleration: tenths(10, 50),
  deceleration: tenths(5, 50),
  dwell: tenths(0, 30),
  authority: maybe(tenths(10, 60)),
  replanPeriod: fc.constantFrom(0.5, 1, 3),
  invocation: fc.constantFrom("periodic", "periodic", "on-demand"),
  plannerLatency: maybe(tenths(1, 30)),
  stopInterval: maybe(tenths(100, 400)),
  stopDuration: tenths(1, 30),
  delayConfig: maybe(fc.constant({ pDelay: 0.02, minDelay: 1, maxDelay: 8, agentCounter: 3 })),
  speedSpread: maybe(tenths(1, 5)),
  dwellSpread: maybe(tenths(1, 10)),
  messageLatency: maybe(tenths(1, 4)),
  pollPeriod: fc.constantFrom(0, 0, 0, 0.3),
  seed: fc.nat(),
});

/** Faults that begin within 15 s. Robots and cells are picked by the remainder of `pick`. */
const events = (duration: fc.Arbitrary<number | undefined>) =>
  fc.array(fc.record({ pick: fc.nat(), start: tenths(0, 150), duration }), { maxLength: 3 });
type Events = { pick: number; start: number; duration: number | undefined }[];

async function runWith(map: string[], robots: number, values: object, broken: Events, closed: Events) {
  const { mainPart, grid } = await floorOf(map, values);
  const breakdowns = broken.map(({ pick, ...when }) => ({ robot: pick % robots, ...when }));
  const closures = closed.map(({ pick, ...when }) => {
    const cell = mainPart[pick % mainPart.length];
    return { row: Math.floor(cell / grid.width), col: cell % grid.width, ...when };
  });
  const simulation = new Simulation(await setupOf({ ...values, map, robots, breakdowns, closures }));
  const faults = judgePoses(simulation);
  const completed: { robot: number; assigned: number }[] = [];
  simulation.log.listen((task) => completed.push(task));
  const result = await simulation.run();
  expect(faults).toEqual([]);
  expect(result.status).toBe("ok");
  expect(result.planning.failures).toBe(result.planning.late);
  return { simulation, result, completed };
}

it("never overlaps, exceeds a limit, goes the wrong way or deadlocks in a crowd, whatever goes wrong", async () => {
  const planners = fc.record({
    planner: fc.constantFrom("md-pibt", "timed", "pibt"),
    plannerTimeout: fc.constantFrom(undefined, undefined, 1),
    failPolicy: fc.constantFrom("pibt", "guided-pibt", "lra"),
  });
  const faults = events(maybe(tenths(1, 150)));
  let tasks = 0;
  await fc.assert(
    fc.asyncProperty(
      smallMaps,
      tenths(1, 6),
      delays,
      planners,
      siteFeatures,
      faults,
      faults,
      async (map, crowding, a, b, features, ...rest) => {
        const values = { ...a, ...b, ...siteSettings(map, features), duration: 35 };
        const robots = Math.ceil((await floorOf(map, values)).mainPart.length * crowding);
        tasks += (await runWith(map, robots, values, ...rest)).result.tasksCompleted;
      },
    ),
    runs(40),
  );
  expect(tasks).toBeGreaterThan(100);
});

it("keeps robots of mixed sizes apart when they break down", async () => {
  const map = new Array(10).fill("..........");
  const faults = events(maybe(tenths(1, 150)));
  await fc.assert(
    fc.asyncProperty(delays, siteFeatures, faults, faults, async (values, features, broken, closed) => {
      await runWith(
        map,
        15,
        { ...values, ...siteSettings(map, features), fleet: "3:1,2:4,1:10", duration: 35 },
        broken,
        closed,
      );
    }),
    runs(10),
  );
});

const AISLES = ["..........", ".@@.@@.@@.", "..........", ".@@.@@.@@.", ".........."];

it("has every robot back at work once the faults have ended", async () => {
  const faults = events(tenths(1, 150));
  await fc.assert(
    fc.asyncProperty(delays, faults, faults, async (values, broken, closed) => {
      const { completed } = await runWith(AISLES, 6, { ...values, duration: 400 }, broken, closed);
      const working = completed.filter(({ assigned }) => assigned > 30).map(({ robot }) => robot);
      expect(new Set(working).size).toBe(6);
    }),
    runs(10),
  );
});

it("leaves no robot waiting behind one that has broken down for good", async () => {
  const map = new Array(6).fill("........");
  await fc.assert(
    fc.asyncProperty(delays, tenths(0, 150), async (values, start) => {
      const broken = [{ pick: 0, start, duration: undefined }];
      const { completed } = await runWith(map, 12, { ...values, duration: 400 }, broken, []);
      const working = completed.filter(({ assigned }) => assigned > 30).map(({ robot }) => robot);
      expect(new Set(working).size).toBe(11);
    }),
    runs(8),
  );
});

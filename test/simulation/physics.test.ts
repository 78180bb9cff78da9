import fc from "fast-check";
import { expect, it } from "vitest";
import { run } from "../../src/index.js";
import { Simulation } from "../../src/modes/run/simulation.js";
import { watchCollisions } from "../../src/simulation/execution.js";
import { Random } from "../../src/site/random.js";
import { ddrsim, scratch } from "../support/cli.js";
import { fromPicture, setupOf, smallMaps } from "../support/scene.js";
import { siteFeatures, siteSettings } from "../support/zones.js";

const ROOM = { map: ["......", ".@..@.", "......", "......"], robots: 6, duration: 30, physics: true };
const tenths = (min: number, max: number) => fc.integer({ min, max }).map((value) => value / 10);

const bodies = fc.record({
  cellSize: fc.constantFrom(0.6, 1, 1.5),
  fill: fc.constantFrom(0.4, 0.6, 0.75),
  fleet: fc.constantFrom("1:6", "1:3,2:1", "1:2,3:1"),
  maxSpeed: tenths(3, 25),
  acceleration: tenths(5, 40),
  deceleration: tenths(5, 40),
  turnSpeed: fc.integer({ min: 45, max: 240 }),
  turnAcceleration: fc.integer({ min: 60, max: 280 }),
  startHeading: fc.constantFrom("east", "south", "west", "north"),
  mass: fc.constantFrom(2, 100, 1500),
  wheelNoise: fc.constantFrom(0, 0.01, 0.02),
  dwell: tenths(0, 10),
  seed: fc.nat(),
});

it("keeps bodies of any size and limits apart and within half the margin, through noise and sudden stops", async () => {
  let tasks = 0;
  await fc.assert(
    fc.asyncProperty(smallMaps, bodies, siteFeatures, async (map, { fill, ...drawn }, features) => {
      // A lane in the free patch would leave a large robot no floor.
      const lanes = drawn.fleet === "1:6" ? features.lanes : [];
      const values = { ...drawn, ...siteSettings(map, { ...features, lanes }) };
      const diameter = fill * values.cellSize;
      const simulation = new Simulation(await setupOf({ ...values, map, diameter, duration: 40, physics: true }));
      const { execution } = simulation;
      const { executor } = execution;
      const random = new Random(values.seed, "test stops");
      let halted = -1;
      execution.sampleEvery(1.23, () => {
        if (halted >= 0) executor.resume(halted);
        halted = random.below(executor.robots.length);
        executor.halt(halted);
      });
      const { status, warnings, leastClearance, physics, tasksCompleted } = await simulation.run();
      // A quarter of so short a run holds a few tasks, and the halts or a slow zone decide how many.
      const remarks = warnings.filter((warning) => !warning.startsWith("Throughput"));
      expect({ status, remarks }).toEqual({ status: "ok", remarks: [] });
      expect(Math.min(leastClearance, physics.leastWallClearance)).toBeGreaterThan(0);
      expect(physics.trackingError).toBeLessThan(physics.margin / 2);
      tasks += tasksCompleted;
    }),
    { seed: 6, endOnFailure: true, numRuns: Number(process.env.DDRSIM_RUNS ?? 40) },
  );
  expect(tasks).toBeGreaterThan(200);
});

it("runs the default robot without contact or warning, at the ideal drive's pace", async () => {
  const ideal = await run({ duration: 150 });
  const real = await run({ duration: 150, physics: true });
  expect(ideal.physics).toBeUndefined();
  expect(real).toMatchObject({ status: "ok", collisions: 0, warnings: [] });
  expect(real.throughput / ideal.throughput).toBeGreaterThan(0.9);
  expect(real.throughput / ideal.throughput).toBeLessThan(1.05);
  // An aisle of 1 m leaves 50 mm on each side, and a robot at a gate stands one margin from its neighbour.
  expect(real.physics.leastWallClearance).toBeCloseTo(0.05, 2);
  expect(real.leastClearance).toBeCloseTo(real.physics.margin, 2);
});

it("opens a gate when the leader has really left, however late that is", async () => {
  // With d = L the follower stands until the leader has covered a metre: 1.41 s at the 1 m/s² that the motors give.
  const weak = { physics: true, margin: 0.1, wheelForce: 50, acceleration: 4, deceleration: 0.5 };
  const { execution, executor } = await fromPicture("ba......", ["EEEEEE", ".E"], weak);
  const starts: number[] = [];
  executor.observe({ moved: (robot, motion) => robot.id === 1 && starts.push(motion.start) });
  execution.advance(5);
  expect(starts).toEqual([expect.closeTo(1.44, 1)]);
});

it("reports the time, the robots and the place of a skid into a standing robot", async () => {
  // a must stop at 10 m. At 6.75 s it brakes from 9.5 m at 0.98 m/s², and covers the 0.6 m to b's side in 0.33 s.
  const slippery = { physics: true, grip: 0.1, acceleration: 0.5, deceleration: 4, authority: 20 };
  const { execution } = await fromPicture("a..........b..", ["EEEEEEEEEE", "."], slippery);
  const monitor = watchCollisions(execution);
  execution.advance(7.2);
  expect(monitor.findings).toEqual([
    expect.objectContaining({
      kind: "collision",
      time: expect.closeTo(7.08, 1),
      robots: [0, 1],
      cells: [
        { row: 0, col: 10 },
        { row: 0, col: 11 },
      ],
    }),
  ]);
  expect(monitor.leastClearance).toBeLessThan(0);
});

it("ends in a reported collision and exit 1 when the grip is too low for the braking limit", () => {
  const { status, stdout, stderr } = ddrsim(["run", "--physics", "--grip", "0.1", "--duration", "10"]);
  expect(status).toBe(1);
  expect(stdout).toMatch(/^Collision: /);
  expect(stdout).toMatch(/(hits a wall|collide) at \(\d+,\d+\) after \d+\.\d s/);
  expect(stdout).toMatch(/Tracking +error up to [\d,.]+ mm.*\n +Clearance +at least -[\d.]+ mm/);
  // 2 m/s² is 0.204 g.
  expect(stderr).toContain("grip: the limits need a grip of 0.204");
});

it("gives the same throughput in a thread of compare as in a run", async () => {
  const folder = scratch({ "bodies.json": JSON.stringify({ base: ROOM, vary: { wheelNoise: [0.02] }, seeds: 1 }) });
  const { groups } = ddrsim(["compare", "bodies.json", "--json"], folder).json();
  expect(groups[0].throughput.mean).toBe((await run({ ...ROOM, wheelNoise: 0.02 })).throughput);
});

it("repeats for a seed, however it is sampled, and noise changes no task", async () => {
  const runOnce = async (wheelNoise: string, sampled = false) => {
    const simulation = new Simulation(await setupOf({ ...ROOM, duration: 45, diameter: 0.8, wheelNoise }));
    if (sampled) simulation.execution.sampleEvery(0.013, () => {});
    const goals = new Map<number, number>();
    simulation.log.listen(({ robot, cell }) => goals.has(robot) || goals.set(robot, cell));
    return { result: { ...(await simulation.run()), timing: undefined }, goals };
  };
  const [noisy, quiet] = [await runOnce("5%"), await runOnce("0")];
  expect(await runOnce("5%", true)).toEqual(noisy);
  expect(noisy.result.physics.trackingError).toBeGreaterThan(quiet.result.physics.trackingError);
  expect(noisy.goals.size).toBe(6);
  expect(noisy.goals).toEqual(quiet.goals);
  expect({ ...(await run(noisy.result.scenario)), timing: undefined }).toEqual(noisy.result);
});

it.each([
  [{ diameter: 0.98 }, /^diameter: a robot of 0.98 m leaves 0.02 m/],
  [{ diameter: 0.98, margin: 0 }, /^diameter: /],
  [{ fleet: [{ size: 2, count: 1, diameter: 1.99 }], robots: 1 }, /^diameter: a robot of 1.99 m leaves 0.01 m/],
  [{ margin: 0 }, /^margin: the gates keep 0 m/],
  [{ mass: "0.2 tonne", wheelForce: "0.15 kN" }, /^wheelForce: the limits need 200 N/],
  [{ physics: false, grip: 0.5 }, /^grip is not used without physics/],
])("warns of %j", async (values, warning) => {
  const { warnings } = await run({ ...ROOM, duration: 5, ...values });
  expect(warnings).toContainEqual(expect.stringMatching(warning));
});

it.each([{ grip: 0 }, { grip: "lots" }, { mass: "3 m" }, { wheelForce: -1 }, { wheelNoise: 2 }])(
  "refuses %j",
  (values) => expect(run({ ...ROOM, ...values })).rejects.toThrow(new RegExp(`^${Object.keys(values)[0]}: .* Give `)),
);

import { deflateSync, inflateSync } from "node:zlib";
import fc from "fast-check";
import { expect, it } from "vitest";
import { DRIVING, HELD } from "../../adg/graph/robot.js";
import { wrapAngle } from "../../kinematics/motion.js";
import { Simulation } from "../../src/modes/run/simulation.js";
import { ByteReader, ByteWriter } from "../../src/report/replay/bytes.js";
import { Highlights } from "../../src/report/replay/highlights.js";
import { SegmentKeeper, type Stretch } from "../../src/report/replay/keeper.js";
import { Recorder } from "../../src/report/replay/recorder.js";
import { AUTHORITY_UNIT } from "../../src/report/replay/track.js";
import { Recording } from "../../src/report/replay/viewer/recording.js";
import { fromPicture, setupOf } from "../support/scene.js";

const pack = (bytes: Uint8Array) => deflateSync(bytes).toString("base64");
const OPTIONS = { pack, budget: 1e7, goalOf: () => -1 };
const OPEN = Array(9).fill(".........");

const segmentsOf = (stretches: Stretch[]) => stretches.flatMap(({ segments }) => segments);
const played = (stretches: Stretch[]) =>
  new Recording(
    segmentsOf(stretches).map((one) => ({ ...one, bytes: inflateSync(Buffer.from(one.packed, "base64")) })),
  );

/** Runs a scenario, and notes the truth about every robot at times that fall on no event. */
async function record(values: object, options = {}) {
  const simulation = new Simulation(await setupOf(values));
  const { execution, setup } = simulation;
  const goalOf = ({ id, goalsServed }) => setup.world.work.goal(id, goalsServed);
  const recorder = new Recorder(execution, { ...OPTIONS, goalOf, ...options });
  const truth = [];
  execution.sampleEvery(0.731729, (time) => {
    const { robots, drive } = execution.executor;
    const fleet = robots.map((robot) => ({
      pose: drive.motion(robot.id).poseAt(time, { x: 0, y: 0, heading: 0 }),
      said: { activity: robot.activity, blocker: robot.blocker?.id ?? -1, goal: goalOf(robot) },
    }));
    truth.push({ time, fleet });
  });
  const result = await simulation.run();
  return { stretches: recorder.finish(), truth, result };
}

function expectFaithful(recording: Recording, truth) {
  let error = 0;
  for (const { time, fleet } of truth) {
    recording.seek(time);
    fleet.forEach(({ pose }, robot) => {
      const { x, y, heading } = recording.poseOf(robot);
      error = Math.max(error, Math.hypot(x - pose.x, y - pose.y), Math.abs(wrapAngle(heading - pose.heading)));
    });
    const said = recording.tracks.map(({ activity, blocker, goal }) => ({ activity, blocker, goal }));
    expect(said).toEqual(fleet.map((robot) => robot.said));
  }
  expect(error).toBeLessThan(1e-4);
}

it("reads back whole numbers of any size and sign", () => {
  const numbers = fc.array(fc.integer({ min: -(2 ** 52), max: 2 ** 52 }));
  const roundTrip = (values: number[]) => {
    const writer = new ByteWriter();
    for (const value of values) writer.integer(value);
    const reader = new ByteReader(writer.bytes);
    expect(values.map(() => reader.integer())).toEqual(values);
    expect(reader.ended).toBe(true);
  };
  fc.assert(fc.property(numbers, roundTrip), { seed: 1, examples: [[[0, -1, 63, 64, -64, -65, 2 ** 31]]] });
});

it.each([
  ["the defaults", { robots: 14 }],
  ["odd limits", { robots: 10, cellSize: 1.37, diameter: 0.7713, maxSpeed: 3.1, acceleration: 9, deceleration: 0.37 }],
  [
    "mixed sizes and speeds",
    {
      fleet: [
        { count: 6, maxSpeed: 0.7 },
        { size: 2, count: 2 },
      ],
    },
  ],
  ["polled authority", { robots: 10, profile: "lsmart" }],
  ["the orders given to rigid bodies", { robots: 8, diameter: 0.7, physics: true }],
])("replays %s to 0.1 mm, forward and backward, across segments", async (_, values) => {
  const { stretches, truth } = await record({ map: OPEN, duration: 60, ...values }, { budget: 30_000 });
  expect(stretches.map(({ kept }) => kept)).toEqual(["all"]);
  expect(stretches[0].segments.length).toBeGreaterThan(1);
  expectFaithful(played(stretches), [...truth, ...truth.toReversed()]);
});

it("knows a follower's authority, path and blocker", async () => {
  // b turns for 1.25 s at the corner, which it reaches at 1.414 s. a may come to 0.1 m past the centre before it.
  const { execution } = await fromPicture("ab. @@. @@.", ["EE.", "ESS"]);
  const recorder = new Recorder(execution, OPTIONS);
  execution.advance(10);
  const recording = played(recorder.finish());
  recording.seek(2.6);
  const [a] = recording.tracks;
  expect(a).toMatchObject({ activity: HELD, blocker: 1 });
  expect(a.authority * AUTHORITY_UNIT).toBeCloseTo(1.1, 6);
  expect(a.odometerAt(2.6)).toBeCloseTo(1.1, 4);
  expect(recording.waitsOf(0)).toEqual([0, 1]);
  recording.seek(0.5);
  expect(recording.tracks[1].activity).toBe(DRIVING);
  expect(recording.pathOf(1).map(({ x, y }) => `${x.toFixed(3)} ${y.toFixed(3)}`)).toEqual([
    "1.250 0.000",
    "2.000 0.000",
    "2.000 2.000",
  ]);
});

it("keeps a long run within its budget, as its start, its worst stretch and its end", async () => {
  const { stretches, truth } = await record(
    { map: OPEN, robots: 12, guidance: "none", duration: 900 },
    { budget: 30_000 },
  );
  const segments = segmentsOf(stretches);
  expect(stretches.map(({ kept }) => kept)).toEqual(["start", "worst", "end"]);
  expect(segments.reduce((sum, { packed }) => sum + packed.length, 0)).toBeLessThanOrEqual(30_000);
  expect([segments[0].start, segments.at(-1).end]).toEqual([0, 900]);
  const recording = played(stretches);
  const kept = truth.filter(({ time }) => recording.holds(time));
  expect(kept.length).toBeGreaterThan(50);
  expectFaithful(recording, kept);
});

it("records only the window that is asked for, and changes no result", async () => {
  const scenario = { map: OPEN, robots: 8, duration: 60 };
  const { stretches, truth, result } = await record(scenario, { window: { from: 20.5, to: 30 } });
  expect(segmentsOf(stretches).map(({ start, end }) => [start, end])).toEqual([[20, 30]]);
  expectFaithful(
    played(stretches),
    truth.filter(({ time }) => time >= 20 && time <= 30),
  );
  const unwatched = await new Simulation(await setupOf(scenario)).run();
  expect({ ...result, timing: 0 }).toEqual({ ...unwatched, timing: 0 });
});

/** Segments of 1 s and 10 bytes, under a budget of 80: two fit at the start, and three in each later stretch. */
function keep(count: number, unusual: Record<number, object>) {
  const keeper = new SegmentKeeper(80);
  for (let start = 0; start < count; start++) {
    const usual = { packed: "x".repeat(10), goalsServed: 5, collisions: 0, highlights: new Highlights() };
    keeper.add({ start, end: start + 1, ...usual, ...unusual[start] });
  }
  return keeper.stretches().map(({ kept, segments }) => `${kept} ${segments.map(({ start }) => start)}`);
}

it.each([
  ["all that fits", 8, {}, ["all 0,1,2,3,4,5,6,7"]],
  ["the slowest", 30, { 9: { goalsServed: 3 }, 20: { goalsServed: 3 }, 22: { goalsServed: 3 } }, "20,21,22"],
  ["the first collision", 30, { 9: { collisions: 1 }, 15: { goalsServed: 0 }, 20: { collisions: 3 } }, "7,8,9"],
  ["the most held, of equally slow ones", 30, { 12: { highlights: { heldSeconds: 4 } } }, "10,11,12"],
  ["no segment twice", 30, { 28: { goalsServed: 0 } }, ["start 0,1", "worst 26,27,28", "end 29"]],
])("keeps %s", (_, count, unusual, kept) => {
  expect(keep(count, unusual)).toEqual(Array.isArray(kept) ? kept : ["start 0,1", `worst ${kept}`, "end 27,28,29"]);
});

it("never exceeds its budget, whatever the segments' sizes", () => {
  const within = (sizes: number[]) => {
    const keeper = new SegmentKeeper(100);
    sizes.forEach((size, start) => {
      const segment = { packed: "x".repeat(size), goalsServed: size % 7, collisions: 0, highlights: new Highlights() };
      keeper.add({ start, end: start + 1, ...segment });
    });
    const kept = segmentsOf(keeper.stretches());
    expect(kept.reduce((sum, { packed }) => sum + packed.length, 0)).toBeLessThanOrEqual(100);
    expect(kept.every(({ start }, i) => i === 0 || start > kept[i - 1].start)).toBe(true);
  };
  fc.assert(fc.property(fc.array(fc.integer({ min: 1, max: 60 }), { size: "medium" }), within), { seed: 1 });
});

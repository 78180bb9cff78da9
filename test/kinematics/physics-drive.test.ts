import { beforeAll, expect, it } from "vitest";
import { type Box, loadEngine } from "../../kinematics/engine.js";
import { PhysicsDrive } from "../../kinematics/physics-drive.js";

beforeAll(loadEngine);

/** A robot of 0.8 m and 100 kg at the origin, and another on each of `others` along the x axis. */
function rig({ acceleration = 2, deceleration = 2, heading = 0, walls = [] as Box[], others = [], ...own } = {}) {
  const limits = {
    drive: { maxSpeed: 2, acceleration, deceleration },
    turn: { maxSpeed: (2 * Math.PI) / 3, acceleration: (4 * Math.PI) / 3, deceleration: (4 * Math.PI) / 3 },
  };
  const chassis = { radius: 0.4, mass: 100, wheelForce: 400, grip: 0.8, wheelNoise: 0, limits, ...own };
  const starts = [0, ...others].map((x) => ({ x, y: 0, heading }));
  const drive = new PhysicsDrive(
    starts,
    starts.map(() => chassis),
    walls,
    () => () => 0.5,
  );
  const contacts: { time: number; robots: number[] }[] = [];
  drive.onContact((time, robots) => contacts.push({ time, robots }));
  let farthest = 0;
  const at = (time: number, robot = 0) => {
    while (drive.nextTick <= time) {
      const now = drive.nextTick;
      drive.tick();
      farthest = Math.max(farthest, drive.posesAt(now)[0].x);
    }
    return { ...drive.posesAt(time)[robot] };
  };
  return { drive, contacts, at, farthest: () => farthest };
}

const expectNear = (value: number, expected: number, within: number) =>
  expect(Math.abs(value - expected), `${value} against ${expected}`).toBeLessThan(within);

it.each([
  [0, 10, 0],
  [1, 0, 10],
  [2, -10, 0],
  [3, 0, -10],
])("drives ten metres in six seconds from heading %i", (quarters, x, y) => {
  const { drive, at } = rig({ heading: (quarters * Math.PI) / 2 });
  drive.driveTo(0, 0, 10);
  const end = at(7);
  expectNear(end.x, x, 0.002);
  expectNear(end.y, y, 0.002);
  expectNear(drive.restTime(0), 6.05, 0.06);
  expect(drive.trackingError).toBeGreaterThan(0);
  expect(drive.trackingError).toBeLessThan(0.005);
});

it("turns a quarter in place in 1.25 s, and then drives along its new heading", () => {
  const { drive, at } = rig();
  drive.turn(0, 0, { x: 0, y: 0, heading: 0 }, -Math.PI / 2);
  expectNear(at(2).heading, -Math.PI / 2, 0.005);
  expectNear(drive.restTime(0), 1.3, 0.06);
  drive.driveTo(0, 2, 3);
  expectNear(at(6).y, -3, 0.002);
  expectNear(at(6).x, 0, 0.002);
});

it("accelerates no faster than its motors allow, and reports a point only once it is there", () => {
  // Two wheels of 50 N give 100 kg 1 m/s², so half a metre takes 1 s. The limit of 4 m/s² would take 0.5 s.
  const { drive, at } = rig({ wheelForce: 50, acceleration: 4, deceleration: 0.5 });
  drive.driveTo(0, 0, 10);
  expectNear(at(0.95).x, 0.95 ** 2 / 2, 0.015);
  expect(drive.timeAt(0, 0.5)).toBe(Infinity);
  at(1.03);
  expectNear(drive.timeAt(0, 0.5), 1.02, 1e-9);
});

it("brakes within its limit when told to, and drives on afterwards", () => {
  // At 3 s it has covered 1 + 4 m, and 2 m/s takes another metre to lose.
  const { drive, at, farthest } = rig();
  drive.driveTo(0, 0, 20);
  at(3);
  drive.brake(0, 3);
  expectNear(at(5).x, 6, 0.002);
  expect(farthest()).toBeLessThan(6.005);
  expect(drive.timeAt(0, 7)).toBe(Infinity);
  drive.driveTo(0, 5, 20);
  expectNear(at(15).x, 20, 0.002);
});

it("skids for v² / 2μg when its grip is too low, and gains no authority by it", () => {
  // It starts to brake at 9.5 m, and slides 4 / (2 × 0.1 × 9.81) = 2.04 m.
  const { drive, at, farthest } = rig({ grip: 0.1, acceleration: 0.5, deceleration: 4 });
  drive.driveTo(0, 0, 10);
  expect(at(8.5).x).toBeGreaterThan(11);
  expect(drive.timeAt(0, 11)).toBe(Infinity);
  expectNear(at(30).x, 10, 0.002);
  expectNear(farthest(), 11.54, 0.05);
  expectNear(drive.trackingError, 1.54, 0.05);
});

it("touches a wall where its face is, and not a millimetre before", () => {
  const { drive, at, contacts } = rig({
    walls: [
      { minX: -1, maxX: 9, minY: 0.401, maxY: 1 },
      { minX: 5.4, maxX: 6, minY: -1, maxY: 1 },
    ],
  });
  drive.driveTo(0, 0, 10);
  // The wall stops the body. Its front gets there when its centre has covered 5 m, at 3 s.
  expectNear(at(5).x, 5, 0.02);
  expect(contacts.map(({ robots }) => robots)).toEqual([[0]]);
  expectNear(contacts[0].time, 3.01, 0.011);
});

it("pushes a robot that it runs into", () => {
  const { drive, at, contacts } = rig({ others: [5.8] });
  drive.driveTo(0, 0, 10);
  expect(at(3.3, 1).x).toBeGreaterThan(5.9);
  expect(contacts[0].robots).toEqual([0, 1]);
  expectNear(contacts[0].time, 3.01, 0.011);
});

it("takes steps short enough that a small robot cannot pass through a thin wall", () => {
  const { drive, at, contacts } = rig({ radius: 0.005, walls: [{ minX: 5.01, maxX: 5.02, minY: -1, maxY: 1 }] });
  drive.driveTo(0, 0, 10);
  at(3.1);
  expect(contacts).not.toEqual([]);
});

import fc from "fast-check";
import { expect, it } from "vitest";
import { IdealDrive } from "../../kinematics/ideal-drive.js";
import { gridFromRows } from "../../src/formats/maps/map.js";
import { CollisionMonitor } from "../../src/metrics/monitor.js";

const ROWS = ["............", "..@......@..", "............", ".....@@.....", "............", "............"];
const grid = gridFromRows("map", ROWS);
const between = (least: number, most: number) => fc.integer({ min: least, max: most }).map((value) => value / 100);
const wanderer = fc.record({
  diameter: between(20, 180),
  x: between(0, 1100),
  y: between(0, 500),
  strides: fc.array(fc.tuple(between(-45, 45), between(-45, 45)), { minLength: 30, maxLength: 30 }),
});

/** The gap from a disc to the nearest blocked cell or edge of the map, by looking at every one. */
function wallGap({ x, y }, radius) {
  const toEdge = Math.max(0, Math.min(x + 0.5, y + 0.5, grid.width - 0.5 - x, grid.height - 0.5 - y));
  const toCells = ROWS.flatMap((text, row) =>
    [...text].map((letter, col) =>
      letter === "@"
        ? Math.hypot(Math.max(0, Math.abs(x - col) - 0.5), Math.max(0, Math.abs(y - row) - 0.5))
        : Infinity,
    ),
  );
  return Math.min(toEdge, ...toCells) - radius;
}

it("finds the overlaps and least gaps that a look at every pair and every wall finds", () => {
  let seen = 0;
  const watch = fc.property(fc.array(wanderer, { minLength: 2, maxLength: 6 }), (robots) => {
    const diameters = robots.map(({ diameter }) => diameter);
    const [judge, gauge] = [true, false].map((judges) => new CollisionMonitor(grid, 1, diameters, judges));
    const poses = robots.map(({ x, y }) => ({ x, y, heading: 0 }));
    const expected = { collisions: 0, pairs: 1, walls: 1 };
    let before = new Set();
    for (let time = 0; time < 30; time++) {
      const now = new Set();
      poses.forEach((pose, a) => {
        pose.x += robots[a].strides[time][0];
        pose.y += robots[a].strides[time][1];
        const toWall = wallGap(pose, diameters[a] / 2);
        expected.walls = Math.min(expected.walls, toWall);
        if (toWall < -1e-6) now.add(`${a}`);
        for (let b = 0; b < a; b++) {
          const gap = Math.hypot(pose.x - poses[b].x, pose.y - poses[b].y) - (diameters[a] + diameters[b]) / 2;
          expected.pairs = Math.min(expected.pairs, gap);
          if (gap < -1e-6) now.add(`${a} ${b}`);
        }
      });
      expected.collisions += [...now].filter((overlap) => !before.has(overlap)).length;
      before = now;
      judge.sample(time, poses);
      gauge.sample(time, poses);
    }
    expect(judge.collisions).toBe(expected.collisions);
    expect(judge.leastClearance).toBeCloseTo(expected.pairs, 9);
    expect(gauge.leastWallClearance).toBeCloseTo(expected.walls, 5);
    seen += expected.collisions;
  });
  fc.assert(watch, { seed: 7, numRuns: 200 });
  expect(seen).toBeGreaterThan(200);
});

it("finds from motions what it finds in every robot's pose, for robots that heed nothing", () => {
  const speeds = { maxSpeed: 2, acceleration: 2, deceleration: 2 };
  const driver = fc.record({
    diameter: between(20, 120),
    x: between(0, 1100),
    y: between(0, 500),
    orders: fc.array(between(-300, 200), { minLength: 20, maxLength: 20 }),
  });
  const seen = { collisions: 0, nearMisses: 0 };
  const watch = fc.property(fc.array(driver, { minLength: 2, maxLength: 6 }), (robots) => {
    const diameters = robots.map(({ diameter }) => diameter);
    const [follower, sampler] = [0, 1].map(() => new CollisionMonitor(grid, 1, diameters));
    const drive = new IdealDrive(
      robots.map(({ x, y }) => ({ x, y, heading: 0 })),
      robots.map(() => ({ drive: speeds, turn: speeds })),
    );
    const targets = robots.map(() => 0);
    for (const robot of robots.keys()) follower.follow(robot, drive.motion(robot));
    for (let tenth = 0; tenth < 200; tenth++) {
      const time = tenth / 10;
      follower.sampleMotions(time, time);
      sampler.sample(time, drive.posesAt(time));
      robots.forEach(({ orders }, robot) => {
        if (tenth % 10 !== robot) return;
        const [order, now] = [orders[Math.floor(time)], time + 0.03];
        if (order > 0) {
          targets[robot] += order;
          if (drive.motion(robot).spin === 0 || drive.restTime(robot) < now) drive.driveTo(robot, now, targets[robot]);
        } else if (drive.restTime(robot) < now) {
          targets[robot] = 0;
          drive.turn(robot, now, drive.posesAt(now)[robot], Math.PI / 2, false);
        }
        if (drive.motion(robot).start === now) follower.follow(robot, drive.motion(robot));
      });
    }
    expect(follower.collisions).toBe(sampler.collisions);
    expect(follower.leastClearance).toBeCloseTo(sampler.leastClearance, 9);
    seen.collisions += sampler.collisions;
    if (sampler.leastClearance > 0 && sampler.leastClearance < 1) seen.nearMisses++;
  });
  fc.assert(watch, { seed: 8, numRuns: 150 });
  expect(Math.min(seen.collisions / 20, seen.nearMisses)).toBeGreaterThan(10);
});

it("counts an overlap once, with a wall as with a robot", () => {
  const monitor = new CollisionMonitor(gridFromRows("map", [".......@"]), 1, [0.9, 0.9]);
  const at = (...xs: number[]) => xs.map((x) => ({ x, y: 0, heading: 0 }));
  for (const poses of [at(0, 6), at(5.1, 6), at(5.2, 6), at(5.3, 6), at(0, 6.1)]) monitor.sample(0, poses);
  expect(monitor.findings.map(({ robots }) => robots)).toEqual([[0, 1], [1]]);
  expect(monitor.leastClearance).toBeCloseTo(-0.2, 9);
});

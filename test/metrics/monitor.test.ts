import fc from "fast-check";
import { expect, it } from "vitest";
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

it("counts an overlap once, with a wall as with a robot", () => {
  const monitor = new CollisionMonitor(gridFromRows("map", [".......@"]), 1, [0.9, 0.9]);
  const at = (...xs: number[]) => xs.map((x) => ({ x, y: 0, heading: 0 }));
  for (const poses of [at(0, 6), at(5.1, 6), at(5.2, 6), at(5.3, 6), at(0, 6.1)]) monitor.sample(0, poses);
  expect(monitor.findings.map(({ robots }) => robots)).toEqual([[0, 1], [1]]);
  expect(monitor.leastClearance).toBeCloseTo(-0.2, 9);
});

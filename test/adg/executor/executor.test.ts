import { expect, it } from "vitest";
import { findDeadlocks } from "../../../adg/graph/deadlock.js";
import { watchCollisions } from "../../../src/simulation/execution.js";
import { fromPicture, routeEnd } from "../../support/scene.js";

// At the defaults one cell from rest to rest takes √2 s, two take 2 s, a quarter turn 1.25 s and a half turn 2 s.

async function finishTimes(picture: string, routes: string[], values = {}) {
  const { execution, arrivals } = await fromPicture(picture, routes, values);
  execution.advance(100);
  return arrivals.map((times) => times.at(-1));
}

it("passes through cells without stopping", async () => {
  const { execution, arrivals } = await fromPicture("a..........", ["EEEEEEEEEE"]);
  execution.advance(100);
  expect(arrivals[0].map((time) => Number(time.toFixed(9)))).toEqual([1, 1.5, 2, 2.5, 3, 3.5, 4, 4.5, 5, 6]);
});

it("stops to turn a corner", async () => {
  expect((await finishTimes("a.. @@.", ["EES"]))[0]).toBeCloseTo(2 + 1.25 + Math.SQRT2, 9);
});

it("reverses in one half turn", async () => {
  expect((await finishTimes("a..", ["EEWW"]))[0]).toBeCloseTo(2 + 2 + 2, 9);
});

it("spends no time on planned waits", async () => {
  expect((await finishTimes("a..", ["..E...E"]))[0]).toBeCloseTo(2, 9);
});

it("holds a follower at the gate until the leader has cleared the cell", async () => {
  // b is 0.9 m on when it has 0.1 m left to brake in, √0.1 s before its end. a has crept 0.1 m, and has 0.9 m to go.
  const [follower, leader] = await finishTimes("ab.", ["E", "E"]);
  expect(leader).toBeCloseTo(Math.SQRT2, 9);
  expect(follower).toBeCloseTo(Math.SQRT2 - Math.sqrt(0.1) + 2 * Math.sqrt(0.45), 9);
});

it("holds a follower that fills its cell until the leader has arrived", async () => {
  expect((await finishTimes("ab.", ["E", "E"], { diameter: 1 }))[0]).toBeCloseTo(2 * Math.SQRT2, 9);
});

it("deadlocks on a ring of wide robots, and passes one of narrow robots", async () => {
  const ring = ["E", "S", "W", "N"];
  const wide = await fromPicture("ab dc", ring);
  wide.execution.advance(100);
  expect(findDeadlocks(wide.executor.robots).map((waits) => waits.map((wait) => wait.waitsFor))).toEqual([
    [1, 2, 3, 0],
  ]);
  // Each drives half a cell to the gate, and the other half from rest.
  for (const time of await finishTimes("ab dc", ring, { diameter: 0.5 })) expect(time).toBeCloseTo(2, 9);
});

it("keeps a narrow robot off an edge on which another waits at the gate", async () => {
  const { execution, executor } = await fromPicture("abc..", ["EE", "EE", "EE"], { diameter: 0.4 });
  executor.halt(2);
  execution.advance(100);
  const xs = executor.drive.posesAt(100).map(({ x }) => x);
  expect(xs).toEqual([1, 1.5, 2]);
});

it("commits what robots hold authority for, and drops the rest", async () => {
  const { executor } = await fromPicture("a.......", ["EEEEEEE"]);
  executor.commit([0]);
  // 1 m of braking distance and two cells.
  expect(routeEnd(executor.robots[0])).toBe(3);
});

it("commits the moves that a committed move waits for", async () => {
  const { executor } = await fromPicture("abc.....", ["EEEE", "EEEE", "EEEE"], { diameter: 1, authority: 1 });
  executor.commit([3, 0, 0]);
  expect(executor.robots.map(routeEnd)).toEqual([3, 4, 5]);
});

it("has its monitor fire when a gate is broken", async () => {
  const collisionsWith = async (broken: boolean) => {
    const { execution, executor } = await fromPicture("ab..", [".", "."]);
    const monitor = watchCollisions(execution);
    if (broken) Object.assign(Reflect.get(executor, "gates"), { cellOpen: () => true });
    executor.halt(1);
    executor.extend({ robots: 2, steps: 1, cells: Int32Array.of(0, 1, 1, 2) });
    execution.advance(5);
    return monitor.findings.map(({ robots }) => robots);
  };
  expect(await collisionsWith(false)).toEqual([]);
  expect(await collisionsWith(true)).toEqual([[0, 1]]);
});

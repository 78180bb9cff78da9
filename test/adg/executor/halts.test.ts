import { expect, it } from "vitest";
import type { Executor } from "../../../adg/executor/executor.js";
import { fromPicture, routeEnd } from "../../support/scene.js";

const poseOf = ({ drive, time }: Executor, robot: number) => ({ ...drive.posesAt(time)[robot] });
const TEN = "E".repeat(10);

it("brakes a halted robot within its limits, and drives on from where it stands", async () => {
  // At 2 s it is 3 m along at 2 m/s, and needs 1 m to stop. The last 6 m take 4 s.
  const { executor, arrivals } = await fromPicture("a..........", [TEN]);
  executor.scheduler.advance(2);
  executor.halt(0);
  executor.scheduler.advance(7);
  expect(poseOf(executor, 0).x).toBeCloseTo(4, 9);
  executor.resume(0);
  executor.scheduler.advance(20);
  expect(arrivals[0][9]).toBeCloseTo(11, 9);
});

it.each([
  [2.45, 5.9, 5],
  [2.44, 5.88, 4.1],
])("lets a follower in only if a robot halted at %f s reaches its release point", async (time, leader, follower) => {
  const { executor, arrivals } = await fromPicture("ba..........", [TEN, TEN]);
  executor.scheduler.advance(time);
  executor.halt(0);
  executor.scheduler.advance(20);
  expect([poseOf(executor, 0).x, poseOf(executor, 1).x]).toEqual([leader, follower].map((x) => expect.closeTo(x, 6)));
  executor.resume(0);
  executor.scheduler.advance(40);
  expect(arrivals.map((times) => times.length)).toEqual([10, 10]);
});

it("finishes a turn when halted, and stays until every halt has ended", async () => {
  const { executor, arrivals } = await fromPicture("a. ..", ["ES"]);
  executor.scheduler.advance(2);
  executor.halt(0);
  executor.halt(0);
  executor.scheduler.advance(4);
  executor.resume(0);
  executor.scheduler.advance(5);
  expect(poseOf(executor, 0)).toEqual({ x: 1, y: 0, heading: expect.closeTo(Math.PI / 2, 9) });
  executor.resume(0);
  executor.scheduler.advance(9);
  expect(arrivals[0][1]).toBeCloseTo(5 + Math.SQRT2, 9);
});

it("leaves a broken robot only the move that it stands in", async () => {
  const { executor } = await fromPicture("a..........", [TEN]);
  executor.scheduler.advance(2.2);
  executor.breakDown(0);
  executor.scheduler.advance(5);
  executor.commit([8]);
  expect([...executor.withdraw(undefined)]).toEqual([5]);
  expect([poseOf(executor, 0).x, routeEnd(executor.robots[0])]).toEqual([expect.closeTo(4.4, 9), 5]);
});

it("turns a queue back from the gates behind a broken robot", async () => {
  const { executor } = await fromPicture("cba...", ["EEE", "EEE", "EEE"]);
  executor.breakDown(0);
  executor.scheduler.advance(5);
  expect([1, 2].map((robot) => poseOf(executor, robot).x)).toEqual([1.1, 0.1].map((x) => expect.closeTo(x, 9)));
  executor.commit([3, 3, 3]);
  expect([...executor.withdraw(undefined)]).toEqual([1, Infinity, Infinity]);
  executor.scheduler.advance(10);
  expect(executor.robots.map(routeEnd)).toEqual([2, 1, 0]);
  for (const [robot, x] of [1, 0].entries()) {
    expect(poseOf(executor, robot + 1)).toEqual({ x: expect.closeTo(x, 9), y: 0, heading: Math.PI });
  }
});

it("holds a narrow robot between two cells while another has taken the one behind it", async () => {
  const { executor } = await fromPicture("cba...", ["EEE", "EEE", "E"], { diameter: 0.4 });
  executor.breakDown(0);
  executor.scheduler.advance(5);
  executor.commit([0, 0, 0]);
  expect([...executor.withdraw(undefined)]).toEqual([1, 1, Infinity]);
  executor.scheduler.advance(10);
  expect([1, 2].map((robot) => poseOf(executor, robot).x)).toEqual([1.5, 1].map((x) => expect.closeTo(x, 9)));
});

it("takes back committed moves into a closed cell, but none that a robot holds authority for", async () => {
  const ends: number[] = [];
  for (const shut of [2, 6]) {
    const { executor } = await fromPicture("a..........", [TEN]);
    executor.commit([8]);
    executor.withdraw(Uint8Array.from({ length: 11 }, (_, cell) => (cell === shut ? 1 : 0)));
    ends.push(routeEnd(executor.robots[0]));
  }
  // Its authority is three cells. A robot that is let through the closed cell keeps its route.
  expect(ends).toEqual([8, 3]);
});

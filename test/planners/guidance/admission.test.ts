import { expect, it } from "vitest";
import { Admission } from "../../../src/planners/guidance/admission.js";
import { Trip, Trips } from "../../../src/planners/guidance/trips.js";

const robots = Array.from({ length: 40 }, (_, robot) => robot);

/** Robots below `queueing` queue for 600 cell times. Then robots 0, 1, 2 and 39 start new trips, in that order. */
function restingAfterQueue(queueing: number, stop: object = {}) {
  const trips = new Trips([]);
  const present = robots.map(() => new Trip(0, 0, 0, 0, 0));
  Object.assign(trips, { trips: present });
  const admission = new Admission({ stop: () => stop }, trips, robots.length);
  const isQueueing = (robot: number) => robot < queueing;
  admission.update(robots, isQueueing, 0, 0);
  admission.update(robots, isQueueing, 600, 600);
  for (const robot of [0, 1, 2, 39]) present[robot] = new Trip(1, 0, 0, 600, 600 + robot);
  admission.update(robots, isQueueing, 601, 1);
  return [...admission.resting].sort();
}

// Of 40 robots, 8 + 0.3 × 40 = 20 may queue. Three of those that queued have left the queue by the end.
it.each([
  [20, []],
  [25, [1, 2]],
  [30, [0, 1, 2]],
])("with %i robots in queues, rests %j: the last to start, and none that never queued", (queueing, resting) => {
  expect(restingAfterQueue(queueing)).toEqual(resting);
});

it.each([{ order: {} }, { isErrand: true }])("never delays a trip to %j", (stop) => {
  expect(restingAfterQueue(30, stop)).toEqual([]);
});

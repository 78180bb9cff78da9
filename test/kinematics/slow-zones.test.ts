import fc from "fast-check";
import { expect, it } from "vitest";
import { SpeedProfile } from "../../kinematics/profile.js";
import { SlowZones } from "../../kinematics/slow-zones.js";

const limits = { maxSpeed: 2, acceleration: 2, deceleration: 2 };
const _ = Infinity;

it("brakes before a slow stretch, and speeds up after it", () => {
  // Each side: 1 s and 1 m to reach 2 m/s, 0.75 s and 0.9375 m between 2 and 0.5 m/s, and 5.5625 m at 2 m/s.
  const profile = new SpeedProfile(20, 0, limits, [{ from: 7.5, to: 12.5, maxSpeed: 0.5 }]);
  expect(profile.duration).toBeCloseTo(2 * (1 + 0.75 + 5.5625 / 2) + 10, 12);
  expect(profile.timeAt(7.5)).toBeCloseTo(4.53125, 12);
  expect(profile.speedAt(4.53125)).toBeCloseTo(0.5, 12);
  expect(profile.brakeStart).toBeCloseTo(profile.duration - 1, 12);
});

it("finds the stretches along a line, and both rows' for a centre between two", () => {
  const zones = new SlowZones(5, 2, [_, 1, 1, _, 3, _, _, 0.5, _, _]);
  expect(zones.along(0, 0, 1, 0, 2, 2)).toEqual([{ from: 1, to: 5, maxSpeed: 1 }]);
  expect(zones.along(8, 0, -1, 0, 2, 2)).toBeUndefined();
  expect(zones.along(4, 2, 0, -1, 2, 2)).toEqual([
    { from: -1, to: 1, maxSpeed: 0.5 },
    { from: 1, to: 3, maxSpeed: 1 },
  ]);
  expect(zones.along(1, 1, 1, 0, 6, 2)).toEqual([
    { from: 0, to: 2, maxSpeed: 1 },
    { from: 2, to: 4, maxSpeed: 0.5 },
  ]);
});

it("takes as long as the quickest drive found in steps of a millimetre", () => {
  const tenths = (min: number, max: number) => fc.integer({ min, max }).map((value) => value / 10);
  const cells = fc.array(fc.constantFrom(_, _, 0.3, 0.8, 1.5), { minLength: 2, maxLength: 8 });
  const robots = fc.record({ maxSpeed: tenths(5, 30), acceleration: tenths(2, 30), deceleration: tenths(2, 30) });
  fc.assert(
    fc.property(cells, robots, (row, own) => {
      const steps = (row.length - 1) * 1000;
      const capOf = (step: number) => Math.min(own.maxSpeed, row[Math.round((step + 0.5) / 1000)] ?? _);
      const speeds = [0];
      for (let i = 1; i < steps; i++)
        speeds[i] = Math.min(capOf(i - 1), capOf(i), Math.sqrt(speeds[i - 1] ** 2 + own.acceleration / 500));
      speeds[steps] = 0;
      const times = [0];
      for (let i = steps - 1; i > 0; i--)
        speeds[i] = Math.min(speeds[i], Math.sqrt(speeds[i + 1] ** 2 + own.deceleration / 500));
      for (let i = 1; i <= steps; i++) times[i] = times[i - 1] + 0.002 / (speeds[i - 1] + speeds[i]);

      const slow = new SlowZones(row.length, 1, row).along(0, 0, 1, 0, steps / 1000, own.maxSpeed);
      const profile = new SpeedProfile(steps / 1000, 0, own, slow);
      for (let i = 250; i <= steps; i += 250) {
        expect(profile.timeAt(i / 1000)).toBeCloseTo(times[i], 3);
        expect(profile.distanceAt(times[i])).toBeCloseTo(i / 1000, 3);
        expect(profile.speedAt(times[i])).toBeCloseTo(speeds[i], 2);
      }
    }),
    { seed: 1, numRuns: 60 },
  );
});

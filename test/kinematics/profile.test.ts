import fc from "fast-check";
import { expect, it } from "vitest";
import { restToRestTime, SpeedProfile } from "../../kinematics/profile.js";

const limits = { maxSpeed: 2, acceleration: 2, deceleration: 2 };

it("covers ten metres in two ramps of 1 s and a cruise of 4 s", () => {
  expect(restToRestTime(10, limits)).toBeCloseTo(6, 12);
});

it("never reaches full speed on a short run", () => {
  // Each half is 0.5 m = a t² / 2.
  expect(restToRestTime(1, limits)).toBeCloseTo(2 * Math.sqrt(0.5), 12);
});

it("brakes under its own limit", () => {
  // 1 s and 1 m up, 4 s and 4 m down, 5 m in between.
  expect(restToRestTime(10, { ...limits, deceleration: 0.5 })).toBeCloseTo(7.5, 12);
});

it("goes on from a present speed", () => {
  // 0.5 s and 0.75 m up, 1 s and 1 m down, 2.25 m in between.
  const profile = new SpeedProfile(4, 1, limits);
  expect(profile.duration).toBeCloseTo(2.625, 12);
  expect(profile.timeAt(0.75)).toBeCloseTo(0.5, 12);
  expect(profile.speedAt(2.125)).toBeCloseTo(1, 12);
});

it("gives times that invert its distances", () => {
  const between = (min: number, max: number) => fc.double({ min, max, noNaN: true });
  fc.assert(
    fc.property(between(0.1, 30), between(0, 2), between(0.01, 0.99), (room, speed, share) => {
      const profile = new SpeedProfile(room + speed ** 2 / 4, speed, limits);
      const time = profile.duration * share;
      expect(profile.timeAt(profile.distanceAt(time))).toBeCloseTo(time, 6);
    }),
    { seed: 1 },
  );
});

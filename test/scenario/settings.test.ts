import { expect, it } from "vitest";
import { settingsOf } from "../support/scene.js";

it.each([
  ["duration", "8h", 28_800],
  ["duration", "90 min", 5400],
  ["duration", "1h30min", 5400],
  ["duration", "2 Hours", 7200],
  ["duration", "45", 45],
  ["duration", "1h30m", 5400],
  ["duration", "1h30", 5400],
  ["duration", "1 hour and 30 minutes", 5400],
  ["duration", "1,5 h", 5400],
  ["duration", "1:30 h", 5400],
  ["duration", "PT1H30M", 5400],
  ["duration", "5m 30s", 330],
  ["duration", "00:01:00", 60],
  ["duration", "1d", 86_400],
  ["maxSpeed", "1,5 m/s", 1.5],
  ["maxSpeed", "1.200 m/s", 1.2],
  ["cellSize", "1,200 mm", 1.2],
  ["cellSize", "1.200,5 mm", 1.2005],
  ["robots", "1,000", 1000],
  ["speedSpread", "12,5 %", 0.125],
  ["seeds", [1, 2, 3], 3],
  ["seeds", "1-4", 4],
  ["dwell", "500ms", 0.5],
  ["maxSpeed", "200cm/s", 2],
  ["maxSpeed", "3.6 km/h", 1],
  ["acceleration", "150 cm/s²", 1.5],
  ["turnSpeed", "120°/s", 120],
  ["turnAcceleration", "240deg/s^2", 240],
  ["turnSpeed", "3.141592653589793 rad/s", 180],
  ["diameter", "900mm", 0.9],
  ["maxBumps", "inf", "inf"],
])("reads %s: %s", async (key, text, value) => {
  expect((await settingsOf({ [key]: text }))[key]).toBe(value);
});

it.each([
  [{ duration: "10m" }, /duration: "10m" does not fit. Give a time/],
  [{ maxSpeed: "cm/s" }, /maxSpeed: .* Give a speed/],
  [{ maxSpeed: -1 }, /maxSpeed: -1 does not fit/],
  [{ robots: 2.5 }, /robots: 2.5 does not fit. Give a whole number/],
  [{ robots: "1.000" }, /robots: "1.000" is ambiguous/],
  [{ seeds: [2, 5] }, /for the seeds 1 to N/],
  [{ robost: 5 }, /Did you mean "robots"\?/],
  [{ maxSpeed: 1, "max-speed": 2 }, /given twice/],
  [{ fleet: [{ count: 1, siez: 2 }] }, /fleet\[0\]: .* Did you mean "size"\?/],
  [{ fleet: "1:2:3" }, /Give SIZE:COUNT pairs/],
])("refuses %j", async (values, message) => {
  await expect(settingsOf(values)).rejects.toThrow(message);
});

it("takes a key however it is spelt", async () => {
  expect(await settingsOf({ "Max-Speed": 1, cell_size: 2 })).toMatchObject({ maxSpeed: 1, cellSize: 2 });
});

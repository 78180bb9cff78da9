import { expect, it } from "vitest";
import { settingsOf } from "../support/scene.js";

it.each([
  ["duration", "8h", 28_800],
  ["duration", "90 min", 5400],
  ["duration", "1h30min", 5400],
  ["duration", "2 Hours", 7200],
  ["duration", "45", 45],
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

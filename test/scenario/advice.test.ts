import { expect, it } from "vitest";
import { check, plan, run } from "../../src/index.js";
import { formatClock, formatDuration, formatNumber } from "../../src/report/text/words.js";
import { paths } from "../support/check.js";
import { settingsOf } from "../support/scene.js";

const ROOM = { map: ["......", "......", "......", "......"], robots: 2 };
const brief = (values, options?) => run({ ...ROOM, duration: 2, ...values }, options);
const complaintsOf = (values) =>
  brief(values).then(
    ({ warnings }) => warnings,
    ({ message }) => [message],
  );

it.each([
  [{ cellSize: 1.2, diameter: 1.22 }, /--cell-size 1.22\b/],
  [{ robots: undefined, fleet: "2:1", cellSize: 1.2, diameter: 1.22 }, /--cell-size 1.22\b/],
  [{ robots: undefined, fleet: [{ size: 2, count: 1, diameter: 2.5 }] }, /--cell-size 1.25\b/],
  [{ margin: 0.5 }, /only 0.1 m/],
  [{ grip: 0.9, diameter: 0.7 }, /grip is not used without physics/],
  [{ plannerTimeout: 9, plannerLatency: 0 }, /plannerTimeout is not used/],
  [{ stopDuration: 9 }, /stopDuration is not used/],
  [{ dwell: 0, dwellSpread: 0.5 }, /dwellSpread is not used/],
  [{ planner: "pibt", guidanceOff: "lanes" }, /guidanceOff is not used/],
])("gives advice on %j of which each flag works", async (values, complaint) => {
  const [message, ...others] = await complaintsOf(values);
  expect([message, others]).toEqual([expect.stringMatching(complaint), []]);
  const flags = [...message.matchAll(/--([a-z-]+)(?: (\d[\w.]*\w|\d|auto|measured))?/g)];
  expect(flags).not.toEqual([]);
  for (const [, flag, value = true] of flags) {
    const key = flag.replace(/-(.)/g, (_, letter) => letter.toUpperCase());
    const left = await complaintsOf({ ...values, [key]: value });
    expect(
      left.filter((warning) => !warning.includes("does not repeat")),
      flag,
    ).toEqual([]);
  }
});

it.each([
  ["grip", { grip: 0.05 }, /need a grip of ([\d.]+)/],
  ["wheelForce", { wheelForce: 5 }, /need ([\d.]+) N/],
])("names a %s that is enough", async (key, values, need) => {
  for (const acceleration of [1.003, 2.007]) {
    const complaints = async (more) =>
      (await complaintsOf({ physics: true, duration: 0.1, acceleration, ...more })).join();
    expect(await complaints({ [key]: need.exec(await complaints(values))[1] })).not.toMatch(need);
  }
});

const throughput = async (rate) =>
  (await settingsOf({ requirements: { minThroughput: rate } })).requirements.minThroughput;

it.each([
  ["3.600/h", throughput, [1, 0.001]],
  ["3.636 per hour", throughput, [1.01, 0.00101]],
  ["1:30", async (duration) => (await settingsOf({ duration })).duration, [5400, 90]],
  [
    "1,200 m/s",
    async (maxSpeed) => (await settingsOf({ maxSpeed }).catch(rethrowAmbiguous))?.maxSpeed,
    [undefined, 1.2],
  ],
])("refuses %s as ambiguous, and reads what it offers instead", async (text, read, values) => {
  const message = await read(text).catch((error) => error.message);
  const offers = /is ambiguous, .*\. Write (.+) or (.+)\.$/.exec(message).slice(1);
  expect(await Promise.all(offers.map(read))).toEqual(values.map((value) => value && expect.closeTo(value, 9)));
});

function rethrowAmbiguous(error) {
  if (error.message.includes("ambiguous")) throw error;
}

it("reads the times, counts and rates that it prints", async () => {
  for (const seconds of [0.25, 41.3, 725, 3600, 29_100]) {
    expect((await settingsOf({ duration: formatDuration(seconds) })).duration).toBe(seconds);
    expect((await settingsOf({ duration: formatClock(seconds, 2) })).duration).toBeCloseTo(seconds, 9);
  }
  expect((await settingsOf({ steps: formatNumber(1_250_000) })).steps).toBe(1_250_000);
  for (const rate of ["4,500/h", "4,500 tasks per hour", "4,500 tasks an hour", "1.250 per second", "4 500/h"]) {
    expect(await throughput(rate)).toBeCloseTo(1.25, 9);
  }
});

it("names the settings that a command does not use, and says the same of its result's scenario", async () => {
  const cases = [
    [
      plan,
      { steps: 3, maxSpeed: 1, closures: "(0,0)@1", stopInterval: "none" },
      /^maxSpeed, closures are not used in d/,
    ],
    [plan, { steps: 3, profile: "lsmart" }, /^profile is not used/],
    [run, { duration: 2, steps: 5, oneShot: true }, /^steps, oneShot are not used/],
    [run, { duration: 2, planningWindow: 4 }, /^planningWindow is not used .* serve/],
    [run, { duration: 2, seeds: 4 }, /^seeds is not used/],
    [(scenario) => check(paths("0,0", "1,1"), scenario), { window: 2 }, /^window is not used by check/],
  ] as const;
  for (const [command, values, warning] of cases) {
    const { warnings, scenario } = await command({ ...ROOM, ...values });
    expect(warnings).toEqual([expect.stringMatching(warning)]);
    expect((await command(scenario)).warnings).toEqual(warnings);
  }
});

it("names the settings that a planner of the user's own does not get", async () => {
  const planner = () => ({ plan: ({ robots }) => robots.map((robot) => [robot, robot]) });
  const { warnings, scenario } = await brief({ planner: "mine.js", attempts: 7 }, { planner });
  expect(warnings).toEqual(["attempts is not used by a planner of your own."]);
  expect((await run(scenario, { planner })).warnings).toEqual(warnings);
});

it.each([
  [{ diameter: 700 }, "did you mean 700mm?"],
  [{ diameter: "70" }, "did you mean 70cm?"],
  [{ diameter: "1200" }, "did you mean 1200mm?"],
  [{ length: 800, width: 500 }, "did you mean 800mm?"],
  [{ cellSize: 800 }, "did you mean 800mm?"],
  [{ seeds: null }, "seeds: a value is missing"],
])("says of %j: %s", async (values, advice) => {
  expect(await complaintsOf(values)).toContainEqual(expect.stringContaining(advice));
});

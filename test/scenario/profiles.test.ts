import { describe, expect, it } from "vitest";
import { commitWithin } from "../../adg/executor/lookahead.js";
import { SpeedProfile } from "../../kinematics/profile.js";
import { PROFILES } from "../../src/scenario/profiles.js";
import { HEADING_NAMES } from "../../src/site/grid.js";
import { fromPicture, settingsOf } from "../support/scene.js";

describe("the lsmart profile", () => {
  it("is nothing but ordinary settings", async () => {
    const oneByOne = await settingsOf(PROFILES.lsmart);
    expect(await settingsOf({ profile: "lsmart" })).toEqual({ ...oneByOne, profile: "lsmart" });
  });

  it("gives way to explicit settings, and leaves the planner alone", async () => {
    const settings = await settingsOf({ profile: "LSMART", diameter: 0.5, pollPeriod: 0 });
    expect(settings).toMatchObject({ diameter: 0.5, pollPeriod: 0, deceleration: 0.2, planner: "md-pibt" });
  });
});

describe("an arrival speed", () => {
  const limits = { maxSpeed: 2, acceleration: 2, deceleration: 2, arrivalSpeed: 1 };

  it("cuts the end off the braking ramp", () => {
    // 1 m in 1 s to full speed, 2.25 m of cruising, and 0.75 m in 0.5 s down to 1 m/s.
    const profile = new SpeedProfile(4, 0, limits);
    expect(profile.duration).toBeCloseTo(2.625);
    expect(profile.speedAt(2.375)).toBeCloseTo(1.5);
    expect(profile.distanceAt(2.375)).toBeCloseTo(4 - 0.3125);
    expect(profile.timeAt(4 - 0.3125)).toBeCloseTo(2.375);
  });

  it("leaves a run that never reaches it without braking", () => {
    expect(new SpeedProfile(0.16, 0, limits).duration).toBeCloseTo(0.4);
    expect(new SpeedProfile(0, 0.5, limits).duration).toBeCloseTo(0);
  });
});

describe("polling", () => {
  it("lets a robot go on only when it next asks", async () => {
    // Each cell takes √2 s from rest to rest, and the robot asks at 0, 2 and 4 s.
    const { execution, arrivals } = await fromPicture("a...", ["EEE"], { authority: 1, pollPeriod: 2 });
    execution.advance(10);
    expect(arrivals[0]).toEqual([0, 2, 4].map((asked) => expect.closeTo(asked + Math.SQRT2)));
  });

  it("lets a robot turn toward a new plan only when it next asks", async () => {
    // The plan comes at 2.5 s and is heard of at 4 s. A quarter turn takes 1.25 s.
    const { execution, executor, arrivals } = await fromPicture("a. ..", ["."], { pollPeriod: 2 });
    execution.advance(2.5);
    executor.extend({ robots: 1, steps: 1, cells: Int32Array.of(0, 2) });
    execution.advance(10);
    expect(arrivals[0]).toEqual([expect.closeTo(4 + 1.25 + Math.SQRT2)]);
  });

  it.each([
    ["EEE", 2.5],
    ["ESS", 2],
    ["EWE", 1.5],
  ])("grants the route %s %d m of 2.5 m, as turns take up authority", async (route, metres) => {
    const { execution, executor } = await fromPicture("a... .... ....", [route], { profile: "lsmart" });
    execution.advance(0.5);
    expect(executor.robots[0].authority).toBe(metres);
  });
});

describe("a commit cut that looks four of LSMART's actions ahead", () => {
  const ROOM = "a.... ..... ..... .....";

  // A half cell and a quarter turn are one action each. At 1.5 s the robot is in its second half cell.
  it.each([
    ["EEEE", 0, 2, "none"],
    ["EEEE", 1.5, 3, "none"],
    ["ESSS", 0, 2, "none"],
    ["ESEE", 1.5, 2, "none"],
    ["EESS", 1.5, 2, "south"],
    ["EEWW", 1.5, 2, "south"],
    ["EWEE", 0, 1, "west"],
  ])("keeps, of the route %s at %d s, %d moves and a last turn to %s", async (route, time, moves, faces) => {
    const { execution, executor } = await fromPicture(ROOM, [route], {
      profile: "lsmart",
      authority: 1,
      pollPeriod: 9,
    });
    execution.advance(time);
    commitWithin(executor, 2);
    const [robot] = executor.robots;
    expect([robot.last, HEADING_NAMES[robot.facesAfter(robot.last)] ?? "none"]).toEqual([moves, faces]);
  });

  it("holds a robot to a turn that it has been sent, though the next plan goes straight on", async () => {
    // Five actions are two cells and the turn. Two cells take 2 s, a quarter turn 1.25 s, and one cell √2 s.
    const { execution, executor, arrivals } = await fromPicture(ROOM, ["EESS"], { authority: 2.5, stopAuthority: 0.5 });
    commitWithin(executor, 2);
    executor.extend({ robots: 1, steps: 1, cells: Int32Array.of(2, 3) });
    execution.advance(10);
    expect(arrivals[0].at(-1)).toBeCloseTo(2 + 2 * 1.25 + Math.SQRT2);
  });
});

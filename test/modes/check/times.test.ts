import { describe, expect, it } from "vitest";
import { checked, paths } from "../../support/check.js";

// At the defaults one cell takes √2 s, n ≥ 2 cells n / 2 + 1 s, a quarter turn 1.25 s and a half turn 2 s.
const OPEN = ["...........", "...........", "..........."];
const TEN_CELLS = paths(Array.from({ length: 11 }, (_, col) => `0,${col}`).join(" "));
const RING = paths("0,0 0,1", "0,1 1,1", "1,1 1,0", "1,0 0,0");
const league = (heading: string, actions: string) =>
  JSON.stringify({ start: [[1, 1, heading]], actualPaths: [actions] });

it.each([
  ["ten cells straight", TEN_CELLS, 6],
  ["a corner", paths("0,0 0,1 0,2 1,2"), 2 + 1.25 + Math.SQRT2],
  ["a reversal", paths("0,0 0,1 0,0"), 2 * Math.SQRT2 + 2],
  ["a planned wait, which vanishes", paths("0,0 0,0 0,1 0,1 0,1 0,2"), 2],
  ["a robot that faces its first move", paths("2,2 1,2"), Math.SQRT2],
  ["a robot that never moves", paths("1,1"), 0],
  ["a heading that the plan gives", league("W", "R,R,F"), 2 + Math.SQRT2],
  ["turns that cancel, or that no move follows", league("E", "R,C,F,R"), Math.SQRT2],
  ["LaCAM's Y_PLUS, which points down", "0:(0,0,Y_PLUS),\n1:(0,1,Y_PLUS),", Math.SQRT2],
])("times %s", async (_, plan, seconds) => {
  const { verdict, makespan, arrivals, waitChain } = await checked(plan, OPEN);
  expect({ verdict, waitChain }).toEqual({ verdict: "executable", waitChain: [] });
  expect(makespan).toBeCloseTo(seconds, 9);
  expect(arrivals[0].aloneSeconds).toBeCloseTo(seconds, 9);
});

it("holds a follower until its leader has cleared the cell, and says what that costs", async () => {
  const result = await checked(paths("0,0 0,1", "0,1 0,2 0,3"), OPEN);
  // The leader is 0.9 m on after √0.9 s. The follower has crept 0.1 m by then, and drives the other 0.9 m from rest.
  const [released, arrival] = [Math.sqrt(0.9), Math.sqrt(0.9) + Math.sqrt(1.8)];
  const lostSeconds = expect.closeTo(arrival - Math.SQRT2, 9);
  expect(result.arrivals).toEqual([
    { robot: 0, step: 1, seconds: expect.closeTo(arrival, 9), aloneSeconds: expect.closeTo(Math.SQRT2, 9) },
    { robot: 1, step: 2, seconds: 2, aloneSeconds: 2 },
  ]);
  expect(result.waitChain).toEqual([
    { robot: 0, waitsFor: 1, row: 0, col: 1, until: expect.closeTo(released, 9), lostSeconds },
  ]);
  expect(result.bottlenecks).toEqual([{ row: 0, col: 1, lostSeconds }]);
});

it("follows a chain of waits back to the robot that waited for nobody", async () => {
  const { waitChain, makespan } = await checked(paths("0,0 0,1", "0,1 0,2", "0,2 0,3"), OPEN);
  // The leader brakes through its last 0.1 m in √0.1 s. Each follower needs √1.8 s for 0.9 m, and brakes likewise.
  const first = Math.SQRT2 - Math.sqrt(0.1);
  const second = first + Math.sqrt(1.8) - Math.sqrt(0.1);
  expect(waitChain).toMatchObject([
    { robot: 0, waitsFor: 1, col: 1, until: expect.closeTo(second, 9) },
    { robot: 1, waitsFor: 2, col: 2, until: expect.closeTo(first, 9) },
  ]);
  expect(makespan).toBeCloseTo(second + Math.sqrt(1.8), 9);
});

it("counts no wait for a gate that opens before the robot must brake", async () => {
  // The cell is clear after 1.098 s. Braking for its gate, 3.1 m on, would start after 1.55 s.
  const result = await checked(paths("0,0 0,1 0,2 0,3 0,4", "0,4 1,4"), OPEN);
  expect(result).toMatchObject({ makespan: 3, waitChain: [], bottlenecks: [] });
});

it.each([{ profile: "lsmart" }, { authority: 1 }, { physics: true }])(
  "takes as long alone as a lone robot with %j",
  async (values) => {
    const { makespan, arrivals } = await checked(paths("2,3 2,2 2,1 1,1 0,1"), OPEN, values);
    expect(makespan).toBeGreaterThan(2 + 1.25 + 2 - 0.1);
    expect(arrivals[0].aloneSeconds).toBeCloseTo(makespan ?? NaN, 1);
  },
);

describe("a ring", () => {
  it.each([{}, { diameter: 0.501 }, { diameter: 0.4, margin: 0.2 }, { pollPeriod: 1 }, { physics: true }])(
    "is a deadlock with %j",
    async (values) => {
      const result = await checked(RING, OPEN, values);
      expect(result).toMatchObject({ verdict: "deadlock", rings: 1, makespan: null, arrivals: [] });
      expect(result.findings).toMatchObject([{ kind: "ring", robots: [0, 1, 2, 3], step: 0, row: 0, col: 0 }]);
      expect(result.deadlocks[0][1]).toEqual({
        robot: 1,
        row: 0,
        col: 1,
        waitsFor: 2,
        wants: { row: 1, col: 1 },
        step: 0,
      });
    },
  );

  it.each([
    [{}, 0.5],
    [{ cellSize: 1.5 }, 0.75],
    [{ margin: 0.1 }, 0.4],
  ])("passes at the largest diameter that is named, with %j", async (values, diameter) => {
    expect((await checked(RING, OPEN, values)).largestDiameter).toBe(diameter);
    expect(await checked(RING, OPEN, { ...values, diameter })).toMatchObject({
      verdict: "executable",
      rings: 1,
      findings: [],
    });
  });
});

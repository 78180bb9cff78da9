import { expect, it } from "vitest";
import { ddrsim, mapText, scratch } from "../../support/cli.js";

/** Robot 0 drives ten cells, and stops beside robot 1. */
function checkBodies(...flags: string[]) {
  const route = Array.from({ length: 11 }, (_, col) => `(0,${col})->`).join("");
  const folder = scratch({
    "lane.map": mapText([".".repeat(14)]),
    "plan.txt": `Agent 0: ${route}\nAgent 1: (0,11)->\n`,
  });
  return ddrsim(["check", "plan.txt", "--map", "lane.map", "--physics", "--json", ...flags], folder);
}

it("drives a plan with rigid bodies, and says how near they came", () => {
  const { status, json } = checkBodies();
  expect(status).toBe(0);
  expect(json()).toMatchObject({
    verdict: "executable",
    makespan: expect.closeTo(6.04, 1),
    collisions: 0,
    leastClearance: expect.closeTo(0.1, 2),
    largestDiameter: expect.closeTo(1 - json().physics.margin, 6),
    physics: { leastWallClearance: expect.closeTo(0.05, 3) },
  });
});

it("does not call a plan executable if the bodies skid into each other", () => {
  // Braking starts at 6.75 s and 9.5 m. At 0.98 m/s² the 0.6 m to the other's side take 0.33 s.
  const { status, json } = checkBodies("--grip=0.1", "--acceleration=0.5", "--deceleration=4", "--authority=20");
  expect(status).toBe(1);
  expect(json()).toMatchObject({
    verdict: "collision",
    makespan: null,
    collisions: 1,
    findings: [{ kind: "collision", robots: [0, 1], step: 10, row: 0, col: 10, time: expect.closeTo(7.08, 1) }],
    warnings: expect.arrayContaining([expect.stringMatching(/^grip: /)]),
  });
});

it("comes to a verdict on a floor too slippery for a robot ever to settle", () => {
  expect(checkBodies("--grip=0.001").json().verdict).toBe("collision");
});

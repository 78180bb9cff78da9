import { describe, expect, it } from "vitest";
import type { Waypoint } from "../../../src/modes/serve/messages.js";
import { RemotePlanner } from "../../../src/modes/serve/remote-planner.js";
import { externalPlanner } from "../../../src/planners/external/external-planner.js";
import { setupOf } from "../../support/scene.js";

/**
 * Judges four paths, each as digits of cells at times 0, 1, 2, … or as waypoints. Robot 0 has the goals 7 and 8.
 *
 *     0 1 2      robots start on 0, 1, 4 and 3
 *     3 4 @
 */
async function judge(paths: (string | Waypoint[])[], ringsPass = true) {
  const { world } = await setupOf({ map: ["...", "..@"], robots: 4 });
  const cells = Int32Array.of(0, 1, 4, 3);
  const offers = [[7, 8].map((id, index) => ({ id, index, cell: index + 1, standIn: false })), [], [], []];
  const waypoints = paths.map((path) =>
    typeof path === "string"
      ? [...path].map((cell, time): Waypoint => [Math.floor(+cell / 3), +cell % 3, time, -1])
      : path,
  );
  const request = { time: 0, steps: 3, cells, positions: cells, continues: false };
  const rest = { headings: new Uint8Array(4), goalIndex: new Int32Array(4) };
  const remote = new RemotePlanner(world, { stopOnCongestion: false }, new AbortController());
  Object.assign(remote, { assigner: { offer: () => offers } });
  const plan = externalPlanner(world, remote, ringsPass).plan({ ...request, ...rest });
  await remote.exchange.call("add_plan", [JSON.stringify({ success: true, plan: waypoints })]);
  const answer = await plan;
  return remote.client.rejections[0] ?? answer;
}

const waypoints = (text: string) => text.split(" ").map((point) => point.split(",").map(Number) as Waypoint);

describe("a client's plan", () => {
  it("keeps robots where their paths end, or where they are if they have none", async () => {
    expect(await judge([waypoints("0,0,0,-1 0,0,1,-1 0,1,2,7"), "12", "4", ""])).toEqual({
      robots: 4,
      steps: 2,
      cells: Int32Array.of(0, 1, 4, 3, 0, 2, 4, 3, 1, 2, 4, 3),
      goals: Uint8Array.of(0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 0, 0),
    });
  });

  it("is ordered by the times at which robots leave cells, whole or not", async () => {
    const follower = (leaves: number) => [
      waypoints(`0,0,${leaves},-1 0,1,9,-1`),
      waypoints("0,1,0.7,-1 0,2,1.5,-1"),
      "",
      "",
    ];
    expect(await judge(follower(0.8))).toMatchObject({
      cells: Int32Array.of(0, 1, 4, 3, 0, 2, 4, 3, 1, 2, 4, 3, 1, 2, 4, 3),
    });
    expect(await judge(follower(0.6))).toMatchObject({ kind: "vertex", message: expect.stringContaining("time 0.7") });
  });

  it("may hold a ring only if the robots can drive it", async () => {
    const ring = ["01", "14", "43", "30"];
    expect(await judge(ring)).toMatchObject({ steps: 1 });
    expect(await judge(ring, false)).toMatchObject({ kind: "ring", robots: [0, 1, 2, 3] });
  });

  it.each([
    ["vertex", ["01", "1", "", ""], /Robots 0 and 1 are both on \(0,1\) at step 1/],
    ["vertex", ["0001", "1", "", ""], /at step 3/],
    ["swap", ["01", "10", "", ""], /swap places/],
    ["jump", ["02", "", "", ""], /jumps/],
    ["obstacle", ["", "", "45", ""], /Robot 2 is on an obstacle/],
    ["obstacle", ["", waypoints("0,1,0,-1 0,2,1,-1 0,3,2,-1"), "", ""], /off the map at \(0,3\)/],
    ["start", ["", "2", "", ""], /Robot 1 starts on \(0,2\), but the commit cut leaves it on \(0,1\)/],
    ["form", ["0", "1", "4"], /paths for 3 robots, not 4/],
    ["form", [waypoints("0,0,1,-1 0,0,1,-1"), "", "", ""], /time 1 after time 1/],
    ["task", [waypoints("0,0,0,7"), "", "", ""], /task 7 on \(0,0\), but that is on \(0,1\)/],
    ["task", [waypoints("0,0,0,8"), "", "", ""], /its next is 7/],
    ["task", ["", waypoints("0,1,0,7"), "", ""], /Robot 1 meets task 7/],
  ])("is rejected for a fault of kind %s (%#)", async (kind, paths, message) => {
    expect(await judge(paths)).toMatchObject({ kind, message: expect.stringMatching(message) });
  });
});

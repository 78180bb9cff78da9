import { expect, it } from "vitest";
import { type PlannerRequest, type PlannerWorld, run, type Scenario } from "../../../src/index.js";

/** What a planner is told whose one robot drives east for as long as it may. */
async function told(values: Scenario) {
  const seen = { world: {} as PlannerWorld, requests: [] as PlannerRequest[] };
  const planner = (world: PlannerWorld) => {
    seen.world = world;
    return {
      plan(request: PlannerRequest) {
        seen.requests.push(request);
        const [{ row, col }] = request.robots;
        return [Array.from({ length: world.map[0].length - col }, (_, i) => [row, col + i] as const)];
      },
    };
  };
  const files = { starts: "1\n0\n", tasks: "2\n2\n1\n" };
  const scenario = { map: ["...", ".@.", "..."], starts: "starts", tasks: "tasks", planner: "m.js", duration: 4 };
  expect((await run({ ...scenario, ...values }, { planner, files })).findings).toEqual([]);
  return seen;
}

it("tells a planner its options, the robots' limits, the places and the allowed moves", async () => {
  const places = { top: { row: 0, col: 1, oneWay: "east", maxSpeed: 0.5, service: "7s" } } as const;
  const { world } = await told({
    places,
    cellSize: 2,
    maxSpeed: 1.5,
    turnSpeed: 90,
    dwell: 3,
    plannerOptions: { a: [1] },
  });
  expect(world).toMatchObject({
    options: { a: [1] },
    cellSize: 2,
    limits: [{ maxSpeed: 1.5, turnSpeed: Math.PI / 2, dwell: 3, reverseSpeed: 0 }],
    places: [{ name: "top", cells: [{ row: 0, col: 1 }], maxSpeed: 0.5, service: 7 }],
    moves: {
      1: [
        ["es", "e", "s"],
        ["sn", "", "sn"],
        ["en", "ew", "wn"],
      ],
    },
  });
});

it("lists goals beyond any window, and says when a robot will be ready", async () => {
  const { requests } = await told({ dwell: 20 });
  expect(requests[0].robots[0].goals.length).toBeGreaterThan(6);
  expect(requests[0].robots[0].readyIn).toBe(0);
  // Two cells take 2 s, so at 3 s the dwell has 19 s to go. The estimate adds up to 1 s for stopping and starting.
  expect(requests[3].robots[0].readyIn).toBeGreaterThanOrEqual(19);
  expect(requests[3].robots[0].readyIn).toBeLessThanOrEqual(20);
});

it("gives costs only with guidance, and after that their changes", async () => {
  expect((await told({ guidance: "none" })).world.costs).toBeUndefined();
  const { world, requests } = await told({ guidance: "auto", closures: [{ row: 2, col: 1, start: 1.5 }] });
  // From (0,0) there is a way east and south, and none west or north.
  expect(world.costs?.[1].move.slice(0, 4).map((cost) => cost > 0)).toEqual([true, true, false, false]);
  // East from (2,0) and west from (2,2) enter the closed cell.
  const changed = requests.map(({ costChanges }) => costChanges?.[1].map(([index]) => index));
  expect(changed).toEqual([undefined, undefined, [6 * 4, 8 * 4 + 2], undefined]);
});

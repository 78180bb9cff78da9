import { expect, it } from "vitest";
import greedy from "../../examples/greedy-planner.js";
import { check, run } from "../../src/index.js";
import { paths } from "../support/check.js";
import { ddrsim, scratch } from "../support/cli.js";
import { LOOP, oneWayMap } from "../support/one-way.js";

const files = { loop: LOOP, a: "1\n5\n", t: "2\n0\n1\n" };
const LAPS = { map: "loop", starts: "a", tasks: "t", duration: 100 };

it.each([
  ["md-pibt", {}],
  ["pibt", { planner: "pibt" }],
  ["the map's weights", { guidance: "loop" }],
  ["the example planner", { planner: "greedy.js" }],
  ...["pibt", "guided-pibt", "lra"].map((failPolicy) => [
    `the fail policy ${failPolicy}`,
    { failPolicy, plannerLatency: 0.5, plannerTimeout: 0.1 },
  ]),
])("goes the long way round a one-way loop with %s", async (_, values) => {
  const result = await run(
    { ...LAPS, ...values },
    { files, planner: values.planner === "greedy.js" ? greedy : undefined },
  );
  // A lap is 5 straights (10.9 s), 4 turns (5 s) and 2 dwells (4 s), and the first two goals are met by 9.4 s.
  expect(result).toMatchObject({ status: "ok", tasksCompleted: 10 });
  expect(result.freeFlow.share).toBeCloseTo(1);
});

it("finds a plan invalid that goes against the loop, whoever made it", async () => {
  const { verdict, findings } = await check(paths("0,1 0,0"), { map: "loop" }, { files });
  expect([verdict, findings]).toMatchObject(["invalid", [{ kind: "forbidden", row: 0, col: 1 }]]);
  const planner = () => ({ plan: ({ robots }) => [[robots[0], { row: 2, col: 0 }]] });
  expect((await run({ ...LAPS, planner: "back.js" }, { files, planner })).status).toBe("invalid");
});

it("fails a site with a station that no allowed move enters", () => {
  const folder = scratch({ s: "map: m.json", "m.json": oneWayMap(["w..e", "w..e"], [".>..", ">..."]) });
  const { status, stdout } = ddrsim("validate s --robots 1 --duration 20 --seeds 1 --jobs 1 --json".split(" "), folder);
  const failed = JSON.parse(stdout).requirements.filter(({ passed }) => !passed);
  expect([status, failed]).toMatchObject([1, [{ name: "stationsReachable", worst: 1 }]]);
});

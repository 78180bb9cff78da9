import { expect, it } from "vitest";
import { Check } from "../../../src/modes/check/check.js";
import { PlanExecution } from "../../../src/modes/check/plan-execution.js";
import { paths, setUpCheck } from "../../support/check.js";

const OPEN = Array.from({ length: 7 }, () => ".".repeat(7));
const LONG_CONVOY = ["0,1 0,2 0,3 0,4 0,5 1,5", "0,0 0,1 0,2 0,3 0,4 0,5"];
const SHORT_CONVOY = ["2,1 2,2 3,2", "2,0 2,1 2,2"];
const RING = ["5,0 5,1", "5,1 6,1", "6,1 6,0", "6,0 5,0"];
const STANDING = "6,6";

async function groupsOf(plan: string, settings = {}) {
  const { execution, routes } = new PlanExecution(await setUpCheck(plan, OPEN, settings));
  return execution.executor
    .groupsFor(routes.planGraph)
    .map((group) => group.map(({ id }) => id).join())
    .sort();
}

it("groups robots that use the same cell, at whatever step, and all of them if there is a timer", async () => {
  const plan = paths(LONG_CONVOY[0], ...SHORT_CONVOY, STANDING, LONG_CONVOY[1], "4,2 4,2 4,2 4,2", "3,2 3,1");
  expect(await groupsOf(plan)).toEqual(["0,4", "1,2,6", "3", "5"]);
  expect(await groupsOf(plan, { pollPeriod: 1 })).toEqual(["0,1,2,3,4,5,6"]);
});

it.each([
  ["executable", [...LONG_CONVOY, STANDING, ...SHORT_CONVOY], {}],
  ["executable", [STANDING, ...SHORT_CONVOY, ...LONG_CONVOY], { messageLatency: 0.1 }],
  ["deadlock", [...LONG_CONVOY, ...RING, ...SHORT_CONVOY], {}],
  ["deadlock", [STANDING, ...RING, ...LONG_CONVOY], { messageLatency: 0.1 }],
])("finds a plan %s alike a group at a time and on one clock", async (verdict, routes, settings) => {
  const setup = await setUpCheck(paths(...routes), OPEN, { diameter: 0.9, ...settings });
  const together = new Check(setup);
  const times: number[] = [];
  together.driven?.execution.executor.observe({ arrived: (_, time) => times.push(time) });
  const [apart, expected] = [await new Check(setup).run(), await together.run()];
  expect(times).toEqual(times.toSorted((a, b) => a - b));
  expect(apart).toEqual({ ...expected, verdict, timing: apart.timing });
});

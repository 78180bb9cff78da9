import { expect, it } from "vitest";
import { runDiscrete } from "../../../src/modes/plan/discrete-run.js";
import { Simulation } from "../../../src/modes/run/simulation.js";
import type { CreatePlanner } from "../../../src/planners/external/own-planner.js";
import { ownPlanner } from "../../../src/scenario/own-planner-setup.js";
import type { PlannerFactory } from "../../../src/scenario/planner-setup.js";
import { scenText } from "../../support/discrete.js";
import { setupOf } from "../../support/scene.js";

const own = (plan: (request: never) => unknown): PlannerFactory => ownPlanner((() => ({ plan })) as CreatePlanner);

/** `00e 01e` is (0,0) and then (0,1), facing east. */
const paths = (...texts: string[]) =>
  texts.map((text) =>
    text.split(" ").map(([row, col, way]) => ({
      row: Number(row),
      col: Number(col),
      heading: { e: "east", s: "south", w: "west" }[way],
    })),
  );

// Robots 0 to 3 stand clockwise on the square at the top left.
const square = (values = {}) =>
  setupOf(
    { map: ["..@", "...", "..."], scen: "trips", model: "pebble", steps: 1, ...values },
    { trips: scenText([0, 0, 2, 2], [0, 1, 2, 2], [1, 1, 2, 2], [1, 0, 2, 2]) },
  );
const RING = paths("00 01", "01 11", "11 10", "10 00");
const facingEast = (third: string) => paths("00e", "01e", third, "10e");

it.each([
  [undefined, "no list of paths"],
  [paths("00"), "1 paths, but one is needed for each of the 4 robots"],
  [[[], [], [], []], "Robot 0 has no path"],
  [paths("00", "01", "11 1x", "10"), "Robot 2 has no cell at step 1"],
  [paths("00", "01", "12", "10"), "Robot 2 is on (1,1), but its path starts on (1,2)"],
  [paths("00 01", "01", "11", "10"), "Robots 0 and 1 are both on (0,1) at step 1"],
  [paths("00 01", "01 00", "11", "10"), "Robots 0 and 1 swap places"],
  [paths("00", "01 02", "11", "10"), "Robot 1 is on an obstacle"],
  [paths("00", "01", "11 12 13", "10"), "off the map at (1,3) at step 2"],
  [paths("00", "01", "11 22", "10"), "Robot 2 jumps"],
  [RING, "move in a ring", { rings: "avoid" }],
  [facingEast("11"), "Robot 2 has no heading at step 0", { model: "rotation" }],
  [facingEast("11s"), "facing east, but its path starts on (1,1) facing south", { model: "rotation" }],
  [facingEast("11e 11w"), "Robot 2 makes a half turn", { model: "rotation" }],
  [facingEast("11e 21s"), "Robot 2 both turns and moves", { model: "rotation" }],
  [facingEast("11e 21e"), "Robot 2 moves a way that it does not face", { model: "rotation" }],
])("ends the run on bad plan %#, before any robot moves", async (answer, message, values = {}) => {
  const result = await runDiscrete(
    await square(values),
    own(() => answer),
  );
  expect(result).toMatchObject({
    status: "invalid",
    steps: 0,
    findings: [{ message: expect.stringContaining(message) }],
  });
});

it("takes a ring only from robots that can drive it", async () => {
  const status = async (diameter: number) =>
    (
      await new Simulation(
        await square({ diameter, duration: 0.5 }),
        own(() => RING),
      ).run()
    ).status;
  expect([await status(0.4), await status(0.9)]).toEqual(["ok", "invalid"]);
});

it.each([
  [{ frozen: Uint8Array.of(0, 0, 1, 0) }, "Robot 2 is frozen, but moves"],
  [{ closed: Uint8Array.of(0, 0, 0, 0, 0, 1, 0, 0, 0) }, "Robot 2 enters a closed cell"],
])("holds a planner to breakdowns and closures", async (faults, message) => {
  const setup = await square();
  const planner = own(() => paths("00", "01", "11 12", "10"))(setup, {
    continuous: true,
    ringsPass: false,
    oneShot: false,
  });
  const { starts: cells, headings } = setup.world;
  const request = {
    time: 0,
    steps: 1,
    cells,
    positions: cells,
    headings,
    goalIndex: new Int32Array(4),
    continues: false,
  };
  await expect(planner.plan({ ...request, ...faults })).rejects.toThrow(message);
});

it("keeps the result so far when the planner throws", async () => {
  const planner = own(({ time }) => {
    if (time >= 3) throw new Error("out of ideas");
    return paths("00", "01", "11", "10");
  });
  const result = await new Simulation(await square(), planner).run();
  expect(result).toMatchObject({ status: "invalid", partial: true, simulatedSeconds: 3 });
  expect(result.findings[0].message).toMatch(/at 3 s\. It threw "out of ideas" at .*own-planner\.test/);
});

it("drives a planner's paths as it drives its own", async () => {
  // The shuttle of ten cells, whose tasks end at 8, 18, …, 98 s.
  const straight = own(({ robots: [{ row, col, goals }] }) => {
    const to = (goals[0] as { col: number }).col;
    return [Array.from({ length: Math.abs(to - col) + 1 }, (_, i) => ({ row, col: col + i * Math.sign(to - col) }))];
  });
  const values = { map: ["..........."], starts: "starts", tasks: "tasks", duration: 100 };
  const setup = await setupOf(values, { starts: "1\n0\n", tasks: "2\n10\n0\n" });
  expect(await new Simulation(setup, straight).run()).toMatchObject({ status: "ok", tasksCompleted: 10 });
});

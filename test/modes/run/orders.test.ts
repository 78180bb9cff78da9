import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { plan, run } from "../../../src/index.js";
import { openFloor, runShift } from "../../support/shift.js";

const at = (row, col, more = {}) => ({ row, col, ...more });
const table = (...rows) => `time,from,to,due\n${rows.join("\n")}\n`;
const robotsOf = ({ tasks }) => Object.fromEntries(tasks.map(({ order, robot }) => [order.entry.id, robot]));
const placeOf = ({ places }, name) => places.find((place) => place.name === name);

describe("one robot between two places", () => {
  // Five cells take 2.5 s at 2 m/s and 1 s more to start and stop; a half turn takes 2 s.
  const line = {
    map: ["......"],
    starts: [[0, 0]],
    places: { A: at(0, 0, { service: 3 }), B: at(0, 5, { service: 4 }) },
  };

  test("an order's time runs from its release to the end of its delivery, and so does the run", async () => {
    const result = await runShift({ ...line, orders: table("10,A,B,20", "10,A,B,40") });
    const [first, second] = [3 + 3.5 + 4, 3 + 3.5 + 4 + 2 + 3.5 + 3 + 2 + 3.5 + 4];
    expect(result.tasks.map(({ completed }) => completed)).toEqual([
      expect.closeTo(10 + first),
      expect.closeTo(10 + second),
    ]);
    expect(result.simulatedSeconds).toBeCloseTo(10 + second);
    expect(result).toMatchObject({ status: "ok", partial: false, tasksCompleted: 2 });
    expect(result.orders).toMatchObject({ released: 2, completed: 2, late: 1, onTime: 0.5 });
    expect(result.orders.meanSeconds).toBeCloseTo((first + second) / 2);
    expect(result.orders.emptyShare).toBeCloseTo(1 / 3);
    expect(result.robotTime.idle).toBeCloseTo(10 / (10 + second));
  });

  test("loaded limits hold from the pickup to the delivery", async () => {
    const { tasks } = await runShift({ ...line, loadedSpeed: 1, orders: table("0,A,B,", "0,A,B,") });
    expect(tasks[0].completed).toBeCloseTo(3 + 5.5 + 4);
    expect(tasks[1].order.picked - tasks[0].completed).toBeCloseTo(2 + 3.5 + 3);
  });

  test("unfinished orders count with their time so far", async () => {
    const result = await runShift({ ...line, duration: 20, orders: table(...Array(20).fill("0,A,B,")) });
    expect(result.orders).toMatchObject({ released: 20, completed: 1, carried: 1, waiting: 18 });
    expect([result.medianTaskSeconds, result.longestTaskSeconds]).toEqual([20, 20]);
  });

  test("the warm-up is left out of every figure", async () => {
    const result = await runShift({ ...line, duration: 200, warmUp: 100, orders: table("0,A,B,1", "150,A,B,") });
    expect(result).toMatchObject({ tasksCompleted: 1, throughput: 0.01, orders: { released: 1, late: 0 } });
    expect(result.robotTime.idle).toBeCloseTo(1 - 18 / 100);
    expect(placeOf(result, "B")).toMatchObject({ visits: 1, utilisation: expect.closeTo(0.04) });
    expect(result.throughputSeries[0].start).toBe(100);
  });

  test("is an M/D/1 queue", async () => {
    const [cycle, load] = [2 * (2 + 3.5) + 3 + 4, 0.5];
    const flows = [{ from: "A", to: "B", rate: load / cycle }];
    const result = await runShift({ ...line, starts: [[0, 5]], flows, dispatch: "fifo", duration: "8h" });
    // An idle robot hears of an order at the next whole second.
    let free = 0;
    for (const { order, completed } of result.tasks) {
      free = Math.max(free, Math.ceil(order.released)) + cycle;
      expect(completed).toBeCloseTo(free, 3);
    }
    const theory = cycle + (load * cycle) / (2 * (1 - load));
    expect(Math.abs(result.orders.meanSeconds / theory - 1)).toBeLessThan(0.1);
    expect(result.orders.backlogGrowth).toBe(0);
  });

  test("a backlog grows by what comes beyond the capacity", async () => {
    const orders = table(...Array.from({ length: 300 }, (_, i) => `${i * 12},A,B,`));
    const { backlogGrowth } = (await runShift({ ...line, orders, duration: "1h" })).orders;
    expect(backlogGrowth * 3600).toBeCloseTo(3600 / 12 - 3600 / 18, -1);
  });

  test("orders that are simply under way are no growing backlog", async () => {
    const orders = table(...Array.from({ length: 8 }, (_, i) => `${i},(${i},0),(${i},39),`));
    expect((await runShift({ map: openFloor(8, 40), robots: 8, orders })).orders.backlogGrowth).toBe(0);
  });

  test("an idle fleet is no stall", async () => {
    expect(await runShift({ ...line, orders: table("0,A,B,"), duration: "1h" })).toMatchObject({
      status: "ok",
      starved: [],
    });
  });

  test("an order that a closure cuts off for good ends the run as stalled", async () => {
    const result = await runShift({ ...line, orders: table("5,A,B,"), closures: "(0,4)@0" });
    expect(result).toMatchObject({ status: "stalled", partial: false, orders: { released: 1, completed: 0 } });
  });
});

describe("dispatch", () => {
  test.each(["matching", "nearest", "fifo"])("%s goes by the way round a wall", async (dispatch) => {
    const map = [".......", "@@@@@@.", "......."];
    const result = await runShift({
      map,
      starts: [
        [0, 0],
        [2, 5],
      ],
      dispatch,
      orders: table("0,(2,0),(2,2),"),
    });
    expect(robotsOf(result)).toEqual({ 1: 1 });
  });

  test("matching gives up the nearest pair for the least total, and waits for a robot about to deliver", async () => {
    const crossing = {
      map: openFloor(3, 30),
      starts: [
        [0, 10],
        [2, 21],
      ],
      orders: table("0,(1,15),(2,15),", "0,(1,1),(2,1),"),
    };
    expect(robotsOf(await runShift(crossing))).toEqual({ 1: 1, 2: 0 });
    expect(robotsOf(await runShift({ ...crossing, dispatch: "fifo" }))).toEqual({ 1: 0, 2: 1 });
    const handOver = {
      map: openFloor(3, 60),
      starts: [
        [0, 0],
        [2, 59],
      ],
      orders: table("0,(0,0),(0,6),", "2,(0,7),(0,12),"),
    };
    expect(robotsOf(await runShift(handOver))).toEqual({ 1: 0, 2: 0 });
    expect(robotsOf(await runShift({ ...handOver, dispatch: "nearest" }))).toEqual({ 1: 0, 2: 1 });
  });

  test("matching serves a far order while near ones keep coming, and nearest does not", async () => {
    const near = Array.from({ length: 200 }, (_, i) => `${Math.max(0, i * 9 - 9)},(0,0),(0,2),`);
    const scenario = {
      map: openFloor(2, 30),
      starts: [[0, 0]],
      duration: "25min",
      orders: table("0,(0,29),(1,29),", ...near),
    };
    expect(robotsOf(await runShift(scenario))).toHaveProperty("1");
    expect(robotsOf(await runShift({ ...scenario, dispatch: "nearest" }))).not.toHaveProperty("1");
  });

  test("a broken robot's order goes to another unless it was picked up", async () => {
    const scenario = {
      map: openFloor(3, 30),
      starts: [
        [0, 8],
        [2, 29],
      ],
      orders: table("0,(0,0),(0,20),"),
    };
    expect(robotsOf(await runShift({ ...scenario, breakdowns: [{ robot: 0, start: 1 }] }))).toEqual({ 1: 1 });
    const carried = await runShift({ ...scenario, breakdowns: [{ robot: 0, start: 12, duration: 100 }] });
    expect(carried.tasks).toMatchObject([{ robot: 0 }]);
    expect(carried.simulatedSeconds).toBeGreaterThan(112);
  });

  test("a pooled place serves on whichever cell is free", async () => {
    const places = { Dock: { row: 0, col: "4-5", service: 60, pooled: true } };
    const orders = table("0,(3,0),Dock,", "0,(3,1),Dock,");
    const result = await runShift({
      map: openFloor(4, 6),
      starts: [
        [3, 0],
        [3, 1],
      ],
      places,
      orders,
    });
    expect(result.tasks.map(({ cell }) => cell).sort()).toEqual([4, 5]);
    expect(result.simulatedSeconds).toBeLessThan(90);
  });

  test("every released order is delivered, carried or waiting, exactly once, whatever fails", async () => {
    const cell = fc.tuple(fc.nat(4), fc.nat(6));
    const lasting = fc.option(fc.integer({ min: 5, max: 60 }), { nil: undefined });
    const scenarios = fc.record({
      seed: fc.nat(1000),
      robots: fc.integer({ min: 2, max: 6 }),
      dispatch: fc.constantFrom("matching", "nearest", "fifo"),
      plannerLatency: fc.constantFrom(0, 0.7),
      batteryRuntime: fc.constantFrom(undefined, 100),
      rows: fc.array(fc.tuple(fc.nat(150), cell, fc.option(cell)), { minLength: 10, maxLength: 40 }),
      breakdowns: fc.array(fc.record({ robot: fc.nat(1), start: fc.nat(120), duration: lasting }), { maxLength: 2 }),
      closures: fc.array(fc.record({ row: fc.nat(4), col: fc.nat(6), start: fc.nat(120), duration: lasting }), {
        maxLength: 2,
      }),
    });
    const holds = fc.asyncProperty(scenarios, async ({ rows, ...scenario }) => {
      const places = {
        Dock: { row: 0, col: "0-2", pooled: true },
        Charger: at(4, 6, { charger: true }),
        Park: at(4, "0-1", { parking: true }),
      };
      const orders = table(...rows.map(([time, from, to]) => `${time},(${from}),${to ? `(${to})` : "Dock"},`));
      const result = await runShift({
        ...scenario,
        map: openFloor(5, 7),
        places,
        orders,
        chargeTime: 30,
        stopInterval: 60,
        duration: 160,
      });
      const { book } = result.simulation.shift.dispatcher;
      const open = [...book.taken, ...book.visible, ...book.cutOff];
      const ids = [...result.tasks.map(({ order }) => order), ...open].map(({ entry }) => Number(entry.id));
      expect(ids.sort((a, b) => a - b)).toEqual(rows.map((_, index) => index + 1));
      const { completed, carried, waiting, released } = result.orders;
      expect([completed + carried + waiting, released, completed]).toEqual([
        rows.length,
        rows.length,
        result.tasks.length,
      ]);
      expect(carried).toBe(result.simulation.shift.loaded.reduce((sum, load) => sum + load));
      for (const { order, cell, completed: delivered } of result.tasks) {
        expect([...order.entry.to.cells]).toContain(cell);
        expect(order.released <= order.picked && order.picked <= delivered).toBe(true);
      }
      expect(result.collisions).toBe(0);
    });
    await fc.assert(holds, { seed: 3, numRuns: 25 });
  });
});

describe("places and batteries", () => {
  const places = {
    A: { row: "0-5", col: 0 },
    B: at(2, 9, { service: 8 }),
    Park: { row: 5, col: "5-8", parking: true },
  };
  const site = { map: openFloor(6, 10), places, robots: 4 };
  const charger = (col) => ({ ...places, Charger: at(0, col, { charger: true }) });

  test("a station's utilisation is its visits times its service, and idle robots park", async () => {
    const orders = table(...Array.from({ length: 30 }, (_, i) => `${i * 10},A,B,`));
    const result = await runShift({ ...site, orders, duration: 1000 });
    expect(placeOf(result, "B")).toMatchObject({ visits: 30, utilisation: expect.closeTo((30 * 8) / 1000, 6) });
    expect(placeOf(result, "B").meanWaitSeconds).toBeGreaterThan(0);
    const ends = result.simulation.execution.executor.robots.map((robot) => robot.cell);
    expect(ends.sort()).toEqual([55, 56, 57, 58]);
  });

  test.each([
    ["orders", { flows: [{ from: "A", to: "B", rate: "900/h" }] }],
    ["random goals", {}],
  ])("with %s, a fleet charges for the time that its energy balance asks", async (_, work) => {
    const battery = { batteryRuntime: 600, chargeTime: 150, idleDrain: 1, chargeBelow: 0.3 };
    const result = await runShift({ ...site, ...work, ...battery, robots: 2, places: charger("4-5"), duration: "2h" });
    const level = result.shiftSeries.at(-1).meanBattery;
    // What was charged is what was drained, less what the batteries have lost since the start.
    const charging = (7200 / 600 - (1 - level)) / (1 / 150 + 1 / 600);
    expect(result.robotTime.charging * 7200).toBeCloseTo(charging, 3);
    expect(result.robotTime.charging).toBeCloseTo(150 / (600 + 150), 1);
    expect(result).toMatchObject({ status: "ok", battery: { flat: [] } });
    expect(result.tasksCompleted).toBeGreaterThan(200);
  });

  test("an idle robot tops up, and gives its charger to one in need", async () => {
    const battery = { batteryRuntime: 60, chargeTime: 5000, idleDrain: 0, startCharge: 0.5, chargeBelow: 0.4 };
    const orders = table("0,(5,0),B,");
    const scenario = {
      ...site,
      ...battery,
      places: charger(5),
      robots: 2,
      starts: [
        [5, 0],
        [0, 4],
      ],
      dispatch: "fifo",
    };
    const chargers = async (duration) => {
      const { simulation } = await runShift({ ...scenario, orders, duration });
      return [0, 1].map((robot) => simulation.shift.errands.chargerOf(robot));
    };
    expect(await chargers(5)).toEqual([-1, 5]);
    expect(await chargers(60)).toEqual([5, -1]);
  });

  test("a flat robot stops where it is, and the others drive round it", async () => {
    const flat = await runShift({ ...site, robots: 1, batteryRuntime: 100, idleDrain: 1, duration: 300 });
    expect(flat).toMatchObject({ status: "flat", battery: { lowest: 0, flat: [0] } });
    expect(flat.findings[0]).toMatchObject({ kind: "flat", time: expect.closeTo(100) });
    expect(flat.tasks.at(-1).completed).toBeLessThan(100);

    const orders = table("0,(1,0),(1,59),", "40,(1,42),(1,55),");
    const spent = { batteryRuntime: 25, idleDrain: 0, duration: 90 };
    const passed = await runShift({
      map: openFloor(3, 60),
      starts: [
        [1, 0],
        [0, 42],
      ],
      orders,
      ...spent,
    });
    expect(passed).toMatchObject({ collisions: 0, battery: { flat: [0] }, orders: { completed: 1, carried: 1 } });
  });
});

describe("in steps", () => {
  const files = { "o.task": "2\n0 0 1 0 0\n2 1 0 1 2\n", "s.agents": "1\n0\n" };
  const scenario = { map: ["e...e"], starts: "s.agents", orders: "o.task" };

  test("a service takes no step unless the file gives it one", async () => {
    // The first is delivered at step 4. The second is loaded by 5, and unloaded from 9 to 11.
    const result = await plan({ ...scenario, model: "pebble" }, { files });
    expect(result).toMatchObject({
      status: "ok",
      steps: 11,
      makespan: 11,
      orders: { released: 2, completed: 2, meanSteps: (4 + 9) / 2 },
    });
  });

  test("a result's own scenario gives that result again", async () => {
    const { timing: _, ...first } = await run(scenario, { files });
    expect(await run(first.scenario, { files })).toMatchObject(first);
  });
});

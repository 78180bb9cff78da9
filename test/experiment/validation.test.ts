import { expect, it } from "vitest";
import { bestTrial, searchFleet } from "../../src/experiment/fleet-search.js";
import { judge, probeFor } from "../../src/experiment/requirements.js";
import { findFleet, validate } from "../../src/experiment/validation.js";
import { gridFromRows } from "../../src/formats/maps/map.js";
import { resolveSettings } from "../../src/scenario/resolve.js";
import { checkSite } from "../../src/site/checks.js";
import { Floor } from "../../src/site/floor.js";

const settingsOf = (values) => resolveSettings({ values, where: (key) => key });
const CLEAN = { status: "ok", collisions: 0, deadlocks: 0, stalls: 0, starvedRobots: 0 } as const;
const failed = (verdicts) => verdicts.filter(({ passed }) => !passed).map(({ name, seed }) => `${name} ${seed}`);

it("judges each requirement on its own worst seed", () => {
  const runs = [
    { ...CLEAN, seed: 1, throughput: 3, longestTaskSeconds: 70 },
    { ...CLEAN, seed: 2, throughput: 2.5, longestTaskSeconds: 50 },
  ];
  expect(
    judge({ requirements: { minThroughput: 2, maxTaskTime: 60 } }, runs, (seed) => `again ${seed}`).slice(0, 2),
  ).toEqual([
    { name: "minThroughput", passed: true, limit: 2, worst: 2.5, seed: 2, margin: 0.5, repeat: "again 2" },
    { name: "maxTaskTime", passed: false, limit: 60, worst: 70, seed: 1, margin: -10, repeat: "again 1" },
  ]);
});

it.each([
  [{ status: "collision", collisions: 2 }, ["noCollision 2"]],
  [{ status: "deadlock", deadlocks: 1 }, ["noDeadlock 2"]],
  [{ status: "stalled", stalls: 1 }, ["noStall 2"]],
  [{ starvedRobots: 1 }, ["noStarvation 2"]],
  [{ status: "invalid" }, ["noCollision 2", "noDeadlock 2", "noStall 2", "noStarvation 2", "noCrash 2"]],
] as const)("fails %j with no requirement given", (ending, names) => {
  expect(
    failed(
      judge(
        {},
        [
          { ...CLEAN, seed: 1 },
          { ...CLEAN, ...ending, seed: 2 },
        ],
        String,
      ),
    ),
  ).toEqual(names);
});

it.each(["6000/h", "6000 tasks/h", "100 per minute"])(
  "takes 6,000 tasks in an hour to meet %s, and not 5,999",
  async (rate) => {
    const { requirements = {} } = await settingsOf({ requirements: { minThroughput: rate } });
    const passes = (tasks: number) =>
      judge({ requirements }, [{ ...CLEAN, seed: 1, throughput: tasks / 3600 }], String)[0].passed;
    expect([passes(6000), passes(5999)]).toEqual([true, false]);
  },
);

it.each([
  [{ minWindowThroughput: 1 }, /900 s is longer than the run/],
  [{ minClearance: 2 }, /only up to one cell/],
  [{ taskPercentile: 99 }, /Add maxPercentileTaskTime/],
])("refuses %j, which cannot be judged", async (requirements, message) => {
  const settings = await settingsOf({ duration: 600, requirements });
  expect(() => probeFor(settings)).toThrow(message);
});

it("finds a site's weak places, and fails it for a station out of reach", async () => {
  const map = ["w..@@@e", ".....@.", "e..@@@@"];
  const site = checkSite([new Floor(gridFromRows("map", map), 1)]);
  expect(site.map(({ kind, message }) => [kind, message])).toEqual([
    ["unreachableStations", "1 station cannot be reached: (0,6)."],
    ["disconnectedParts", "1 part of the floor is cut off from the largest: (0,6) of 2 cells."],
    ["deadEnds", "1 dead end: (1,4)."],
    ["cuttingCells", "2 cells each cut the map if they are lost: (1,2) cuts off 2, (1,3) cuts off 1."],
  ]);
  const job = { settings: await settingsOf({ map, robots: 1 }), files: {} };
  const runAll = async (orders) => orders.map(() => ({ record: CLEAN, wallSeconds: 0 }));
  const result = await validate({ job, site, runAll, repeat: String });
  expect([result.passed, failed(result.requirements)]).toEqual([false, ["stationsReachable null"]]);
});

it("finds a station that only a large robot cannot reach", () => {
  const grid = gridFromRows("map", ["w..@", "...e"]);
  const unreachable = checkSite([1, 2].map((size) => new Floor(grid, size))).filter(
    ({ kind }) => kind === "unreachableStations",
  );
  expect(unreachable).toMatchObject([{ size: 2, cells: [{ row: 1, col: 3 }] }]);
});

async function search(throughputOf: (robots: number) => number, needed: number, most = 1000) {
  const trials = await searchFleet(
    (robots) => robots <= most,
    async (robots) => {
      const throughput = throughputOf(robots);
      return { robots, throughput, passed: throughput >= needed, shortfall: Math.max(0, 1 - throughput / needed) };
    },
  );
  expect(new Set(trials.map(({ robots }) => robots)).size).toBe(trials.length);
  expect(trials.length).toBeLessThan(30);
  return bestTrial(trials);
}

it("finds the smallest fleet that passes wherever the peak lies, and the peak if none does", async () => {
  for (let peak = 1; peak <= 150; peak++) {
    const rising = (robots: number) => (robots <= peak ? robots : Math.max(0, peak - 3 * (robots - peak)));
    for (const needed of [1, Math.ceil(peak / 2), peak]) {
      expect(await search(rising, needed)).toMatchObject({ robots: needed, passed: true });
    }
    expect(await search(rising, peak + 1)).toMatchObject({ robots: peak, passed: false });
  }
});

it("looks past a size that fails by bad luck", async () => {
  expect(await search((robots) => (robots === 41 || robots === 42 ? 0 : robots), 40)).toMatchObject({ robots: 40 });
});

it("tries no more robots than fit, and does not pass a search that was stopped", async () => {
  const job = {
    settings: await settingsOf({ map: ["....", "...@"], seeds: 1, requirements: { minThroughput: 9 } }),
    files: {},
  };
  const upTo = (most: number) => async (orders) =>
    orders.map(({ job: { settings } }) =>
      settings.robots > most ? undefined : { record: { ...CLEAN, throughput: settings.robots }, wallSeconds: 0 },
    );
  const repeat = (seed: number, robots?: number) => `${robots} robots, seed ${seed}`;
  const whole = await findFleet({ job, site: [], runAll: upTo(99), repeat });
  expect(whole).toMatchObject({ passed: false, partial: false, robots: 7 });
  expect(whole.requirements[0].repeat).toBe("7 robots, seed 1");
  expect(await findFleet({ job, site: [], runAll: upTo(2), repeat })).toMatchObject({ passed: false, partial: true });
});

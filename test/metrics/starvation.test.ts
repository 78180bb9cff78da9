import { expect, it } from "vitest";
import { plan, run } from "../../src/index.js";

/** Robots 0 and 1 must swap in a lane of their own, and each of the others shuttles in another. */
function lanes(shuttles: number) {
  const map = ["w...e", ...Array.from({ length: shuttles }, () => ["@@@@@", "w...e"]).flat()];
  const trip = (row: number, from: number, to: number) => `0 m 5 ${map.length} ${from} ${row} ${to} ${row} 4\n`;
  const trips = [trip(0, 0, 4), trip(0, 4, 0), ...Array.from({ length: shuttles }, (_, i) => trip(2 + 2 * i, 0, 4))];
  return [{ map, scen: "s" }, { files: { s: trips.join("") } }] as const;
}

it.each([
  [1, "stalled"],
  [2, "stalled"],
  [3, "ok"],
])("names two stuck robots beside %i that work, with the status %s", async (shuttles, status) => {
  const [site, options] = lanes(shuttles);
  for (const result of [await run({ ...site, duration: 400 }, options), await plan({ ...site, steps: 300 }, options)]) {
    expect(result).toMatchObject({ status, starved: [0, 1] });
    const said = status === "ok" ? result.warnings : result.findings.map(({ message }) => message);
    expect(said).toContainEqual(expect.stringMatching(/2 robots are starved.*0 on \(0,\d\), 1 on/));
  }
});

it("goes by goals, so a robot in a task of many is not stalled", async () => {
  const files = { a: "1\n0\n", t: `1\n${Array(30).fill("10,0").join(",")}\n` };
  const result = await run({ map: ["..........."], starts: "a", tasks: "t", duration: 500 }, { files });
  expect(result).toMatchObject({ status: "ok", starved: [], tasksCompleted: 0 });
});

it("does not starve robots that queue for one station with a long dwell", async () => {
  const map = ["e.e.e.e", ".......", ".......", "...w..."];
  expect(await run({ map, robots: 6, dwell: 100, duration: 1500 })).toMatchObject({ status: "ok", starved: [] });
});

it("excuses the robots that a fault holds until it ends, but not those that it holds for good", async () => {
  const [site, options] = lanes(3);
  const starved = async (faults: object) => (await run({ ...site, duration: 400, ...faults }, options)).starved;
  expect(await starved({ breakdowns: "2@10+1h" })).toEqual([0, 1]);
  expect(await starved({ closures: "(4,2)@0+1h" })).toEqual([0, 1]);
  expect(await starved({ closures: "(4,2)@0" })).toEqual([0, 1, 3]);
});

it("takes no excuse from long random stops that never came", async () => {
  const [site, options] = lanes(1);
  const result = await run({ ...site, duration: 400, stopInterval: "900h", stopDuration: "1h" }, options);
  expect(result).toMatchObject({ status: "stalled", starved: [0, 1], robotTime: { stopped: 0 } });
});

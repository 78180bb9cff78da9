import { expect, it } from "vitest";
import { run } from "../../../src/index.js";
import { Simulation } from "../../../src/modes/run/simulation.js";
import { setupOf } from "../../support/scene.js";

it("keeps a station busy for twenty robots, with their queue off its exit and out of the aisles", async () => {
  const hall = ".".repeat(12);
  const map = [".....w......", hall, hall, hall, hall, hall, ".@@@@.@@@@@.", ".@@@@.@@@@@.", hall, "e".repeat(12)];
  const places = { S: { row: 0, col: 5, service: "20s" } };
  const simulation = new Simulation(await setupOf({ map, places, robots: 20, duration: 1200 }));
  let services = 0;
  simulation.execution.executor.observe({ served: ({ cell }) => (services += cell === 5 ? 1 : 0) });
  const result = await simulation.run();
  expect((services * 20) / 1200).toBeGreaterThanOrEqual(0.8);
  expect(result.starved).toEqual([]);
  const cells = simulation.execution.executor.robots.map(({ cell }) => [Math.floor(cell / 12), cell % 12]);
  // One is served and the next stands by; one may be on its way back.
  expect(cells.filter(([row, col]) => row + Math.abs(col - 5) <= 1).length).toBeLessThanOrEqual(2);
  expect(cells.filter(([row]) => row === 6 || row === 7).length).toBeLessThanOrEqual(1);
});

it("keeps a crooked neck flowing that a crowd would otherwise close", async () => {
  const room = (middle: string) => `............${middle}............`;
  const map = ["@@@@", "@@@@", "@@@@", "..@@", "...@", "@...", "@@..", "@@@@", "@@@@", "@@@@", "@@@@", "@@@@"].map(
    room,
  );
  const crowd = { map, robots: 80, duration: 600 };
  const [metered, not] = [await run(crowd), await run({ ...crowd, guidanceOff: "metering" })];
  expect(metered.throughput).toBeGreaterThan(1.1 * not.throughput);
});

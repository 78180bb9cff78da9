import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { checked } from "../../support/check.js";
import { hasPublicData, publicFile } from "../../support/public-data.js";

const read = (path: string) => readFileSync(publicFile(`data/${path}`), "utf8");

it.skipIf(!hasPublicData).each([
  ["paths-warehouse-10-20-10-2-1.txt", "warehouse-10-20-10-2-1.map", 500, 278, 0, undefined],
  ["paths-Paris_1_256.txt", "Paris_1_256.map", 100, 543, 0, undefined],
  ["smart-xy-random-32-32-20.txt", "random-32-32-20.map", 50, 48, 0, undefined],
  ["smart-yx-random-32-32-20.txt", "random-32-32-20.json", 50, 48, 0, undefined],
  ["lacam-random-32-32-20.txt", "random-32-32-20.map", 10, 38, 0, undefined],
  ["lacam-tunnel.txt", "tunnel.map", 4, 15, 0, undefined],
  ["lacam-oriented-2x2.txt", "2x2.map", 1, 5, 0, undefined],
  ["libmrp-schedule.yaml", "libmrp-input.yaml", 2, 4, 0, undefined],
  ["lorr2023-warehouse_small.json", "warehouse_small.map", 60, 103, 0, undefined],
  ["lorr2024-warehouse_small.json", "warehouse_small.map", 20, 100, 0, undefined],
  ["lorr2026-warehouse_small.json", "warehouse_small.map", 200, 1000, 0, undefined],
  ["lorr-pebble-random-32-32-20.json", "random-32-32-20.map", 300, 59, 32, 1],
  ["lorr2023-best-random-32-32-20.json", "random-32-32-20.map", 100, 500, 6, 60],
])("gives the known answer for %s", async (plan, map, robots, steps, rings, firstRing) => {
  const at = (diameter: number) => checked(read(`plans/${plan}`), read(`maps/${map}`), { diameter });
  const wide = await at(0.9);
  expect(wide).toMatchObject({ verdict: rings > 0 ? "deadlock" : "executable", robots, steps, rings });
  expect([wide.findings[0]?.step, wide.deadlocks[0]?.[0].step]).toEqual([firstRing, firstRing]);
  expect(await at(0.4)).toMatchObject({ verdict: "executable", rings });
});

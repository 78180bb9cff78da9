import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { mended } from "../../../support/mend.js";
import { hasPublicData, publicFile } from "../../../support/public-data.js";

const read = (path: string) => readFileSync(publicFile(`data/${path}`), "utf8");

it.skipIf(!hasPublicData)("repairs the 32 rings of a League plan for 300 robots", async () => {
  const files = [read("plans/lorr-pebble-random-32-32-20.json"), read("maps/random-32-32-20.map")] as const;
  const { result } = await mended(...files, { repair: true });
  expect(result).toMatchObject({ verdict: "executable", rings: 0, original: { rings: 32 } });
  expect(result.mending?.movesAdded).toBeLessThanOrEqual(20 * 32);
});

it.skipIf(!hasPublicData)("takes two thirds of the waiting out of a plan on lak303d", async () => {
  const { result } = await mended(read("plans/paths-lak303d.txt"), read("maps/lak303d.map"), { reorder: true });
  expect(result.mending?.waiting).toBeLessThan((result.original?.waiting ?? 0) / 3);
});

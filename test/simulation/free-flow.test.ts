import { expect, it } from "vitest";
import { run } from "../../src/index.js";

it.each([{}, { dwellSpread: 0.9 }])("is all reached by two unlike robots that never meet, with %o", async (values) => {
  const map = [`w${".".repeat(39)}e`, "@".repeat(41), `w.e${"@".repeat(38)}`];
  const files = { s: "0 m 41 3 0 0 40 0 40\n0 m 41 3 0 2 2 2 2\n" };
  const { freeFlow } = await run({ map, scen: "s", duration: "2h", ...values }, { files });
  expect(freeFlow.share).toBeCloseTo(1, 1);
  expect(freeFlow.share).toBeLessThan(1.02);
});

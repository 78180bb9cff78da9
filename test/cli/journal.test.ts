import { appendFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { runKey } from "../../src/cli/batch/fingerprint.js";
import { Journal } from "../../src/cli/batch/journal.js";
import { requestsOf } from "../../src/experiment/comparison.js";
import { scratch } from "../support/cli.js";
import { experimentFrom, OPEN_MAP } from "../support/experiments.js";

const OUTCOME = { record: { status: "ok", throughput: 2 }, wallSeconds: 1 } as const;

it("survives a half-written last line, and reads no other version", () => {
  const folder = scratch();
  writeFileSync(join(folder, "later.jsonl"), JSON.stringify({ formatVersion: 2, key: "later", ...OUTCOME }));
  for (const key of ["first", "second"]) {
    const journal = new Journal(folder, "runs");
    journal.add(key, OUTCOME);
    journal.close();
    appendFileSync(
      join(folder, "runs.jsonl"),
      '{"formatVersion":1,"key":"torn","record":{"status":"ok","throughput":2',
    );
  }
  const journal = new Journal(folder, "runs");
  journal.close();
  expect(["first", "second", "torn", "later"].map((key) => journal.get(key))).toEqual([
    OUTCOME,
    OUTCOME,
    undefined,
    undefined,
  ]);
});

it("keys a run by its settings and the contents of its files, and not by their folder", async () => {
  const files = {
    "a.map": OPEN_MAP,
    "own.mjs": 'export { default } from "./part.mjs";',
    "part.mjs": "export default 1;",
  };
  const keyOf = async (flags = {}, changed = {}) =>
    runKey(
      requestsOf(await experimentFrom("base: { map: a.map, planner: own.mjs }", flags, { ...files, ...changed }))[0],
    );
  const key = await keyOf();
  expect([await keyOf(), await keyOf({ seeds: "9" })]).toEqual([key, key]);
  const others = [
    await keyOf({ dwell: "3" }),
    await keyOf({ mode: "discrete" }),
    await keyOf({}, { "a.map": OPEN_MAP.replace("......", ".....@") }),
    await keyOf({}, { "part.mjs": "export default 2;" }),
  ];
  expect(new Set([key, ...others]).size).toBe(5);
});

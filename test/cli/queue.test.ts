import { rmSync } from "node:fs";
import { join } from "node:path";
import { expect, it, vi } from "vitest";
import { connect } from "../../src/cli/batch/redis.js";
import { InputError } from "../../src/index.js";
import { scratch, startDdrsim } from "../support/cli.js";
import { HELD_EXPERIMENT, HELD_PLANNER, linesIn, OPEN_MAP } from "../support/experiments.js";
import { closedPort, hasRedis, startRedis } from "../support/redis.js";

const FILES = { "open.map": OPEN_MAP, "e.yaml": HELD_EXPERIMENT, "held.mjs": HELD_PLANNER };
const until = (check: () => unknown) => vi.waitFor(check, 40_000);

it.skipIf(!hasRedis)(
  "loses no run and counts none twice when a worker and then the coordinator are killed",
  async () => {
    const { url, client } = await startRedis("pa55");
    const [home, away] = [scratch(FILES), scratch({ "copy.mjs": HELD_PLANNER, "hold-2": "", "hold-3": "" })];
    const startWorker = () =>
      startDdrsim(["worker", "--queue", url, "--jobs", "1", "--allow-planner", "copy.mjs"], away);
    const startCoordinator = () => startDdrsim(["compare", "e.yaml", "--queue", url, "--json"], home);
    const journal = () => linesIn(home, ".ddrsim/e/runs.jsonl").map((line) => JSON.parse(line));

    const [coordinator, worker] = [startCoordinator(), startWorker()];
    await until(() => expect([linesIn(away, "started"), journal().length]).toEqual([["1", "2"], 1]));
    for (const { child, ended } of [worker, coordinator]) {
      child.kill("SIGKILL");
      await ended;
    }
    // The dead worker's lock lapses now, and not in ten seconds.
    const [lock] = await client.keys("bull:ddrsim:*:lock");
    expect(await client.pexpire(lock, 1)).toBe(1);

    // Run 2 is made again and ends with no coordinator there. Run 3 is in mid-run when the next one starts.
    rmSync(join(away, "hold-2"));
    await until(async () => expect(await client.exists(lock)).toBe(0));
    startWorker();
    startWorker();
    await until(() => expect(linesIn(away, "started")).toHaveLength(4));
    await until(async () => expect(await client.zscore("bull:ddrsim:completed", lock.split(":")[2])).not.toBeNull());
    const resumed = startCoordinator();
    await until(() => expect(journal()).toHaveLength(2));
    rmSync(join(away, "hold-3"));

    expect(await resumed.ended).toBe(0);
    expect(linesIn(away, "started").sort()).toEqual(["1", "2", "2", "3"]);
    const { runs, groups } = JSON.parse(resumed.output.stdout);
    expect(groups).toMatchObject([{ runs: 3, statuses: { ok: 3 } }]);
    expect(runs).toMatchObject(journal().map(({ record }, index) => ({ seed: index + 1, ...record })));
    expect(
      new Set(runs.map(({ longestTaskSeconds, medianTaskSeconds }) => `${longestTaskSeconds} ${medianTaskSeconds}`))
        .size,
    ).toBe(3);
  },
);

it.skipIf(!hasRedis)("has a worker refuse a planner module that it was not allowed", async () => {
  const { url } = await startRedis("pa55");
  const folder = scratch({ ...FILES, "other.mjs": `${HELD_PLANNER}\n// Not the same.` });
  startDdrsim(["worker", "--queue", url, "--jobs", "1", "--allow-planner", "other.mjs"], folder);
  const { output, ended } = startDdrsim(["compare", "e.yaml", "--queue", url], folder);
  expect([await ended, output.stderr]).toEqual([2, expect.stringMatching(/may not load held\.mjs.*--allow-planner/)]);
  expect(linesIn(folder, "started")).toEqual([]);
});

async function refusal(url: string) {
  const error = await connect(url).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).not.toContain("pa55");
  return error.message;
}

it("names a Redis that cannot be reached, without its password", async () => {
  const port = await closedPort();
  expect(await refusal(`redis://me:pa55@127.0.0.1:${port}`)).toContain(
    `Redis at redis://127.0.0.1:${port}: connect ECONNREFUSED`,
  );
  for (const url of [
    `me:pa55@127.0.0.1:${port}`,
    `redis://:pa55/x@127.0.0.1:${port}`,
    `redis://127.0.0.1:${port}?password=pa55`,
  ]) {
    expect(await refusal(url)).toContain("not a Redis URL");
  }
});

it.skipIf(!hasRedis)("says that a password is wrong or missing, and that a database is not there", async () => {
  const { port, url } = await startRedis("right");
  expect(await refusal(`redis://:pa55@127.0.0.1:${port}`)).toContain("WRONGPASS");
  expect(await refusal(`redis://127.0.0.1:${port}`)).toContain("NOAUTH");
  expect(await refusal(`${url}/99`)).toContain("out of range");
});

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { encode } from "@msgpack/msgpack";
import { describe, expect, it } from "vitest";
import { runVerdict } from "../../src/report/text/run-summary.js";
import { ddrsim, mapText, scratch } from "../support/cli.js";
import { connectTo, drive, greedy, startServer } from "../support/planner-client.js";

const WORLD = ["--map", "open.map", "--robots", "4", "--duration", "40"];

async function start(...args: string[]) {
  const folder = scratch({ "open.map": mapText(new Array(8).fill("........")) });
  const server = await startServer([...WORLD, ...args], folder);
  const read = (name: string) => JSON.parse(readFileSync(join(folder, name), "utf8"));
  return { ...server, folder, read };
}

async function driveFrom(client: Awaited<ReturnType<typeof connectTo>>, plans?: number) {
  return drive(async (method, ...args) => (await client.call(method, ...args))?.[3], greedy(8), plans);
}

describe("ddrsim serve", () => {
  it("is driven to the end over TCP, and writes the result and LSMART's stats", async () => {
    const server = await start("--profile", "lsmart", "--stats", "lsmart.json", "--out", "out");
    const instances = await driveFrom(await connectTo(server.port));
    expect(await server.ended).toBe(0);
    expect(instances).toHaveLength(40);
    expect(instances[0].starts.map(({ orientation }) => orientation)).toEqual([1, 1, 1, 1]);
    const result = server.result();
    expect(result).toMatchObject({ status: "ok", partial: false, simulatedSeconds: 40, collisions: 0, warnings: [] });
    expect(result.tasksCompleted).toBeGreaterThan(4);
    expect(server.read("out/result.json")).toEqual(result);
    const stats = server.read("lsmart.json");
    expect(server.read("out/stats.json")).toEqual(stats);
    expect(stats).toMatchObject({
      throughput: result.tasksCompleted / 40,
      total_finished_tasks: result.tasksCompleted,
      total_finished_backup_tasks: 0,
      success: true,
      cpu_runtime: expect.any(Number),
      congested: false,
      planner_invoke_ticks: instances.map((_, second) => second * 10),
      n_planner_invokes: 40,
      n_mapf_calls: 7,
    });
    const counted = stats.tasks_finished_timestep.reduce((sum: number, [tasks]: number[]) => sum + tasks, 0);
    expect(counted).toBe(result.tasksCompleted);
  });

  it("outlives probes and bad frames, and writes the result so far when its client leaves", async () => {
    const server = await start();
    (await connectTo(server.port)).socket.resetAndDestroy();
    const truncated = await connectTo(server.port);
    truncated.socket.end(encode([0, 1, "is_initialized", []]).subarray(0, 8));
    expect((await truncated.response())?.[2]).toMatch(/truncated/);
    const oversized = await connectTo(server.port);
    oversized.socket.write(Uint8Array.of(0x94, 0, 1, 0xdb, 0xff, 0xff, 0xff, 0xff));
    expect((await oversized.response())?.[2]).toMatch(/too large/);
    expect(await oversized.response()).toBeUndefined();

    const client = await connectTo(server.port);
    expect((await client.call("obtain_actions"))?.[2]).toMatch(/Unknown method "obtain_actions"/);
    expect((await client.call("add_plan", "{oops"))?.[2]).toMatch(/not valid JSON/);
    await driveFrom(client, 12);
    client.socket.resetAndDestroy();
    expect(await server.ended).toBe(1);
    expect(server.result()).toMatchObject({ partial: true, simulatedSeconds: 12, client: { leftEarly: true } });
    expect(server.output.stderr).toMatch(
      /truncated.*too large.*Unknown method.*not valid JSON.*client left at 12.0 s/s,
    );
  });

  it.each([
    [1, 1, "invalid", /^Invalid plan: the client gave no valid plan.* The fail policy made 100% of the plans/],
    [4, 0, "ok", /^4 robots on open.map completed .* The fail policy made 25% of the plans \(10 of 40\)/],
  ])("says whose work it is when the client fails one plan in %d", async (every, exit, status, headline) => {
    const server = await start("--out", "out");
    const client = await connectTo(server.port);
    await drive(
      async (method, ...args) => (await client.call(method, ...args))?.[3],
      (instance, round) => ({ ...greedy(8)(instance), success: round % every > 0 }),
    );
    expect([await server.ended, server.result().status]).toEqual([exit, status]);
    expect(runVerdict(server.result(), "open.map")).toMatch(headline);
    expect(server.read("out/stats.json").success).toBe(exit === 0);
  });

  it.each([0, 3])("writes the result so far on Ctrl-C after %d plans", async (plans) => {
    const server = await start();
    if (plans > 0) await driveFrom(await connectTo(server.port), plans);
    server.child.kill("SIGINT");
    await server.ended;
    expect(server.result()).toMatchObject({ partial: true, simulatedSeconds: plans, warnings: [] });
  });

  it("refuses a port that is taken or is no port, and an empty host", async () => {
    const { port, folder } = await start();
    for (const [flags, cause] of [
      [["--port", String(port)], /the port is in use/],
      [["--port", "70000"], /--port: "70000" does not fit/],
      [["--port", "0", "--host", ""], /--host: it is empty/],
    ] as const) {
      const { status, stderr } = ddrsim(["serve", ...WORLD, ...flags], folder);
      expect(stderr).toMatch(cause);
      expect(status).toBe(2);
    }
  });
});

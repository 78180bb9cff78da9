import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { type AddressInfo, connect as connectTcp } from "node:net";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { createServer } from "node:tls";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { connect } from "../../src/cli/batch/redis.js";
import { scratch, startDdrsim } from "../support/cli.js";
import { closedPort, hasRedis, startRedis } from "../support/redis.js";

const EXPERIMENT = { "e.yaml": "base: { map: ['...'], robots: 1, duration: 5 }\nseeds: 1\n" };
const until = (check: () => unknown) => vi.waitFor(check, 40_000);

describe.skipIf(!hasRedis)("a Redis that refuses", () => {
  it("is named once by a worker, which rests, and goes on when it is mended", async () => {
    const { url, client, port } = await startRedis("pa55");
    await client.config("SET", "maxmemory", "1");
    const worker = startDdrsim(["worker", "--queue", url, "--jobs", "1"]);
    const full = startDdrsim(["compare", "e.yaml", "--queue", url], scratch(EXPERIMENT));
    expect(await full.ended).toBe(2);
    // The message holds an @, which is no end of a password.
    expect(full.output.stderr).toMatch(new RegExp(`redis://127.0.0.1:${port}: OOM .*@user_script`));
    await until(() => expect(worker.output.stderr).toContain("OOM"));

    await client.config("SET", "maxmemory", "0");
    await client.replicaof("127.0.0.1", await closedPort());
    await until(() => expect(worker.output.stderr).toMatch(/READONLY|UNBLOCKED/));
    await client.config("RESETSTAT");
    await sleep(500);
    expect(Number(/total_commands_processed:(\d+)/.exec(await client.info("stats"))?.[1])).toBeLessThan(100);
    expect(worker.output.stderr.match(/OOM/g)).toHaveLength(1);

    await client.replicaof("NO", "ONE");
    expect(await startDdrsim(["compare", "e.yaml", "--queue", url], scratch(EXPERIMENT)).ended).toBe(0);
    expect(worker.output.stderr.split("\n").length).toBeLessThan(8);
  });

  it("is refused by name if it is part of a cluster", async () => {
    const { url } = await startRedis("pa55", "--cluster-enabled", "yes", "--cluster-port", `${await closedPort()}`);
    await expect(connect(url)).rejects.toThrow("is a node of a Redis Cluster");
  });

  it("is not met behind a host that routes by the TLS server name", async () => {
    const { port } = await startRedis("pa55");
    const folder = scratch();
    const request = "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=localhost";
    execFileSync("openssl", `${request} -keyout key -out cert`.split(" "), { cwd: folder, stdio: "ignore" });
    const [key, cert] = ["key", "cert"].map((name) => readFileSync(join(folder, name)));
    const router = createServer({ key, cert }, (socket) => {
      if (socket.on("error", () => {}).servername !== "localhost") socket.destroy();
      else socket.pipe(connectTcp(port, "127.0.0.1").on("error", () => {})).pipe(socket);
    }).listen(0, "127.0.0.1");
    onTestFinished(() => void router.close());
    await once(router, "listening");
    vi.stubEnv("NODE_EXTRA_CA_CERTS", join(folder, "cert"));
    const { output } = startDdrsim([
      "worker",
      "--queue",
      `rediss://:pa55@localhost:${(router.address() as AddressInfo).port}`,
    ]);
    vi.unstubAllEnvs();
    await until(() => expect(output.stderr).not.toBe(""));
    expect(output.stderr).toContain("Taking runs from rediss://localhost");
  });
});

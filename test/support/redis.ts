import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { type AddressInfo, createServer } from "node:net";
import { Redis } from "ioredis";
import { onTestFinished } from "vitest";
import { scratch } from "./cli.js";

export const hasRedis = spawnSync("redis-server", ["--version"]).status === 0;
if (!hasRedis) {
  const mend = "Install it, as with `apt-get install redis-server`.";
  if (process.env.CI === "true") throw new Error(`The queue's tests need redis-server. ${mend}`);
  console.warn(`Skipping the queue's tests, which need redis-server. ${mend}`);
}

/** A loopback port that was open a moment ago, and is now closed. */
export async function closedPort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}

/** A Redis of the test's own, which keeps nothing on disk, and a client of it. */
export async function startRedis(password: string, ...more: string[]) {
  const port = await closedPort();
  const options = ["--bind", "127.0.0.1", "--port", `${port}`, "--save", "", "--requirepass", password, ...more];
  const server = spawn("redis-server", options, { cwd: scratch(), stdio: "ignore" });
  const client = new Redis({ host: "127.0.0.1", port, password, maxRetriesPerRequest: null }).on("error", () => {});
  onTestFinished(() => {
    client.disconnect();
    server.kill("SIGKILL");
  });
  await client.ping();
  return { client, port, url: `redis://:${encodeURIComponent(password)}@127.0.0.1:${port}` };
}

import { once } from "node:events";
import { connect } from "node:net";
import { decodeMultiStream, encode } from "@msgpack/msgpack";
import { onTestFinished } from "vitest";
import { startDdrsim } from "./cli.js";

export type Instance = {
  starts: { location: number; orientation: number }[];
  goals: { location: number; id: number }[][];
};

/** Starts `ddrsim serve` on a free port of the loopback address, and waits until it is ready. */
export async function startServer(args: string[], cwd?: string) {
  const server = startDdrsim(["serve", "--port", "0", "--json", ...args], cwd);
  const ready = () => /127\.0\.0\.1:(\d+)/.exec(server.output.stderr);
  while (!ready()) {
    const ended = await Promise.race([once(server.child.stderr, "data"), server.ended]);
    if (!Array.isArray(ended)) throw new Error(server.output.stderr);
  }
  return { ...server, port: Number(ready()?.[1]), result: () => JSON.parse(server.output.stdout) };
}

/** A MessagePack-RPC client. A response is `[1, id, error, result]`, or undefined once the server has hung up. */
export async function connectTo(port: number) {
  const socket = connect({ port, host: "127.0.0.1", noDelay: true, allowHalfOpen: true });
  onTestFinished(() => void socket.destroy());
  await once(socket, "connect");
  const responses = decodeMultiStream(socket);
  const response = async () => (await responses.next()).value as [number, number, string | null, unknown] | undefined;
  let id = 0;
  const call = (method: string, ...args: unknown[]) => {
    socket.write(encode([0, ++id, method, args]));
    return response();
  };
  return { socket, response, call };
}

/** Answers as LSMART's clients do, until the run ends or `plans` have been sent. */
export async function drive(
  call: (method: string, ...args: unknown[]) => Promise<unknown>,
  answer: (instance: Instance, round: number) => object,
  plans = Infinity,
) {
  const instances: Instance[] = [];
  await call("is_initialized");
  while (instances.length < plans && (await call("invoke_planner"))) {
    const instance = JSON.parse(String(await call("get_location"))).mapf_instance;
    instances.push(instance);
    await call("add_plan", JSON.stringify(answer(instance, instances.length - 1)));
  }
  return instances;
}

/**
 * Plans ten steps on a map with no obstacles. Robots move one after another, each along its column and then its row,
 * or else sideways, onto cells that no robot is on.
 */
export function greedy(width: number, height = width) {
  return ({ starts, goals }: Instance) => {
    const cells = starts.map(({ location }) => location);
    const met = cells.map(() => 0);
    const plan = cells.map((): number[][] => []);
    for (let time = 0; time < 10; time++) {
      const before = [...cells];
      cells.forEach((cell, robot) => {
        const goal = goals[robot][met[robot]];
        const [row, col] = [Math.floor(cell / width), cell % width];
        if (time > 0 && goal) {
          const down = Math.sign(Math.floor(goal.location / width) - row);
          const right = Math.sign((goal.location % width) - col);
          const sideways = down ? [row, col - down] : [row + right, col];
          const ways = [down && [row + down, col], right && [row, col + right], sideways];
          const free = ways
            .flatMap((way) => (way && way[0] >= 0 && way[0] < height && way[1] >= 0 && way[1] < width ? [way] : []))
            .map(([toRow, toCol]) => toRow * width + toCol)
            .find((to) => !before.includes(to) && !cells.includes(to));
          cells[robot] = free ?? cell;
        }
        const task = goal?.location === cells[robot] ? goals[robot][met[robot]++].id : -1;
        plan[robot].push([Math.floor(cells[robot] / width), cells[robot] % width, time, task]);
      });
    }
    return { success: true, plan, congested: false, stats: '{"n_mapf_calls":7}' };
  };
}

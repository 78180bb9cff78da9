import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { RemotePlanner } from "../../src/serve/remote-planner.js";
import { serveRpc } from "../../src/serve/rpc.js";
import type { Instance } from "../support/planner-client.js";
import { hasPublicData, publicFile } from "../support/public-data.js";
import { setupOf } from "../support/scene.js";

const read = (path: string) => readFileSync(publicFile(path), "utf8");

describe.skipIf(!hasPublicData)("LSMART's recorded exchange", () => {
  it("gets the same bytes back from the same starts and goals, and every plan in it is accepted", async () => {
    const calls = read("peers/lsmart-rpc.jsonl")
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line))
      // Time waits for the client here, so it is never told to ask again.
      .filter(({ response }) => response[3] !== false);
    const instances = calls.flatMap(({ request, response }): Instance[] =>
      request[2] === "get_location" ? [JSON.parse(response[3]).mapf_instance] : [],
    );
    const goalsOf = [0, 1, 2].map((robot) => [
      ...new Map(instances.flatMap(({ goals }) => goals[robot].map(({ id, location }) => [id, location]))),
    ]);
    const { world } = await setupOf({ map: "kiva", robots: 3 }, { kiva: read("data/maps/kiva_large_w_mode.json") });
    const tasks = { ...world.tasks, goal: (robot: number, index: number) => goalsOf[robot][index][1] } as never;
    const options = { window: 10, ringsPass: true, stopOnCongestion: false };
    const planner = new RemotePlanner({ ...world, tasks }, options, new AbortController());

    const planning = (async () => {
      let goalsMet = 0;
      for (const [time, { starts, goals }] of instances.entries()) {
        const cells = Int32Array.from(starts, ({ location }) => location);
        const headings = Uint8Array.from(starts, ({ orientation }) => [0, 3, 2, 1][orientation]);
        const goalIndex = Int32Array.from(goals, (own, robot) => goalsOf[robot].findIndex(([id]) => id === own[0].id));
        const plan = await planner.plan({
          time,
          steps: 3,
          cells,
          headings,
          goalIndex,
          positions: cells,
          continues: false,
        });
        expect(plan).toMatchObject({ steps: 9 });
        if ("goals" in plan && plan.goals?.includes(1)) goalsMet++;
      }
      return goalsMet;
    })();
    const requests = (async function* () {
      for (const { requestHex } of calls) yield Buffer.from(requestHex, "hex");
    })();
    const responses: string[] = [];
    for await (const bytes of serveRpc(requests, (method, args) => planner.exchange.call(method, args), expect.fail)) {
      responses.push(Buffer.from(bytes).toString("hex"));
    }
    expect(instances).toHaveLength(50);
    expect(responses).toEqual(calls.map(({ responseHex }) => responseHex));
    expect(await planning).toBeGreaterThan(0);
  });
});

import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { RemotePlanner } from "../../../src/modes/serve/remote-planner.js";
import { serveRpc } from "../../../src/modes/serve/rpc.js";
import { externalPlanner } from "../../../src/planners/external/external-planner.js";
import { ddrsim, scratch } from "../../support/cli.js";
import type { Instance } from "../../support/planner-client.js";
import { hasPublicData, publicFile } from "../../support/public-data.js";
import { setupOf } from "../../support/scene.js";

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
    const work = { ...world.work, goal: (robot: number, index: number) => goalsOf[robot][index][1] } as never;
    const options = { window: 10, stopOnCongestion: false };
    const planner = new RemotePlanner({ ...world, work }, options, new AbortController());

    const planning = (async () => {
      let goalsMet = 0;
      for (const [time, { starts, goals }] of instances.entries()) {
        const cells = Int32Array.from(starts, ({ location }) => location);
        const headings = Uint8Array.from(starts, ({ orientation }) => [0, 3, 2, 1][orientation]);
        const goalIndex = Int32Array.from(goals, (own, robot) => goalsOf[robot].findIndex(([id]) => id === own[0].id));
        const plan = await externalPlanner(world, planner, true).plan({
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

/** The trips between dwells: each one's cells, and its time from its first move to its arrival. */
function recordedTrips() {
  const [, ...lines] = read("peers/lsmart-lone-robot.csv").trim().split("\n");
  const samples = lines.map((line) => line.split(",").map(Number));
  const trips: { cells: string[]; start: number; end: number }[] = [];
  let trip: (typeof trips)[number] | undefined;
  let stillSince = 0;
  samples.slice(1).forEach(([time, , x, y, heading], i) => {
    const [before, , lastX, lastY, lastHeading] = samples[i];
    const drives = Math.hypot(x - lastX, y - lastY) > 0.005;
    if (drives || Math.abs(heading - lastHeading) > 0.01) stillSince = time;
    if (drives) {
      trip ??= { cells: [], start: before, end: time };
      trip.end = time;
      const cell = `(${Math.round(y)},${Math.round(x)})`;
      if (trip.cells.at(-1) !== cell) trip.cells.push(cell);
    } else if (trip && time - stillSince > 1.5) {
      trips.push(trip);
      trip = undefined;
    }
  });
  return trips;
}

describe.skipIf(!hasPublicData)("LSMART's recorded lone robot", () => {
  it("is matched by check --profile lsmart within 5% on average, and within 15% on each trip", () => {
    const trips = recordedTrips();
    const plans = trips.map(({ cells }, trip) => [`${trip}.txt`, `Agent 0: ${cells.join("->")}->\n`]);
    const folder = scratch(Object.fromEntries(plans));
    const flags = ["--map", publicFile("data/maps/kiva_large_w_mode.json"), "--profile", "lsmart", "--json"];
    const errors = trips.map(({ start, end }, trip) => {
      const { makespan } = ddrsim(["check", `${trip}.txt`, ...flags], folder).json();
      return Math.abs(makespan / (end - start) - 1);
    });
    expect(errors.length).toBeGreaterThanOrEqual(10);
    expect(errors.reduce((sum, error) => sum + error) / errors.length).toBeLessThan(0.05);
    expect(Math.max(...errors)).toBeLessThan(0.15);
  });
});

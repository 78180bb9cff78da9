import type { Plan } from "../../adg/graph/plan.js";
import { GuidedPibt } from "../planners/fallback/guided-pibt.js";
import { LocalRepair } from "../planners/fallback/local-repair.js";
import type { RollingPlanner } from "../planners/md-pibt/rolling-planner.js";
import type { PlanFailure, PlanRequest } from "../planning/planner.js";
import type { Floor } from "../site/floor.js";
import type { Work } from "../work/work.js";
import { rollingPlanner } from "./planner-setup.js";
import type { Setup } from "./setup.js";

/** Makes a plan that is free of conflicts out of what a failed planner left. It never fails itself. */
export type FailPolicy = (request: PlanRequest, failure: PlanFailure) => Plan;

export function createFailPolicy(setup: Setup, ringsPass: boolean): FailPolicy {
  const { world, settings } = setup;
  const createPibt = (work: Work): RollingPlanner =>
    rollingPlanner(
      {
        ...setup,
        world: { ...world, work },
        settings: {
          ...settings,
          planner: "pibt",
          model: "pebble",
          window: 1,
          execute: 1,
          attempts: 1,
          // A large robot has to push several at once.
          maxBumps: "inf",
          findMode: "pibt",
          priority: "let",
          rings: "auto",
          lns: 0,
          timeBudget: undefined,
          guidance: settings.guidance === "auto" ? "none" : settings.guidance,
        },
      },
      { continuous: true, ringsPass, oneShot: false },
    );
  if (settings.failPolicy === "pibt") {
    const pibt = createPibt(world.work);
    return (request) => pibt.plan(request);
  }
  const policy =
    settings.failPolicy === "lra" ? new LocalRepair(world, settings.seed) : new GuidedPibt(world, createPibt);
  return (request, { paths }) =>
    policy.plan(
      request,
      world.floors.map((floor, robot) => drivablePart(floor, request.cells[robot], paths?.[robot] ?? [])),
    );
}

/** A path up to its first jump or obstacle; nothing if it does not begin at `start`. */
function drivablePart({ nodeOf, exits }: Floor, start: number, path: ArrayLike<number>): number[] {
  if (path[0] !== start) return [];
  const cells = [start];
  for (let step = 1; step < path.length; step++) {
    const [from, to] = [nodeOf[path[step - 1]], nodeOf[path[step]]];
    if (!(to >= 0) || (to !== from && !exits.subarray(from * 4, from * 4 + 4).includes(to))) break;
    cells.push(path[step]);
  }
  return cells;
}

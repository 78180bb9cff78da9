import { forbids } from "../../adg/graph/lattice.js";
import { Briefing, movesByCell } from "../planners/external/briefing.js";
import { externalPlanner } from "../planners/external/external-planner.js";
import { directLink, type OpenLink } from "../planners/external/link.js";
import type { CreatePlanner, PlannerLimits, PlannerWorld } from "../planners/external/own-planner.js";
import { ownTransport } from "../planners/external/own-transport.js";
import { cellAt, gridRows, HEADING_NAMES } from "../site/grid.js";
import { slowCells } from "../site/places.js";
import type { RobotClass } from "./fleet.js";
import { guidanceOf, type PlannerFactory, withPlannerDefaults } from "./planner-setup.js";
import { namesFile } from "./resolve.js";
import type { Settings } from "./schema.js";
import { PROGRAM } from "./settings/own-planner.js";
import type { Setup } from "./setup.js";

/** Whether the plans come from a user's module or program. */
export function hasOwnPlanner({ planner }: Pick<Settings, "planner">): boolean {
  return planner === PROGRAM || namesFile("planner", planner);
}

/** What messages call a planner. */
export function plannerName({ planner, plannerCommand }: Pick<Settings, "planner" | "plannerCommand">): string {
  return plannerCommand?.map((word) => (/\s/.test(word) ? `"${word}"` : word)).join(" ") ?? planner;
}

/** A user's module, called in this thread. */
export function ownPlanner(create: CreatePlanner<unknown>): PlannerFactory {
  return linkedPlanner(directLink(create));
}

/** Reaches a user's planner for each run, and tells it what a built-in one would know. */
export function linkedPlanner(openLink: OpenLink): PlannerFactory {
  return (setup, use) => {
    const { world } = setup;
    const { continuous, ringsPass, oneShot } = use;
    const settings = withPlannerDefaults(setup, oneShot);
    const turnsTakeSteps = !continuous && settings.model === "rotation";
    const ringsAllowed = settings.rings === "auto" ? ringsPass : settings.rings === "allow";
    const briefing = new Briefing(world, settings.guidance === "none" ? undefined : guidanceOf(setup, use));
    const transport = ownTransport(world, {
      name: plannerName(settings),
      continuous,
      turnsTakeSteps,
      briefing,
      open: () =>
        openLink(describeWorld(setup, { turnsTakeSteps, ringsAllowed, oneShot, costs: briefing.firstCosts() })),
    });
    return externalPlanner(world, transport, ringsAllowed);
  };
}

function describeWorld(
  { world: { grid, floors }, fleet, settings }: Setup,
  rules: Pick<PlannerWorld, "turnsTakeSteps" | "ringsAllowed" | "oneShot" | "costs">,
): PlannerWorld {
  return {
    map: gridRows(grid),
    sizes: fleet.map(({ size }) => size),
    ...rules,
    seed: settings.seed,
    options: structuredClone(settings.plannerOptions ?? {}),
    cellSize: settings.cellSize,
    limits: fleet.map(limitsOf),
    moves: Object.fromEntries([...new Set(floors)].map((floor) => [floor.size, movesByCell(floor)])),
    forbidden: [...(grid.forbidden?.keys() ?? [])].flatMap((cell) =>
      HEADING_NAMES.flatMap((heading, way) => (forbids(grid, cell, way) ? [{ ...cellAt(grid, cell), heading }] : [])),
    ),
    slow: slowCells(grid),
    places: (grid.places ?? []).map(({ name, cells, maxSpeed, service }) => ({
      name,
      cells: Array.from(cells, (cell) => cellAt(grid, cell)),
      ...(maxSpeed !== undefined && { maxSpeed }),
      ...(service && { service: service.mean }),
    })),
  };
}

function limitsOf({ diameter, dwell, limits, loaded = limits }: RobotClass): PlannerLimits {
  const { drive, turn, reverse } = limits;
  return {
    diameter,
    maxSpeed: drive.maxSpeed,
    acceleration: drive.acceleration,
    deceleration: drive.deceleration,
    turnSpeed: turn.maxSpeed,
    turnAcceleration: turn.acceleration,
    reverseSpeed: reverse?.maxSpeed ?? 0,
    loadedSpeed: loaded.drive.maxSpeed,
    loadedAcceleration: loaded.drive.acceleration,
    dwell,
  };
}

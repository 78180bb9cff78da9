import { forbids } from "../../adg/graph/lattice.js";
import { externalPlanner } from "../planners/external/external-planner.js";
import type { CreatePlanner, PlannerWorld } from "../planners/external/own-planner.js";
import { ownTransport } from "../planners/external/own-transport.js";
import { cellAt, type Grid, gridRows, HEADING_NAMES } from "../site/grid.js";
import { slowCells } from "../site/places.js";
import { type PlannerFactory, withPlannerDefaults } from "./planner-setup.js";

/** Makes a user's planner for each run, and tells it the rules. */
export function ownPlanner(create: CreatePlanner): PlannerFactory {
  return (setup, { continuous, ringsPass, oneShot }) => {
    const { world, fleet } = setup;
    const { planner: name, model, rings, seed } = withPlannerDefaults(setup, oneShot);
    const rules: PlannerWorld = {
      map: gridRows(world.grid),
      forbidden: forbiddenMoves(world.grid),
      slow: slowCells(world.grid),
      sizes: fleet.map(({ size }) => size),
      turnsTakeSteps: !continuous && model === "rotation",
      ringsAllowed: rings === "auto" ? ringsPass : rings === "allow",
      oneShot,
      seed,
    };
    return externalPlanner(world, ownTransport(world, rules, { name, continuous, create }), rules.ringsAllowed);
  };
}

function forbiddenMoves(grid: Grid): PlannerWorld["forbidden"] {
  return [...(grid.forbidden?.keys() ?? [])].flatMap((cell) =>
    HEADING_NAMES.flatMap((heading, way) => (forbids(grid, cell, way) ? [{ ...cellAt(grid, cell), heading }] : [])),
  );
}

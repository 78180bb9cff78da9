import { cellStep, turnsBetween } from "../../adg/graph/lattice.js";
import type { Plan } from "../../adg/graph/plan.js";
import { HEADING_NAMES } from "../site/grid.js";
import { describeCell } from "../site/places.js";
import { type Conflict, describeConflict, findConflicts } from "./conflicts.js";
import type { PlanFailure, PlanRequest } from "./planner.js";
import type { World } from "./world.js";

/** Why a plan cannot be used. */
export interface PlanFault {
  kind: Conflict["kind"] | "start" | "task" | "form" | "frozen" | "closed" | "turn";
  robots: number[];
  /** One sentence, with no full stop. */
  message: string;
  /** The step of a conflict. */
  step?: number;
}

/** The one validator of a plan from outside. It gives the first fault. */
export function findFault(plan: Plan, request: PlanRequest, world: World, rings: boolean): PlanFault | undefined {
  for (let robot = 0; robot < plan.robots; robot++) {
    const facesAnotherWay = plan.headings && plan.headings[robot] !== request.headings[robot];
    if (plan.cells[robot] === request.cells[robot] && !facesAnotherWay) continue;
    const pose = ({ cells, headings }: Pick<Plan, "cells" | "headings">): string =>
      describeCell(world.grid, cells[robot]) +
      (plan.headings && headings ? ` facing ${HEADING_NAMES[headings[robot]]}` : "");
    const message = `Robot ${robot} is on ${pose(request)}, but its path starts on ${pose(plan)}`;
    return { kind: "start", robots: [robot], message };
  }
  const sizes = world.floors.map(({ size }) => size);
  for (const conflict of findConflicts(world.grid, plan, sizes)) {
    const { kind, robots, step } = conflict;
    if (kind !== "ring" || !rings) return { kind, robots, step, message: describeConflict(conflict) };
  }
  return findBadStep(plan, request, world);
}

/** The rules that a robot can break by itself: those of breakdowns and closures and, if it has headings, of turning. */
export function findBadStep(plan: Plan, { frozen, closed }: PlanRequest, world: World): PlanFault | undefined {
  const { robots, cells, headings } = plan;
  const isClosed = (robot: number, cell: number): boolean =>
    closed !== undefined && world.floors[robot].footprint.cells.some((offset) => closed[cell + offset] === 1);
  const judge = (robot: number, slot: number): [PlanFault["kind"], string] | undefined => {
    const [from, to] = [cells[slot], cells[slot + robots]];
    const turns = headings ? turnsBetween(headings[slot], headings[slot + robots]) : 0;
    if (from !== to && frozen?.[robot]) return ["frozen", "is frozen, but moves"];
    if (from !== to && isClosed(robot, to) && !isClosed(robot, from)) return ["closed", "enters a closed cell"];
    if (turns > 1) return ["turn", "makes a half turn"];
    if (from === to || !headings) return undefined;
    if (turns > 0) return ["turn", "both turns and moves"];
    return to - from === cellStep(world.grid, headings[slot])
      ? undefined
      : ["turn", "moves a way that it does not face"];
  };
  for (let robot = 0; robot < robots; robot++) {
    for (let step = 0, slot = robot; step < plan.steps; step++, slot += robots) {
      const found = judge(robot, slot);
      if (!found) continue;
      const where = `at ${describeCell(world.grid, cells[slot])} between steps ${step} and ${step + 1}`;
      return { kind: found[0], robots: [robot], message: `Robot ${robot} ${found[1]} ${where}` };
    }
  }
  return undefined;
}

/** A plan that runs into a breakdown or a closure is still a guide for the fail policy. */
export function partialPlan({ robots, steps, cells }: Plan, { kind, robots: [robot] }: PlanFault): PlanFailure {
  const paths = Array.from({ length: robots }, (_, own) =>
    Array.from({ length: steps + 1 }, (_, step) => cells[step * robots + own]),
  );
  const what = kind === "frozen" ? `moves robot ${robot}, which is stuck` : `takes robot ${robot} into a closed cell`;
  return { failed: true, reason: `its plan ${what}`, paths };
}

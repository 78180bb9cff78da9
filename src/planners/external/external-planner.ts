import type { Plan } from "../../../adg/graph/plan.js";
import { findFault, type PlanFault } from "../../planning/plan-faults.js";
import type { PlanFailure, Planner, PlanRequest } from "../../planning/planner.js";
import type { World } from "../../planning/world.js";

/** What an outside planner said: a plan, or why its answer is none. */
export interface Reply {
  readonly plan: Plan | PlanFault;
  /** Deals with the plan's fault: it ends the run by throwing, or hands over to the fail policy. */
  refuse(fault: PlanFault): PlanFailure;
}

/** How requests reach an outside planner, and its answers come back. */
export interface Transport {
  ask(request: PlanRequest): Promise<Reply | PlanFailure>;
  close?(): void | Promise<void>;
}

/** Any planner that is not ours. None of its plans is used before it is checked. */
export function externalPlanner(world: World, transport: Transport, ringsAllowed: boolean): Planner {
  return {
    async plan(request) {
      const reply = await transport.ask(request);
      if ("failed" in reply) return reply;
      if ("kind" in reply.plan) return reply.refuse(reply.plan);
      const fault = findFault(reply.plan, request, world, ringsAllowed);
      return fault ? reply.refuse(fault) : reply.plan;
    },
    close: () => transport.close?.(),
  };
}

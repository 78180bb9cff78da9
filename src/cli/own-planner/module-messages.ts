import type { PlannerRequest, PlannerWorld } from "../../planners/external/own-planner.js";

/** What a module's thread is sent. `null` tells it that the run is over. */
export type ToModule = { world: PlannerWorld } | { request: string } | null;

/** What it sends back. Requests and answers go as JSON, which is quicker to copy than the objects are. */
export type FromModule =
  { log: string } | { answer: string } | { failure: string } | { unloadable: readonly [cause: string, mend: string] };

export function packRequest(request: PlannerRequest): ToModule {
  return { request: JSON.stringify(request) };
}

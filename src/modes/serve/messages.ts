import * as z from "zod";
// Reaching it through z.core would bundle every one of zod's translations.
import { toDotPath } from "zod/v4/core";
import type { PlanRequest } from "../../planning/planner.js";
import type { Offer } from "./assigner.js";
import { CallError } from "./rpc.js";

/** Where a robot is at a time, and the id of the goal that it meets there, or −1. */
export type Waypoint = [row: number, col: number, time: number, task: number];

/** The argument of `add_plan`. */
export interface Answer {
  readonly success: boolean;
  readonly congested: boolean;
  /** By robot. */
  readonly paths: readonly (readonly Waypoint[])[];
  readonly stats?: Record<string, unknown>;
}

const answerSchema = z.object({
  success: z.boolean().default(false),
  congested: z.boolean().default(false),
  plan: z.array(z.array(z.tuple([z.int(), z.int(), z.number(), z.int()]))).nullish(),
  stats: z.union([z.string(), z.record(z.string(), z.unknown())]).nullish(),
});

/** The result of `get_location`. Keys are in LSMART's order, and its clients require those that never change too. */
export function writeInstance({ cells, headings }: PlanRequest, offers: readonly (readonly Offer[])[]): string {
  const goals = offers.map((own) =>
    own.map(({ id, cell }) => ({
      agent_id: -1,
      finish_t: -1,
      hold_time: 0,
      id,
      is_parking: false,
      location: cell,
      movable: false,
      orientation: -1,
      task_wait_time: 0,
    })),
  );
  const starts = Array.from(cells, (location, robot) => ({
    is_rotating: false,
    is_tasking_wait: false,
    location,
    // Orientations count from east toward north, and headings toward south.
    orientation: -headings[robot] & 3,
    timestep: 0,
  }));
  return JSON.stringify({ initialized: true, mapf_instance: { goals, starts } });
}

export function readAnswer(args: readonly unknown[]): Answer {
  const form = "Send one string of JSON, {success, plan}, with a list of [row, col, time, task] for each robot.";
  const text = args[0] instanceof Uint8Array ? new TextDecoder().decode(args[0]) : args[0];
  if (args.length !== 1 || typeof text !== "string") throw new CallError(`add_plan: wrong arguments. ${form}`);
  const parsed = answerSchema.safeParse(readJson("the argument", text));
  if (!parsed.success) {
    const [{ path, message }] = parsed.error.issues;
    throw new CallError(`add_plan: ${toDotPath(path) || "the argument"} does not fit (${message}). ${form}`);
  }
  const { success, congested, plan, stats } = parsed.data;
  if (success && !plan) throw new CallError(`add_plan: the plan is missing. ${form}`);
  const figures = typeof stats === "string" ? readJson("stats", stats || "null") : stats;
  return { success, congested, paths: plan ?? [], stats: z.record(z.string(), z.unknown()).safeParse(figures).data };
}

function readJson(name: string, text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new CallError(`add_plan: ${name} is not valid JSON: ${(error as Error).message}.`);
  }
}

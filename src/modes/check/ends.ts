import type { WrittenPlan } from "../../formats/plans/written-plan.js";
import type { Warn } from "../../formats/text.js";
import { InputError } from "../../site/input-error.js";
import type { ListedTrips } from "../../site/listed-trips.js";

/** Where a file says that a plan's robots start and end, by the plan's robot numbers. */
export type Ends = Pick<ListedTrips, "file" | "goals"> & { readonly starts?: Int32Array };

/**
 * The trip of each robot in the plan: its namesake's if all have one, and otherwise the one in the same position.
 * `insisted` says that the user named the file for its trips, so that it must fit.
 */
export function pairTrips(
  trips: ListedTrips,
  plan: WrittenPlan,
  name: string,
  insisted: boolean,
  warn: Warn,
): ListedTrips | undefined {
  const { file, starts } = trips;
  const goals = plan.servesTasks ? undefined : trips.goals;
  if (goals !== trips.goals) warn(`${file}: its goals are not checked, as the robots of ${name} serve MAPD tasks.`);
  const counts = `it has ${starts.length} trips, but ${name} has ${plan.robots} robots`;
  if (starts.length < plan.robots) {
    if (insisted) throw new InputError(`${file}: ${counts}. Give the file that the plan was made for.`);
    warn(`${file}: ${counts}, so its starts and goals are not checked.`);
    return undefined;
  }
  // A .scen file is a stock of trips, of which a plan takes the first. Named robots are one whole problem.
  if (starts.length > plan.robots && (trips.names || !insisted)) warn(`${file}: ${counts}. The others are left out.`);
  const numberOf = new Map(trips.names?.map((own, trip) => [own.toLowerCase(), trip]));
  const byName = new Set(plan.names?.flatMap((own) => numberOf.get(own.toLowerCase()) ?? []));
  const order = byName.size === plan.robots ? [...byName] : [...Array(plan.robots).keys()];
  return {
    file,
    starts: Int32Array.from(order, (trip) => starts[trip]),
    goals: goals && order.map((trip) => goals[trip]),
  };
}

import type { Plan } from "../../../../../adg/graph/plan.js";
import type { TemporalPlanGraph } from "../../../../../adg/graph/temporal-plan-graph.js";
import { Pauses, type RunControl } from "../../../../simulation/run-loop.js";
import { paceAlone } from "../../pace.js";
import type { PlanExecution } from "../../plan-execution.js";
import { PlanBuilder } from "../plan-builder.js";
import { MoveTimes } from "./move-times.js";
import { PassingOrder } from "./passing-order.js";
import { Refits } from "./refit.js";

/** A long plan is taken in stretches with about this many visits to a cell, so that a move's cost does not grow. */
const VISITS_IN_A_STRETCH = 128;
/** The effort is counted and not timed, so that a result repeats: rounds × moves, and the range of rounds. */
const EFFORT = 3_000_000;
const ROUNDS = { least: 3, most: 30 };
/** How much slower the plan is played before the second round. It falls to nothing before the last rounds. */
const FIRST_SLOWDOWN = 0.12;
const SHARE_OF_ROUNDS_SLOWED = 0.9;

/**
 * A plan with the same routes, in which robots wait less by the times of `MoveTimes`. The plan must be executable.
 *
 * Fitting robots into each other's gaps soon comes to an order that no one robot can improve. Playing the plan slower
 * opens gaps that were just too short, and taking them may pay once it is played at full speed again. So each round
 * slows the plan down a little less than the last, as in annealing, and the best order seen is kept.
 */
export async function reorder(driven: PlanExecution, control: RunControl): Promise<Plan> {
  const { grid, plan } = driven.setup;
  const { starts, planGraph } = driven.routes;
  const footprints = starts.map(({ footprint }) => footprint);
  const order = new PassingOrder(
    new MoveTimes(driven, await paceAlone(driven, control)),
    footprints,
    grid.kinds.length,
  );
  const refits = new Refits(order);
  const builder = new PlanBuilder(grid, footprints, plan);
  const stretches = Math.max(1, Math.round(visitsToACell(planGraph) / VISITS_IN_A_STRETCH));
  const rounds = Math.max(ROUNDS.least, Math.min(ROUNDS.most, Math.floor(EFFORT / planGraph.moveCount)));
  const passes = [
    () => refits.eachAlone(),
    () => refits.eachAlone(),
    () => refits.eachAlone(),
    () => refits.eachWithOthers(),
  ];
  const snapshot = (): { waiting: number; claims: Float64Array[] } => ({
    waiting: starts.reduce((sum, _, robot) => sum + order.waiting(robot), 0),
    claims: starts.map((_, robot) => order.claimsOf(robot).slice()),
  });
  const pauses = new Pauses();

  for (let stretch = 0; stretch < stretches; stretch++) {
    order.nextStretch((plan.steps * (stretch + 1)) / stretches);
    let best = snapshot();
    for (let round = 0; round < rounds && best.waiting > 0; round++) {
      const slowdown = FIRST_SLOWDOWN * (1 - (round + 1) / (rounds * SHARE_OF_ROUNDS_SLOWED));
      if (round > 0 && slowdown > 0) order.slowDown(slowdown);
      for (const [i, pass] of passes.entries()) {
        pass();
        if (!pauses.isDue) continue;
        control.onProgress?.((stretch + (round + (i + 1) / passes.length) / rounds) / stretches);
        await pauses.take();
        control.signal?.throwIfAborted();
      }
      order.tighten();
      const now = snapshot();
      if (now.waiting < best.waiting) best = now;
    }
    for (const [robot, claims] of best.claims.entries()) order.claimsOf(robot).set(claims);
    order.reserveAll();
    order.tighten(builder);
  }
  return builder.plan();
}

/** How many visits a cell has, as the mean over visits. */
function visitsToACell({ firstVisit, visits }: TemporalPlanGraph): number {
  let sum = 0;
  for (let cell = 1; cell < firstVisit.length; cell++) sum += (firstVisit[cell] - firstVisit[cell - 1]) ** 2;
  return sum / Math.max(1, visits.length);
}

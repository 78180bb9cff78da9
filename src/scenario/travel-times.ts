import type { TimedPace, TravelTimes } from "../planning/travel-times.js";
import type { RobotClass } from "./fleet.js";
import { pacesOf } from "./paces.js";
import { executionRules } from "./rules.js";
import { meanService } from "./service.js";
import type { Setup } from "./setup.js";

/**
 * The share of the time to clear a cell that a planner should allow. A robot that comes a little early only eases off,
 * which loses less than the stop or the detour that a planner would choose in its place.
 */
const CLEARING_SHARE = 0.4;

/** The times of a scenario's robots, as a planner may know them: without spreads or delays. */
export function travelTimesOf(setup: Setup): TravelTimes {
  const { settings, fleet, world } = setup;
  const { cellSize, separation, roundTrip, pollPeriod } = executionRules(settings, fleet);
  const timedPaces = (classes: readonly RobotClass[]): TimedPace[] =>
    pacesOf({ ...setup, fleet: classes }).map(({ cell, stop, turn, reversal }, robot) => {
      const speed = cellSize / cell;
      const braking = speed / (2 * classes[robot].limits.drive.deceleration);
      // A robot claims a cell at its gate, and clears the one behind it when it is `separation` beyond that one's centre.
      const gateToRelease = 2 * separation - cellSize;
      const clearing = CLEARING_SHARE * (braking + gateToRelease / speed + roundTrip + pollPeriod / 2);
      return { cell, stop, turn, reversal, clearing };
    });
  const empty = timedPaces(fleet);
  const loaded = timedPaces(fleet.map((own) => ({ ...own, limits: own.loaded ?? own.limits })));
  const { kinds, speedLimit } = world.grid;
  return {
    pace(robot, index) {
      const stop = fleet[robot].loaded && world.work.stop(robot, index);
      return stop?.order && stop.endsTask ? loaded[robot] : empty[robot];
    },
    dwell: (robot, index) => meanService(setup, robot, index),
    slowCells: speedLimit ? Float64Array.from(speedLimit, (limit) => cellSize / limit) : new Float64Array(kinds.length),
  };
}

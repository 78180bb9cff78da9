import { cellStep } from "../../../../../adg/graph/lattice.js";
import { brakingDistance } from "../../../../../kinematics/limits.js";
import type { SpeedProfile } from "../../../../../kinematics/profile.js";
import { FreePace, type LonePace } from "../../pace.js";
import type { PlanExecution } from "../../plan-execution.js";

/** Times are whole numbers of ticks, so that sums are exact and a route always fits the gaps that it came out of. */
const TICKS_PER_SECOND = 1024;
const HALVINGS = 16;

/**
 * Every robot's route, with the least time between the events at which it meets other robots. A robot *claims* a move
 * when the point at which it could stop passes the move's cell gate: from then on it needs the cells ahead, or it must
 * brake. It releases the cells behind a while later. A robot that is held up claims later, and all that follows shifts.
 *
 * Moves are numbered robot after robot. A route opens with a move that is only its start.
 */
export class MoveTimes {
  /** Robot → the number of its start. One more entry ends the last robot's moves. */
  readonly first: Int32Array;
  /** Move → the cell where it ends, its heading, and the step of the given plan at which it starts. */
  readonly cell: Int32Array;
  readonly heading: Uint8Array;
  readonly step: Int32Array;
  /** Move → the ticks from its claim to the next claim or, at the end of a route, to rest. */
  readonly untilNext: Float64Array;
  /** Move → the ticks from its claim until another robot can claim the cells that it leaves. */
  readonly untilReleased: Float64Array;

  constructor(driven: PlanExecution, pace: LonePace) {
    const { planGraph, starts } = driven.routes;
    const count = planGraph.moveCount + starts.length;
    this.first = planGraph.firstMove.map((moves, robot) => moves + robot);
    this.cell = new Int32Array(count);
    this.heading = new Uint8Array(count);
    this.step = new Int32Array(count).fill(-1);
    this.untilNext = new Float64Array(count);
    this.untilReleased = new Float64Array(count);
    starts.forEach(({ cell }, robot) => {
      this.cell[this.first[robot]] = cell;
      for (let move = this.first[robot] + 1; move < this.first[robot + 1]; move++) {
        this.heading[move] = planGraph.headingOf(move - robot - 1);
        this.step[move] = planGraph.stepOf(move - robot - 1);
        this.cell[move] = this.cell[move - 1] + cellStep(planGraph.grid, this.heading[move]);
      }
    });
    this.time(driven, pace);
  }

  private time(driven: PlanExecution, pace: LonePace): void {
    const { first, heading, untilNext, untilReleased } = this;
    const { cellSize, separation, roundTrip, pollPeriod } = driven.execution.executor.rules;
    const legs = pace instanceof FreePace ? pace : new FreePace(driven.setup, driven.routes);
    const ticks = (seconds: number): number => Math.max(1, Math.round(seconds * TICKS_PER_SECOND));
    for (let robot = 0; robot < driven.routes.starts.length; robot++) {
      let lastClaim = 0;
      for (let made = 1, move = first[robot] + 1; move < first[robot + 1]; made++, move++) {
        const { from, profile } = legs.legOf(robot, made);
        const end = (made - from) * cellSize;
        // The pace says when the move ends, whatever holds a lone robot back, and the leg what comes before that.
        const legStart = pace.timeAfter(robot, made) - profile.timeAt(end);
        const claimed = timeOfClaim(profile, end - separation);
        const released = profile.timeAt(end - cellSize + separation) + roundTrip + pollPeriod / 2;
        untilReleased[move] = ticks(released - claimed);
        untilNext[move - 1] = ticks(legStart + claimed - lastClaim);
        // A robot that turns may be on its way back, and its own visits to a cell must not overlap.
        if (heading[move] !== heading[move - 1])
          untilNext[move - 1] = Math.max(untilNext[move - 1], untilReleased[move - 1]);
        lastClaim = legStart + claimed;
      }
      if (driven.routes.movesOf(robot) > 0) untilNext[first[robot + 1] - 1] = ticks(pace.arrival(robot) - lastClaim);
    }
  }
}

/** Seconds into a leg at which the robot could last brake to rest within `distance`. */
function timeOfClaim(profile: SpeedProfile, distance: number): number {
  let late = profile.timeAt(distance);
  let early = Math.max(0, late - profile.limits.maxSpeed / profile.limits.deceleration);
  for (let i = 0; i < HALVINGS; i++) {
    const time = (early + late) / 2;
    if (profile.distanceAt(time) + brakingDistance(profile.speedAt(time), profile.limits) < distance) early = time;
    else late = time;
  }
  return late;
}

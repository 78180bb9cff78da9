import type { Executor } from "../../adg/executor/executor.js";
import { DRIVING, DWELLING, TURNING } from "../../adg/graph/robot.js";
import type { Pace } from "../planning/pace.js";
import { pacesOf } from "../scenario/paces.js";
import { meanService } from "../scenario/service.js";
import type { Setup } from "../scenario/setup.js";

/** Cell times that a step of a plan lasts, taking turns and stops with the moves. */
const STEP_TIME = 2.2;
/** Cell times of route that a robot should still have in hand when the next plan comes. */
const IN_HAND = 3;

/**
 * Estimates how long robots will be busy with the routes that they have. The ends of those routes are all step 0 of the
 * next plan, but a robot with turns and a dwell before it gets there seconds after the others. If it were given cells
 * first, they would stand and wait for it.
 */
export class BusyEstimate {
  private readonly paces: Pace[];
  private readonly steps: Uint8Array;
  /** Robot → the seconds until it is through its route, as of the last call. */
  readonly readyIn: Float64Array;

  constructor(private readonly setup: Setup) {
    this.paces = pacesOf(setup);
    this.steps = new Uint8Array(setup.fleet.length);
    this.readyIn = new Float64Array(setup.fleet.length);
  }

  /** Robot → steps for which it needs no new moves. `notice` is the seconds that the plan after this one is away. */
  busySteps({ robots, time, rules }: Executor, notice: number): Uint8Array {
    const { grid, floors, slowMoves } = this.setup.world;
    for (const robot of robots) {
      const { id, at, activity, heading, goalsServed } = robot;
      const { cell, stop, turn } = this.paces[id];
      let goal = goalsServed;
      let seconds = 0;
      if (activity === DRIVING) seconds = -cell / 2;
      else if (activity === TURNING) seconds = (turn + stop) / 2;
      else if (activity === DWELLING)
        seconds = robot.dwellEnd - time - meanService(this.setup, id, goal, robot.cell) + stop / 2;
      const floor = floors[id];
      const slow = grid.speedLimit && slowMoves?.get(floor);
      let facing = heading;
      for (let move = at; move <= robot.last; move++) {
        for (let left = robot.goalsAfter(move); left > 0; left--)
          seconds += meanService(this.setup, id, goal++, robot.cellAfter(move)) + stop / 2;
        if (move === at) continue;
        const along = robot.headingOf(move);
        seconds += along === facing ? cell : cell + stop + turn;
        if (slow) seconds += cell * slow[floor.nodeOf[robot.cellAfter(move - 1)] * 4 + along];
        facing = along;
      }
      this.readyIn[id] = Math.max(0, seconds);
      const spare = seconds - notice - rules.roundTrip - IN_HAND * cell;
      this.steps[id] = Math.max(0, Math.min(255, spare / (STEP_TIME * cell)));
    }
    return this.steps;
  }
}

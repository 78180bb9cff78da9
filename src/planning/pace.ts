import type { World } from "./world.js";

/** Roughly what a robot's actions take, on the planner's clock: seconds, or steps in a discrete run. */
export interface Pace {
  /** One cell at cruising speed. Guidance measures its own times in these, so it suits slow robots as well as fast. */
  readonly cell: number;
  /** What a stop loses against driving on. */
  readonly stop: number;
  /** A quarter turn and a half turn, without the stop. */
  readonly turn: number;
  readonly reversal: number;
}

/** Each robot's pace where time is counted in steps. */
export function stepPaces({ floors }: World, turnsTakeSteps: boolean): Pace[] {
  const turn = turnsTakeSteps ? 1 : 0;
  return floors.map(() => ({ cell: 1, stop: 0, turn, reversal: 2 * turn }));
}

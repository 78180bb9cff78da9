import type { World } from "../../planning/world.js";
import { mix } from "../../site/random.js";
import type { RobotSet } from "../md-pibt/reservations.js";

/** Calls that a robot hesitates for at a time, and one in how many of such spells it does. */
const SPELL_CALLS = 4;
const ONE_SPELL_IN = 4;

/**
 * Now and then keeps a robot from pushing at once, where one of the two is large. This is not in the paper.
 *
 * A robot that is pushed by a wider one cannot step aside, as it would be run over on the way. It is swept along to the
 * other's goal, sweeps the other back, and so on for ever. A pause of the pusher lets it out.
 */
export class Hesitation {
  private calls = 0;

  constructor(
    private readonly floors: World["floors"],
    private readonly seed: number,
  ) {}

  nextCall(): void {
    this.calls++;
  }

  /** Whether the robot passes over a path that collides with the safe paths of `colliding`. */
  forbids(robot: number, path: Int32Array, colliding: RobotSet): boolean {
    if (colliding.count === 0 || path[1] === path[0]) return false;
    const spell = Math.floor(this.calls / SPELL_CALLS);
    if ((mix(mix(this.seed, spell), robot) >>> 0) % ONE_SPELL_IN !== 0) return false;
    for (let i = 0; i < colliding.count; i++) if (this.floors[colliding.robots[i]].size > 1) return true;
    return this.floors[robot].size > 1;
  }
}

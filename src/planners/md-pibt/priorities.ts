import type { PlannerOptions, PlanRequest } from "../../planning/planner.js";
import { Random } from "../../site/random.js";

/** Room in a key for the tie-break. It is more than the largest fleet. */
const TIE_BREAKS = 2 ** 17;
/** Room in a key for the order among robots of the same precedence. */
const WITHIN_RANK = 2 ** 30;

/** Puts robots in the order in which they are planned. */
export class Priorities {
  /** Robot → when it took up its open goal, on the planner's clock. */
  private readonly since: Float64Array;
  private readonly openGoal: Int32Array;
  /** Robot → steps on the way to the goal that it is planned toward. */
  readonly elapsed: Int32Array;
  /** Robot → its place among equals, and back. */
  private readonly tieBreak: Int32Array;
  private readonly robotOf: Int32Array;
  private readonly keys: Float64Array;
  private readonly order: Int32Array;

  constructor(
    robots: number,
    private readonly options: Pick<PlannerOptions, "priority" | "seed">,
  ) {
    this.since = new Float64Array(robots);
    [this.openGoal, this.elapsed, this.tieBreak, this.order] = [0, 0, 0, 0].map(() => new Int32Array(robots));
    this.robotOf = new Random(options.seed, "priorities").shuffle(Int32Array.from({ length: robots }, (_, i) => i));
    for (const [place, robot] of this.robotOf.entries()) this.tieBreak[robot] = place;
    this.keys = new Float64Array(robots);
  }

  begin({ time, goalIndex, continues }: PlanRequest, goalCells: Int32Array): void {
    for (let robot = 0; robot < goalIndex.length; robot++) {
      if (goalIndex[robot] > this.openGoal[robot] || goalCells[robot] < 0) this.since[robot] = time;
      this.openGoal[robot] = goalIndex[robot];
      if (!continues) this.elapsed[robot] = time - this.since[robot];
    }
  }

  /** Counts a planned step. */
  step(robot: number, onGoal: boolean): void {
    this.elapsed[robot] = onGoal ? 0 : this.elapsed[robot] + 1;
  }

  /** The robots that can move, highest priority first. `distance` is each one's cost to its goal. */
  sort(distance: Int32Array, precedence: Int8Array, frozen: Uint8Array | undefined): Int32Array {
    const { keys, order, elapsed } = this;
    const byDistance = this.options.priority === "sd";
    let count = 0;
    for (let robot = 0; robot < keys.length; robot++) {
      if (frozen?.[robot]) continue;
      // A robot that rests on its goal has nowhere to go, and comes last.
      const urgency = byDistance ? distance[robot] || WITHIN_RANK / 2 : -elapsed[robot];
      keys[count++] = (urgency + (16 - precedence[robot]) * WITHIN_RANK) * TIE_BREAKS + this.tieBreak[robot];
    }
    (count === keys.length ? keys : keys.subarray(0, count)).sort();
    for (let place = 0; place < count; place++) order[place] = this.robotOf[keys[place] & (TIE_BREAKS - 1)];
    return count === order.length ? order : order.subarray(0, count);
  }
}

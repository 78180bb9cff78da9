import type { Costs } from "./costs.js";
import { type DistanceSearch, UNREACHED } from "./distance-search.js";

/** The most nodes of a floor whose distances are shared. With every node a goal, they then take 9 MB. */
export const SHARED_NODES = 1500;

/** On a small floor whose costs seldom change, each goal is searched from once, over all the floor, for all robots. */
export class SharedDistances {
  private costs: Costs | undefined;
  private readonly byGoal = new Map<number, Uint16Array | Uint32Array>();

  constructor(private readonly search: DistanceSearch) {}

  /** State → cost to `goal`. It must not be written to. */
  to(goal: number, costs: Costs): Uint16Array | Uint32Array {
    if (costs !== this.costs) this.byGoal.clear();
    this.costs = costs;
    let values = this.byGoal.get(goal);
    if (!values) {
      const { search } = this;
      search.run(costs, goal, goal, UNREACHED - 1);
      values = search.isWide ? new Uint32Array(search.values) : new Uint16Array(search.values);
      this.byGoal.set(goal, values);
    }
    return values;
  }
}

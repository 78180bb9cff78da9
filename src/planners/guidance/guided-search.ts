import { mix } from "../../site/random.js";
import { MdPibt } from "../md-pibt/md-pibt.js";
import type { Manoeuvres } from "./manoeuvres.js";

/** Failures after which a trial is given up. It must stay cheap, as it cannot succeed against an oncoming convoy. */
const TRIAL_FAILURES = 16;
/** Calls that a robot hesitates for at a time, and one in how many of such spells it does. */
const SPELL_CALLS = 4;
const ONE_SPELL_IN = 4;

/** MD-PIBT with two habits that the paper's lacks, courtesy and hesitation, and which keeps out of the way of manoeuvres. */
export class GuidedSearch extends MdPibt {
  /** Courtesy: each root's search begins with a trial in which no path may lose more than this against a robot's best. */
  slightCost = Infinity;
  manoeuvres: Manoeuvres | undefined = undefined;
  private inTrial = false;
  private failures = 0;
  private calls = 0;

  override plan(order: Int32Array): void {
    this.calls++;
    super.plan(order);
  }

  protected override search(root: number, deadline: number): boolean {
    // If waiting were no loss, every root would wait.
    this.inTrial = this.slightCost < this.candidates.waitPenalty;
    this.failures = 0;
    return super.search(root, deadline);
  }

  protected override findBestPath(robot: number, root: number): boolean {
    if (!this.inTrial) return super.findBestPath(robot, root);
    const found = this.failures < TRIAL_FAILURES && super.findBestPath(robot, root, this.slightCost);
    if (found || robot !== root) {
      // A trial uses up no attempts, or the robots that it failed with could no longer be pushed at all.
      this.attempts[robot]--;
      if (!found) this.failures++;
      return found;
    }
    this.inTrial = false;
    this.pathIndex[root] = 0;
    return super.findBestPath(root, root);
  }

  protected override fallsToSafePath(robot: number): boolean {
    return !this.inTrial && super.fallsToSafePath(robot);
  }

  /**
   * Hesitation: now and then a root does not push at once, if it or the other is large. A robot that is pushed by a wider
   * one cannot step aside without being run over, so each would sweep the other along for ever. A pause lets it out.
   */
  protected override accepts(robot: number, root: number): boolean {
    const { colliding, path, options } = this;
    if (this.manoeuvres?.isCrossedBy(robot, path)) return false;
    if (options.hesitate && robot === root && colliding.count > 0 && path[1] !== path[0]) {
      const isLarge = (one: number): boolean => this.safe.sizes[one] > 1;
      const pauses = (mix(mix(options.seed, Math.floor(this.calls / SPELL_CALLS)), robot) >>> 0) % ONE_SPELL_IN === 0;
      if (pauses && (isLarge(robot) || colliding.robots.subarray(0, colliding.count).some(isLarge))) return false;
    }
    return super.accepts(robot, root);
  }
}

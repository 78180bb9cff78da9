import type { PlannerOptions, SearchCounts } from "../../planning/planner.js";
import type { World } from "../../planning/world.js";
import type { Candidates } from "./candidates.js";
import { oncoming, Reservations, RobotSet } from "./reservations.js";
import { RingFinder } from "./rings.js";

/**
 * MD-PIBT (Jiang, Zhang, Veerapaneni and Li), Algorithms 2 to 5.
 *
 * The dependency graph is read off the reservations and not stored. There is an edge p → c when p's tentative path
 * collides with c's safe path. It is soft when c already held its present tentative path as p took its own, and hard
 * otherwise; so a soft edge turns hard by itself when c gives up its path.
 */
export class MdPibt {
  /** Paths that are free of collisions at all times. After `plan`, they are its answer. */
  readonly safe: Reservations;
  readonly counts: SearchCounts = { dependencies: [0], overBudget: 0 };
  private readonly tentative: Reservations;
  private readonly rings: RingFinder | undefined;
  /** Robot → when it took its tentative path, counting from 1; 0 if it has none. */
  private readonly takenAt: Int32Array;
  /** Robot → 1 if an earlier root's search settled its path in this call. */
  private readonly planned: Uint8Array;
  /** Robot → the paper's r and d. */
  protected readonly attempts: Int32Array;
  protected readonly pathIndex: Int32Array;
  /** Robot → its place in the order of priority; −1 for one that cannot move. */
  private readonly rank: Int32Array;
  /** Robot → the last root whose search it took part in. `involved` lists those of the present root. */
  private readonly rootOf: Int32Array;
  private readonly involved: RobotSet;
  /** Robots to plan, from `queueStart` on. An entry is passed over if its robot no longer needs a path. */
  private readonly queue: number[] = [];
  private queueStart = 0;
  private clock = 0;
  protected readonly path: Int32Array;
  protected readonly colliding: RobotSet;
  private readonly parents: RobotSet;
  private readonly removed: RobotSet;
  private readonly isRemoved: Uint8Array;

  constructor(
    world: World,
    protected readonly options: PlannerOptions,
    protected readonly candidates: Candidates,
    private readonly headings: Uint8Array,
  ) {
    const robots = headings.length;
    this.safe = new Reservations(world, options.window);
    this.tentative = new Reservations(world, options.window);
    this.rings = options.avoidRings ? new RingFinder(world.grid, [this.safe, this.tentative]) : undefined;
    this.takenAt = new Int32Array(robots);
    this.planned = new Uint8Array(robots);
    [this.attempts, this.pathIndex, this.rank, this.rootOf] = [0, 0, 0, 0].map(() => new Int32Array(robots));
    this.path = new Int32Array(options.window + 1);
    [this.involved, this.colliding, this.parents, this.removed] = [0, 0, 0, 0].map(() => new RobotSet(robots));
    this.isRemoved = new Uint8Array(robots);
  }

  /** Algorithm 2. Improves the safe paths of the robots in `order`, highest priority first. Others keep theirs. */
  plan(order: Int32Array): void {
    const { timeBudget } = this.options;
    const deadline = timeBudget === Infinity ? Infinity : performance.now() + timeBudget * 1000;
    this.attempts.fill(0);
    this.planned.fill(0);
    this.rootOf.fill(-1);
    this.rank.fill(-1);
    for (let place = 0; place < order.length; place++) this.rank[order[place]] = place;
    for (let place = 0; place < order.length; place++) {
      if (this.attempts[order[place]] > 0 || this.planned[order[place]] === 1) continue;
      this.candidates.trim();
      const finished = this.search(order[place], deadline);
      this.settleTentativePaths(finished);
      if (finished) continue;
      this.counts.overBudget++;
      return;
    }
  }

  /** Algorithm 3. Returns false if the deadline came first: with a high R, one root's search can take very long. */
  protected search(root: number, deadline: number): boolean {
    this.clock = 0;
    for (let robot = root; robot >= 0; robot = this.nextToPlan(root)) {
      if (deadline !== Infinity && performance.now() > deadline) {
        this.queue.length = this.queueStart = 0;
        return false;
      }
      if (this.rootOf[robot] !== root) {
        this.rootOf[robot] = root;
        this.pathIndex[robot] = 0;
        this.involved.robots[this.involved.count++] = robot;
      }
      this.attempts[robot]++;
      if (this.findBestPath(robot, root)) {
        if (this.clock === 0 && this.colliding.count === 0) return this.settleAlone(root);
        this.take(robot, this.path, 0);
        this.addDepend();
      } else if (this.findParents(robot) === 0 || this.fallsToSafePath(robot)) {
        while (this.findParents(robot) > 0) this.removeDepend(this.parents.robots[0]);
        this.take(robot, this.safe.paths, robot * this.safe.span);
      } else {
        // Another parent may still need it to move, whatever the chosen one does next.
        this.queue.push(robot);
        this.removeDepend(this.chooseParent());
      }
    }
    return true;
  }

  protected fallsToSafePath(robot: number): boolean {
    return this.attempts[robot] >= this.options.attempts;
  }

  /**
   * Algorithm 5, over the paths that score within `maxLoss` of the robot's best, or all with −1. Leaves the path in
   * `path`, and the robots whose safe paths it collides with in `colliding`.
   */
  protected findBestPath(robot: number, root: number, maxLoss = -1): boolean {
    const { path, safe, candidates, pathIndex } = this;
    const { span } = safe;
    const { offsets, sameStart } = candidates.trees[this.headings[robot]];
    const start = safe.paths[robot * span];
    const small = safe.sizes[robot] === 1;
    // In a crowd most paths fail, and one that fails at some step rules out all that begin as it does.
    let ruledOut = 0;
    for (let index = pathIndex[robot]; ; index++) {
      const candidate = candidates.at(robot, index);
      if (candidate < 0 || (maxLoss >= 0 && candidates.losesMore(robot, index, maxLoss))) return false;
      pathIndex[robot] = index + 1;
      if (candidate > 0 && candidate < 32 && ((ruledOut >> candidate) & 1) === 1) continue;
      // As in EPIBT, standing still is no last resort: a robot that is stopped in a crowd holds up all behind it.
      if (candidate === 0 && candidates.at(robot, index + 1) < 0) return false;
      const badStep = small ? this.firstBadStep(robot, root, offsets, candidate * span) : 0;
      if (badStep > 0) {
        ruledOut |= sameStart[candidate * span + badStep];
        continue;
      }
      for (let step = 0; step < span; step++) path[step] = start + offsets[candidate * span + step];
      if (!small && !this.admitsLarge(robot, root)) continue;
      if (this.accepts(robot, root)) return true;
    }
  }

  /** The last test of `path`. The paper allows rings, but real robots cannot drive one. */
  protected accepts(robot: number, _root: number): boolean {
    return !this.rings?.closesRing(robot, this.path, this.colliding);
  }

  /** Whether `path` meets no tentative path, and only safe paths that may be bumped. Fills `colliding`. */
  private admitsLarge(robot: number, root: number): boolean {
    const { path, colliding } = this;
    if (this.tentative.findColliding(robot, path, 0, colliding) > 0) return false;
    this.safe.findColliding(robot, path, 0, colliding);
    for (let i = 0, bumps = 0; i < colliding.count; i++) {
      const other = colliding.robots[i];
      if (this.takenAt[other] === 0 && !this.mayBump(other, root, ++bumps)) return false;
    }
    return true;
  }

  /** The same test for a one-cell robot and the path at `offsets[first]`. Returns the step at which it fails, or 0. */
  private firstBadStep(robot: number, root: number, offsets: Int32Array, first: number): number {
    const { colliding, takenAt } = this;
    const { span, paths, robotAt: safeAt } = this.safe;
    const tentativeAt = this.tentative.robotAt;
    const start = paths[robot * span];
    colliding.count = 0;
    for (let step = 1, from = start * span, bumps = 0; step < span; step++) {
      const to = (start + offsets[first + step]) * span;
      if (tentativeAt[to + step] >= 0) return step;
      const there = safeAt[to + step];
      if (there >= 0 && there !== robot && colliding.add(there)) {
        if (takenAt[there] === 0 && !this.mayBump(there, root, ++bumps)) return step;
      }
      if (to === from) continue;
      if (oncoming(tentativeAt, from + step, to + step) >= 0) return step;
      const swapped = oncoming(safeAt, from + step, to + step);
      if (swapped >= 0 && swapped !== robot && colliding.add(swapped)) {
        if (takenAt[swapped] === 0 && !this.mayBump(swapped, root, ++bumps)) return step;
      }
      from = to;
    }
    return 0;
  }

  /** Whether a path may bump `other`, as the last of `bumps` robots. */
  private mayBump(other: number, root: number, bumps: number): boolean {
    const { options, rank } = this;
    if (bumps > options.maxBumps || rank[other] < 0) return false;
    if (options.findMode === "pibt") return this.planned[other] === 0;
    return rank[other] >= rank[root] && this.attempts[other] < options.attempts;
  }

  /** Algorithm 4: queues the robots that the path just taken has bumped. */
  private addDepend(): void {
    const { colliding } = this;
    const { dependencies } = this.counts;
    let bumps = 0;
    for (let i = 0; i < colliding.count; i++) {
      if (this.takenAt[colliding.robots[i]] > 0) continue;
      this.queue.push(colliding.robots[i]);
      bumps++;
    }
    while (dependencies.length <= bumps) dependencies.push(0);
    dependencies[bumps]++;
  }

  /**
   * Algorithm 4: withdraws the path of `parent`, which goes on to its next, and those of all that hang on it by hard
   * edges, which start again from their best.
   */
  private removeDepend(parent: number): void {
    const { removed, isRemoved, colliding, takenAt, tentative } = this;
    removed.robots[0] = parent;
    removed.count = 1;
    isRemoved[parent] = 1;
    // Breadth first, because chains reach thousands of robots.
    for (let i = 0; i < removed.count; i++) {
      const robot = removed.robots[i];
      this.safe.findColliding(robot, tentative.paths, robot * tentative.span, colliding);
      for (let j = 0; j < colliding.count; j++) {
        const child = colliding.robots[j];
        const isSoft = takenAt[child] > 0 && takenAt[child] < takenAt[robot];
        if (isSoft || isRemoved[child] === 1) continue;
        this.pathIndex[child] = 0;
        if (takenAt[child] === 0) continue;
        isRemoved[child] = 1;
        removed.robots[removed.count++] = child;
      }
    }
    for (let i = removed.count - 1; i >= 0; i--) {
      tentative.release(removed.robots[i]);
      takenAt[removed.robots[i]] = isRemoved[removed.robots[i]] = 0;
      this.queue.push(removed.robots[i]);
    }
  }

  /** Fills `parents` for a robot without a tentative path. All its edges are hard. */
  private findParents(robot: number): number {
    return this.tentative.findColliding(robot, this.safe.paths, robot * this.safe.span, this.parents);
  }

  private chooseParent(): number {
    const { parents, options } = this;
    const measure = options.parent === "lowest-priority" ? this.rank : this.takenAt;
    const sign = options.parent === "earliest" ? -1 : 1;
    let chosen = parents.robots[0];
    for (let i = 1; i < parents.count; i++) {
      if (sign * measure[parents.robots[i]] > sign * measure[chosen]) chosen = parents.robots[i];
    }
    return chosen;
  }

  /** The next robot that needs a path: one that is bumped, or the root. −1 when there is none. */
  private nextToPlan(root: number): number {
    const { queue } = this;
    while (queue.length > this.queueStart) {
      const robot = this.dequeue();
      if (this.takenAt[robot] === 0 && (robot === root || this.findParents(robot) > 0)) return robot;
    }
    if (this.queueStart > 0) queue.length = this.queueStart = 0;
    return -1;
  }

  private dequeue(): number {
    const { queue, rank } = this;
    if (this.options.queueOrder === "fifo") return queue[this.queueStart++];
    const last = queue.length - 1;
    if (this.options.queueOrder === "priority") {
      for (let i = 0; i < last; i++) {
        if (rank[queue[i]] < rank[queue[last]]) [queue[i], queue[last]] = [queue[last], queue[i]];
      }
    }
    return queue.pop() ?? -1;
  }

  /** Most roots bump nobody, and their path need not be tentative first. */
  private settleAlone(root: number): true {
    this.safe.release(root);
    this.safe.reserve(root, this.path, 0);
    this.planned[root] = 1;
    this.counts.dependencies[0]++;
    return true;
  }

  private take(robot: number, source: Int32Array, start: number): void {
    this.tentative.reserve(robot, source, start);
    this.takenAt[robot] = ++this.clock;
  }

  /** Makes the tentative paths the safe ones, or else drops them. */
  private settleTentativePaths(keep: boolean): void {
    const { involved, takenAt, safe, tentative } = this;
    for (let i = 0; keep && i < involved.count; i++) {
      if (takenAt[involved.robots[i]] > 0) safe.release(involved.robots[i]);
    }
    for (let i = 0; i < involved.count; i++) {
      const robot = involved.robots[i];
      if (takenAt[robot] === 0) continue;
      tentative.release(robot);
      takenAt[robot] = 0;
      if (!keep) continue;
      safe.reserve(robot, tentative.paths, robot * safe.span);
      this.planned[robot] = 1;
    }
    involved.count = 0;
  }
}

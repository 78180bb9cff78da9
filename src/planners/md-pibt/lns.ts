import { hasPassed } from "../../planning/budget.js";
import type { PlannerOptions } from "../../planning/planner.js";
import type { World } from "../../planning/world.js";
import { mix } from "../../site/random.js";
import type { Manoeuvres } from "../guidance/manoeuvres.js";
import type { Candidates } from "./candidates.js";
import { oncoming, type Reservations, RobotSet } from "./reservations.js";
import { RingFinder } from "./rings.js";

/** Paths that one chain may try out before it is given up. */
const CHAIN_EFFORT = 30;
/** Robots that one path of a one-cell robot may bump. */
const BUMPS = 1;
/** The most that a chain may lose at the start of a call, to get out of a rut. It falls to 0 by the end. */
const HEAT = 1;
/** The weight of the last robot in the order of priority. The first has 1 more. */
const LEAST_WEIGHT = 0.1;
/** One in so many bumps is passed over, so that a chain does not always end alike. */
const SKIP = 5;

/**
 * Large neighbourhood search on MD-PIBT's answer. It gives one robot another path, which may bump others whatever
 * their priority, and those find paths in their turn. The chain is kept if the fleet gains. A path's loss is how much
 * worse it scores than the robot's best, and counts for more the higher the robot's priority.
 */
export class Lns {
  private readonly rings: RingFinder | undefined;
  /** Each robot's paths in its tree with their losses, least first. They lie from `first[robot]` to `end[robot]`. */
  private paths = new Uint16Array(1024);
  private losses = new Float32Array(1024);
  private readonly first: Int32Array;
  private readonly end: Int32Array;
  /** Robot → where the path that it has lies in those lists. */
  private readonly chosen: Int32Array;
  /** Robot → 1 if it may not be bumped: it cannot move, must go first, or is in the present chain. */
  private readonly isFixed: Uint8Array;
  /** The robots of the present chain, in the order in which they get their paths. */
  private readonly chain: RobotSet;
  private readonly colliding: RobotSet;
  private readonly nobody = new RobotSet(0);
  private readonly path: Int32Array;
  /** Robot → the cell that it starts on. */
  private readonly starts: Int32Array;
  private effortLeft = 0;
  private random: number;

  constructor(
    world: World,
    private readonly options: PlannerOptions,
    private readonly candidates: Candidates,
    private readonly safe: Reservations,
    private readonly headings: Uint8Array,
    private readonly manoeuvres: Pick<Manoeuvres, "isCrossedBy">,
  ) {
    const robots = headings.length;
    this.rings = options.avoidRings ? new RingFinder(world.grid, [safe, safe]) : undefined;
    this.first = new Int32Array(robots);
    this.end = new Int32Array(robots);
    this.chosen = new Int32Array(robots);
    this.starts = new Int32Array(robots);
    this.isFixed = new Uint8Array(robots);
    this.chain = new RobotSet(robots);
    this.colliding = new RobotSet(robots);
    this.path = new Int32Array(safe.span);
    this.random = mix(options.seed, 0);
  }

  /**
   * Improves the safe paths of the robots in `order`, highest priority first. The first of them is never bumped,
   * so it gets to its goal as surely as under MD-PIBT alone.
   */
  improve(order: Int32Array, deadline: number): void {
    const { chosen, isFixed } = this;
    const { lns: rounds } = this.options;
    isFixed.fill(1);
    const roots: number[] = [];
    for (let place = 0, used = 0; place < order.length; place++) {
      if (hasPassed(deadline)) return;
      const robot = order[place];
      const share = 1 - place / order.length;
      used = this.list(robot, used, LEAST_WEIGHT + share * share);
      if (chosen[robot] < 0) continue;
      roots.push(robot);
      isFixed[robot] = place === 0 ? 1 : 0;
    }
    const started = rounds === Infinity ? performance.now() : 0;
    for (let round = 0; round < rounds && roots.length > 0; round++) {
      const done = rounds === Infinity ? (performance.now() - started) / (deadline - started) : (round + 1) / rounds;
      const heat = HEAT * Math.max(0, 1 - done);
      let isAnyLosing = false;
      for (let place = 0; place < roots.length; place++) {
        if ((place & 63) === 0 && hasPassed(deadline)) return;
        const root = roots[place];
        const loses = this.losses[chosen[root]] > 0;
        isAnyLosing ||= loses;
        if (loses) this.tryChain(root, isFixed[root] === 1 ? 0 : (heat * this.draw()) / 0x10000);
      }
      if (!isAnyLosing) return;
    }
  }

  /** Lists the robot's paths from slot `from` on, and returns the next free slot. */
  private list(robot: number, from: number, weight: number): number {
    const { candidates, safe } = this;
    const { span } = safe;
    const { count, offsets } = candidates.trees[this.headings[robot]];
    if (from + count > this.paths.length) {
      const [paths, losses] = [new Uint16Array(2 * (from + count)), new Float32Array(2 * (from + count))];
      paths.set(this.paths);
      losses.set(this.losses);
      [this.paths, this.losses] = [paths, losses];
    }
    const { paths, losses } = this;
    const end = from + candidates.listLosses(robot, paths, losses, from);
    const start = safe.paths[robot * span];
    this.starts[robot] = start;
    this.first[robot] = from;
    this.end[robot] = end;
    this.chosen[robot] = -1;
    for (let slot = from; slot < end; slot++) {
      losses[slot] *= weight;
      let step = 1;
      while (step < span && start + offsets[paths[slot] * span + step] === safe.paths[robot * span + step]) step++;
      if (step === span) this.chosen[robot] = slot;
    }
    return end;
  }

  private tryChain(root: number, slack: number): void {
    const { chain, isFixed } = this;
    const wasFixed = isFixed[root];
    this.effortLeft = CHAIN_EFFORT;
    chain.count = 0;
    const regained = this.lift(root);
    if (!this.place(0, slack + regained)) this.putBack(0);
    for (let i = 0; i < chain.count; i++) isFixed[chain.robots[i]] = 0;
    isFixed[root] = wasFixed;
  }

  /** Finds paths for the chain from member `index` on, with losses of no more than `slack` together. */
  private place(index: number, slack: number): boolean {
    const { chain, colliding, safe, paths, losses, chosen } = this;
    const length = chain.count;
    if (index === length) return true;
    const robot = chain.robots[index];
    const { offsets } = this.candidates.trees[this.headings[robot]];
    const isSmall = safe.sizes[robot] === 1;
    const end = this.end[robot];
    for (let slot = this.first[robot]; slot < end && losses[slot] <= slack && this.effortLeft > 0; slot++) {
      if (slot === chosen[robot]) continue;
      if (!(isSmall ? this.admitsSmall(robot, offsets, paths[slot] * safe.span) : this.admitsLarge(robot, slot)))
        continue;
      if (colliding.count > 0 && this.draw() * SKIP < 0x10000) continue;
      this.effortLeft--;
      let left = slack - losses[slot];
      for (let i = 0; i < colliding.count; i++) left += this.lift(colliding.robots[i]);
      this.spell(robot, slot);
      if (!this.manoeuvres.isCrossedBy(robot, this.path) && !this.rings?.closesRing(robot, this.path, this.nobody)) {
        safe.reserve(robot, this.path, 0);
        if (this.place(index + 1, left)) {
          chosen[robot] = slot;
          return true;
        }
        safe.release(robot);
      }
      this.putBack(length);
    }
    return false;
  }

  /** Takes the robot's path away, and returns its loss. */
  private lift(robot: number): number {
    this.safe.release(robot);
    this.isFixed[robot] = 1;
    this.chain.robots[this.chain.count++] = robot;
    return this.losses[this.chosen[robot]];
  }

  /** Gives the chain's members from `index` on their old paths. */
  private putBack(index: number): void {
    const { chain } = this;
    while (chain.count > index) {
      const robot = chain.robots[--chain.count];
      this.spell(robot, this.chosen[robot]);
      this.safe.reserve(robot, this.path, 0);
      this.isFixed[robot] = 0;
    }
  }

  /** Writes the cells of a listed path into `path`. */
  private spell(robot: number, slot: number): void {
    const { path } = this;
    const { offsets } = this.candidates.trees[this.headings[robot]];
    const start = this.starts[robot];
    for (let step = 0, at = this.paths[slot] * path.length; step < path.length; step++)
      path[step] = start + offsets[at + step];
  }

  /** Whether all that the path collides with may be bumped. Fills `colliding`. */
  private admitsLarge(robot: number, slot: number): boolean {
    const { colliding } = this;
    this.spell(robot, slot);
    this.safe.findColliding(robot, this.path, 0, colliding);
    for (let i = 0; i < colliding.count; i++) if (this.isFixed[colliding.robots[i]] === 1) return false;
    return true;
  }

  /** The same for a one-cell robot and the path at `offsets[at]`. In a crowd most paths fail, so it stops early. */
  private admitsSmall(robot: number, offsets: Int32Array, at: number): boolean {
    const { colliding, isFixed } = this;
    const { span, robotAt } = this.safe;
    const start = this.starts[robot];
    colliding.count = 0;
    for (let step = 1, from = start * span; step < span; step++) {
      const to = (start + offsets[at + step]) * span;
      const there = robotAt[to + step];
      if (there >= 0 && (isFixed[there] === 1 || (colliding.add(there) && colliding.count > BUMPS))) return false;
      if (to === from) continue;
      const swapped = oncoming(robotAt, from + step, to + step);
      if (swapped >= 0 && (isFixed[swapped] === 1 || (colliding.add(swapped) && colliding.count > BUMPS))) return false;
      from = to;
    }
    return true;
  }

  /** A whole number below 2¹⁶. A seeded stream of the usual kind would take much of the search's time. */
  private draw(): number {
    this.random = (Math.imul(this.random, 1664525) + 1013904223) | 0;
    return this.random >>> 16;
  }
}

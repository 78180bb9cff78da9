import type { Costs } from "../../planning/costs.js";
import type { PlannerOptions } from "../../planning/planner.js";
import type { World } from "../../planning/world.js";
import { mix } from "../../site/random.js";
import type { GoalDistances } from "./goal-distances.js";
import { PathTree } from "./paths.js";

// A key packs, from the top: score, lateness (6 bits), a random tie-break (4 bits), path (14 bits).
const PATH_MASK = 2 ** 14 - 1;
const SCORE_UNIT = 2 ** 24;
const LAST_SCORE = 2 ** 28;
/**
 * In a list of losses: the moves that waiting in place costs extra, and that putting off every move does. Only the start
 * of a path is taken, so without these a fleet would for ever be about to move.
 */
const WAITING_LOSS = 2;
const LATENESS_LOSS = 1;
/** Keys that may pile up within a call before robots are ranked afresh. */
const ARENA_LIMIT = 2 ** 20;
/** Up to this many keys are sorted sooner by insertion than by a call of `sort`. */
const FEW_KEYS = 48;

/** A robot's orders to leave its goal aside for now, and make for the node where it is least in the way. */
export interface Hold {
  readonly costs: Costs;
  costOfStanding(robot: number, node: number): number;
}

/** What the ranking of candidate paths takes from outside, beside each robot's distances. */
export interface Steering {
  /** Robot → steps of the plan that must pass before it moves. The planner counts them down. */
  readonly busy: Uint8Array;
  /** What is added to the score of waiting in place; undefined where the paper's ranking holds. */
  readonly waitPenalty: number | undefined;
  /** `shut` is node → 1 where the robot may not enter. */
  of(robot: number): { readonly shut: Uint8Array | undefined };
  holdOn(robot: number): Hold | undefined;
}

/** Each robot's candidate paths, best first. A robot is ranked when first asked for, and sorted only as far as needed. */
export class Candidates {
  /** By the robot's heading. */
  readonly trees: PathTree[];
  /** Heading → the only path that moves at every step; −1 if there is none, or there are several. */
  private readonly straight: number[];
  private keys: Float64Array = new Float64Array(4096);
  /** Beside each key that is in its place, its path. */
  private sortedPaths: Uint16Array = new Uint16Array(4096);
  private used = 0;
  /** Robot → where its keys start and end in `keys`, and where the unsorted ones start. */
  private readonly first: Int32Array;
  private readonly end: Int32Array;
  private readonly unsorted: Int32Array;
  /** Path → its last node, its cost so far, and whether it has met the goal; for the robot being ranked. */
  private readonly nodes: Int32Array;
  private readonly spent: Int32Array;
  private readonly met: Uint8Array;
  private salt = 0;
  /** What is added to the score of waiting in place, away from the goal. */
  readonly waitPenalty: number;

  /** `cells` and `headings` are the fleet's state, which the caller keeps up to date. */
  constructor(
    private readonly world: World,
    private readonly options: PlannerOptions,
    private readonly distances: GoalDistances,
    private readonly steering: Steering,
    private readonly cells: Int32Array,
    private readonly headings: Uint8Array,
  ) {
    this.trees = [0, 1, 2, 3].map((heading) => new PathTree(world.grid, heading, options));
    this.straight = this.trees.map(({ lateness }) => (options.model === "rotation" ? lateness.indexOf(0) : -1));
    // Waiting comes last, as in EPIBT, unless it is the only way to turn round or the only way to give way for a step.
    const waitsLast = options.window >= (options.model === "rotation" ? 3 : 2);
    this.waitPenalty = steering.waitPenalty ?? (waitsLast ? LAST_SCORE : 0);
    [this.first, this.end, this.unsorted] = [-1, 0, 0].map((value) => new Int32Array(cells.length).fill(value));
    [this.nodes, this.spent] = [0, 0].map(() => new Int32Array(this.trees[0].count));
    this.met = new Uint8Array(this.trees[0].count);
  }

  /** Forgets every ranking, because robots have moved. */
  reset(call: number): void {
    this.salt = mix(this.options.seed, call);
    this.trim(0);
  }

  /** Frees the rankings if they have grown large. They come out the same when they are made again. */
  trim(limit = ARENA_LIMIT): void {
    if (this.used < limit) return;
    this.first.fill(-1);
    this.used = 0;
  }

  /** The robot's path of that rank in its tree, or −1 if it has no more. Ranks are asked for without gaps. */
  at(robot: number, rank: number): number {
    const slot = this.first[robot] + rank;
    return slot >= rank && slot < this.unsorted[robot] ? this.sortedPaths[slot] : this.sortNext(robot, rank);
  }

  private sortNext(robot: number, rank: number): number {
    if (this.first[robot] < 0) {
      if (rank === 0 && this.drivesStraight(robot)) return this.straight[this.headings[robot]];
      this.rank(robot);
      // The best path has been handed out already, and must now be put in its place.
      if (rank > 0) this.sortNext(robot, 0);
    }
    const { keys, sortedPaths } = this;
    const slot = this.first[robot] + rank;
    const end = this.end[robot];
    if (slot >= end) return -1;
    // A robot that cannot have its best path is in a crowd, and will ask for most of the others.
    if (rank > 0 && (rank > 3 || end - slot <= FEW_KEYS)) {
      if (end - slot > FEW_KEYS) keys.subarray(slot, end).sort();
      else sortByInsertion(keys, slot, end);
      for (let other = slot; other < end; other++) sortedPaths[other] = keys[other] & PATH_MASK;
      this.unsorted[robot] = end;
      return sortedPaths[slot];
    }
    let best = slot;
    let least = keys[slot];
    for (let other = slot + 1; other < end; other++) {
      if (keys[other] < least) {
        best = other;
        least = keys[other];
      }
    }
    keys[best] = keys[slot];
    keys[slot] = least;
    sortedPaths[slot] = least & PATH_MASK;
    this.unsorted[robot]++;
    return sortedPaths[slot];
  }

  /** Whether the path of that rank, which has been asked for, scores over `loss` worse than the robot's best. */
  losesMore(robot: number, rank: number, loss: number): boolean {
    const first = this.first[robot];
    return rank > 0 && this.keys[first + rank] - this.keys[first] > (loss + 0.5) * SCORE_UNIT;
  }

  /**
   * Writes all the robot's paths from slot `from` on, best first, with the moves by which each scores worse than the
   * best. Waiting is not put last. Returns how many there are.
   */
  listLosses(robot: number, paths: Uint16Array, losses: Float32Array, from: number): number {
    const { usualMove } = this.distances.current[robot].costs;
    const first = this.used;
    this.rank(robot, this.steering.waitPenalty ?? WAITING_LOSS * usualMove);
    const keys = this.keys.subarray(first, this.used);
    const { lateness } = this.trees[this.headings[robot]];
    const perLateness = (LATENESS_LOSS * usualMove * SCORE_UNIT) / 2 ** this.options.window;
    for (let i = 0; i < keys.length; i++) keys[i] += lateness[keys[i] & PATH_MASK] * perLateness;
    keys.sort();
    const scoreOf = (key: number): number => Math.floor(key / 2 ** 18) / (SCORE_UNIT / 2 ** 18);
    const best = scoreOf(keys[0]);
    for (let rank = 0; rank < keys.length; rank++) {
      paths[from + rank] = keys[rank] & PATH_MASK;
      losses[from + rank] = (scoreOf(keys[rank]) - best) / usualMove;
    }
    this.first[robot] = -1;
    this.used = first;
    return keys.length;
  }

  /** Most robots, most of the time, do best to drive straight on. That can be seen without scoring the other paths. */
  private drivesStraight(robot: number): boolean {
    const heading = this.headings[robot];
    if (this.straight[heading] < 0 || this.steering.busy[robot] > 0 || this.steering.of(robot).shut) return false;
    if (this.steering.holdOn(robot)) return false;
    const node = this.world.floors[robot].nodeOf[this.cells[robot]];
    return this.distances.current[robot].leadsStraight(node, heading, this.options.window);
  }

  /** Scores a path by its own cost plus the cost from its end, or by its cost up to the goal if it meets that. */
  private rank(robot: number, waitPenalty = this.waitPenalty): void {
    const { count, parent, skip, heading, step, turns, waits, lateness } = this.trees[this.headings[robot]];
    if (this.used + count > this.keys.length) {
      const [keys, paths] = [new Float64Array(2 * (this.used + count)), new Uint16Array(2 * (this.used + count))];
      keys.set(this.keys);
      paths.set(this.sortedPaths);
      [this.keys, this.sortedPaths] = [keys, paths];
    }
    const { keys, nodes, spent, met } = this;
    const { window, oneShot, model } = this.options;
    const { neighbour, nodeOf } = this.world.floors[robot];
    const table = this.distances.current[robot];
    const { goal, reachable } = table;
    const { shut } = this.steering.of(robot);
    const busy = this.steering.busy[robot];
    const hold = this.steering.holdOn(robot);
    const { move, turn, reversal, wait } = (hold ?? table).costs;
    const stopsAtGoal = this.steering.waitPenalty !== undefined;
    const turnSteps = model === "rotation" ? 1 : 0;
    const start = nodeOf[this.cells[robot]];
    let random = mix(this.salt, robot);
    let slot = this.used;
    this.first[robot] = this.unsorted[robot] = slot;
    nodes[0] = start;
    if (start === goal || !reachable || busy >= window) keys[slot++] = 0;
    else if (hold) keys[slot++] = hold.costOfStanding(robot, start) * SCORE_UNIT;
    else {
      const waiting = window * wait[start] + table.costFrom(start, heading[0], window * turnSteps);
      keys[slot++] = Math.min(LAST_SCORE, waiting + waitPenalty) * SCORE_UNIT + (lateness[0] << 18);
    }

    for (let path = busy >= window ? count : 1; path < count; ) {
      const before = parent[path];
      const from = nodes[before];
      const edge = from * 4 + heading[path];
      const node = neighbour[edge];
      if (move[edge] === 0 || step[path] <= busy || (shut !== undefined && shut[node] > shut[from])) {
        path = skip[path];
        continue;
      }
      nodes[path] = node;
      // A robot that starts on its goal meets it by staying for a step.
      const hasMet = before === 0 ? start === goal && step[path] > 1 && !oneShot : met[before] === 1;
      let score = spent[before];
      if (!hasMet) {
        score += move[edge] + waits[path] * wait[from];
        if (turns[path] > 0) score += turns[path] === 1 ? turn[from] : reversal[from];
      }
      // A robot that will dwell there has no use for moves beyond its goal, least of all at random.
      if (hasMet && stopsAtGoal) score += move[edge];
      spent[path] = score;
      met[path] = hasMet || (node === goal && !oneShot) ? 1 : 0;
      if (hold) score += hold.costOfStanding(robot, node);
      else if (!hasMet && node !== goal && reachable) {
        const spare = window - step[path];
        score += spare * wait[node] + table.costFrom(node, heading[path], spare * turnSteps);
        if (score >= LAST_SCORE) score = LAST_SCORE - 1;
      }
      random = (Math.imul(random, 1664525) + 1013904223) | 0;
      keys[slot++] = score * SCORE_UNIT + ((lateness[path] << 18) | ((random >>> 28) << 14) | path);
      path++;
    }
    this.end[robot] = this.used = slot;
  }
}

function sortByInsertion(keys: Float64Array, start: number, end: number): void {
  for (let next = start + 1; next < end; next++) {
    const key = keys[next];
    let slot = next;
    for (; slot > start && keys[slot - 1] > key; slot--) keys[slot] = keys[slot - 1];
    keys[slot] = key;
  }
}

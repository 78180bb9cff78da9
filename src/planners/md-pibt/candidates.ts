import type { PlannerOptions } from "../../planning/planner.js";
import type { World } from "../../planning/world.js";
import { mix } from "../../site/random.js";
import type { Guidance } from "../guidance/guidance.js";
import type { GoalDistances } from "./goal-distances.js";
import { PathTree } from "./paths.js";

// A key packs, from the top: score, lateness (6 bits), a random tie-break (4 bits), path (14 bits).
const PATH_MASK = 2 ** 14 - 1;
const SCORE_UNIT = 2 ** 24;
const LAST_SCORE = 2 ** 28;
/** Keys that may pile up within a call before robots are ranked afresh. */
const ARENA_LIMIT = 2 ** 20;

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
  private readonly waitPenalty: number;

  /** `cells` and `headings` are the fleet's state, which the caller keeps up to date. */
  constructor(
    private readonly world: World,
    private readonly options: PlannerOptions,
    private readonly distances: GoalDistances,
    private readonly guidance: Guidance,
    private readonly cells: Int32Array,
    private readonly headings: Uint8Array,
  ) {
    this.trees = [0, 1, 2, 3].map((heading) => new PathTree(world.grid, heading, options));
    this.straight = this.trees.map(({ lateness }) => (options.model === "rotation" ? lateness.indexOf(0) : -1));
    // Waiting comes last, as in EPIBT, unless it is the only way to turn round or the only way to give way for a step.
    const waitsLast = options.window >= (options.model === "rotation" ? 3 : 2);
    this.waitPenalty = guidance.waitPenalty ?? (waitsLast ? LAST_SCORE : 0);
    this.first = new Int32Array(cells.length).fill(-1);
    this.end = new Int32Array(cells.length);
    this.unsorted = new Int32Array(cells.length);
    this.nodes = new Int32Array(this.trees[0].count);
    this.spent = new Int32Array(this.trees[0].count);
    this.met = new Uint8Array(this.trees[0].count);
  }

  /** Forgets every ranking, because robots have moved. */
  reset(call: number): void {
    this.salt = mix(this.options.seed, call);
    this.first.fill(-1);
    this.used = 0;
  }

  /** Frees the rankings if they have grown large. They come out the same when they are made again. */
  trim(): void {
    if (this.used < ARENA_LIMIT) return;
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
    if (rank > 3 && end - slot > 48) {
      keys.subarray(slot, end).sort();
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

  /** Whether the path of that rank, which has been asked for, is a costly detour beside the robot's best. */
  isCostly(robot: number, rank: number): boolean {
    const first = this.first[robot];
    return rank > 0 && this.keys[first + rank] - this.keys[first] > (this.guidance.slightCost + 0.5) * SCORE_UNIT;
  }

  /** Whether the root's search should first be tried without costly detours. */
  get courteous(): boolean {
    // If waiting were no detour, every root would wait.
    return this.guidance.slightCost < this.waitPenalty;
  }

  /** Most robots, most of the time, do best to drive straight on. That can be seen without scoring the other paths. */
  private drivesStraight(robot: number): boolean {
    const heading = this.headings[robot];
    const { shut, signals, floor } = this.guidance.of(robot);
    if (this.straight[heading] < 0 || this.guidance.busy[robot] > 0 || shut || signals?.isQueued(robot)) return false;
    return this.distances.current[robot].leadsStraight(floor.nodeOf[this.cells[robot]], heading, this.options.window);
  }

  /** Scores a path by its own cost plus the cost from its end, or by its cost up to the goal if it meets that. */
  private rank(robot: number): void {
    const { count, parent, skip, heading, step, turns, waits, lateness } = this.trees[this.headings[robot]];
    if (this.used + count > this.keys.length) {
      const grown = new Float64Array(2 * (this.used + count));
      grown.set(this.keys);
      this.keys = grown;
      const paths = new Uint16Array(grown.length);
      paths.set(this.sortedPaths);
      this.sortedPaths = paths;
    }
    const { keys, nodes, spent, met } = this;
    const { window, oneShot, model } = this.options;
    const { neighbour, nodeOf } = this.world.floors[robot];
    const table = this.distances.current[robot];
    const { goal, reachable } = table;
    const { shut, signals, fixed } = this.guidance.of(robot);
    const busy = this.guidance.busy[robot];
    const queues = signals?.isQueued(robot) ? signals : undefined;
    // A robot that gives way must not be put off by the cost of the jam that it stands in.
    const { move, turn, reversal, wait } = queues ? fixed : table.costs;
    const stopsAtGoal = this.guidance.waitPenalty !== undefined;
    const turnSteps = model === "rotation" ? 1 : 0;
    const start = nodeOf[this.cells[robot]];
    let random = mix(this.salt, robot);
    let slot = this.used;
    this.first[robot] = this.unsorted[robot] = slot;
    nodes[0] = start;
    if (start === goal || !reachable || busy >= window) keys[slot++] = 0;
    else if (queues) keys[slot++] = queues.discomfort(robot, start) * SCORE_UNIT;
    else {
      const waiting = window * wait[start] + table.costFrom(start, heading[0], window * turnSteps);
      keys[slot++] = Math.min(LAST_SCORE, waiting + this.waitPenalty) * SCORE_UNIT + (lateness[0] << 18);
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
      if (queues) score += queues.discomfort(robot, node);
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

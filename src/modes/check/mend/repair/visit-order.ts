import type { Footprint } from "../../../../../adg/graph/footprint.js";
import { cellStep } from "../../../../../adg/graph/lattice.js";
import type { TemporalPlanGraph } from "../../../../../adg/graph/temporal-plan-graph.js";

/** A change of order is not tried if it would hold up more moves than this, which keeps the cost of each try small. */
const MOST_HELD_UP = 2000;

/** Two moves into one cell, which come one after the other there: `first` at `place` in the queues, and `second` next. */
interface Meeting {
  readonly first: number;
  readonly second: number;
  readonly place: number;
}

/** The order in which a plan's moves enter each cell. It can open a ring by changing that order, which adds no move. */
export class VisitOrder {
  /** The moves that enter each cell, laid out as the plan graph's `visits`. */
  readonly queues: Int32Array;
  /** Move → its robot, and the cell where it starts. */
  readonly robotOf: Int32Array;
  readonly origin: Int32Array;
  /** Move → a number that is never less than that of a move which it waits for. At first it is the move's step. */
  readonly rank: Int32Array;

  constructor(
    private readonly graph: TemporalPlanGraph,
    private readonly footprints: readonly Footprint[],
  ) {
    this.queues = graph.visits.slice();
    this.robotOf = new Int32Array(graph.moveCount);
    this.origin = new Int32Array(graph.moveCount);
    this.rank = new Int32Array(graph.moveCount);
    for (let robot = 0, move = 0; robot < footprints.length; robot++) {
      for (let cell = graph.plan.cells[robot]; move < graph.firstMove[robot + 1]; move++) {
        this.robotOf[move] = robot;
        this.origin[move] = cell;
        this.rank[move] = graph.stepOf(move);
        cell = this.target(move);
      }
    }
  }

  /**
   * Opens a ring, if it can, by having one robot wait outside it until the robot behind has passed. Each of `robots`
   * follows the next at `step`.
   */
  openRing(robots: readonly number[], step: number): void {
    const { graph } = this;
    const moves = robots.map((robot) =>
      firstWhere(graph.firstMove[robot], graph.firstMove[robot + 1], (move) => graph.stepOf(move) >= step),
    );
    const pairs = moves.map((follower, i) => ({ follower, leader: moves[(i + 1) % moves.length] }));
    // Opening an earlier ring may have opened this one too.
    if (!pairs.every(({ follower, leader }) => this.waitingFor(leader).includes(follower))) return;
    for (const { follower, leader } of pairs) {
      const meetings = this.sharedRun(leader, follower);
      if (meetings && this.exchange(meetings)) return;
    }
  }

  private target(move: number): number {
    return this.origin[move] + cellStep(this.graph.grid, this.graph.headingOf(move));
  }

  /** The place in the queues of the visit that comes next once `move` has left the cell. It may be past the cell's last. */
  private placeAfter(move: number, cell: number): number {
    const { queues, rank, robotOf } = this;
    const end = this.graph.firstVisit[cell + 1];
    let place = firstWhere(this.graph.firstVisit[cell], end, (at) => rank[queues[at]] >= rank[move]);
    for (let at = place; at < end && rank[queues[at]] === rank[move]; at++) {
      if (robotOf[queues[at]] === robotOf[move] && queues[at] < move) place = at + 1;
    }
    return place;
  }

  /** The moves that come next into the cells that `move` leaves, and `skipped` further down a queue. */
  private waitingFor(move: number, skipped = 0): number[] {
    const waiting: number[] = [];
    for (const offset of this.footprints[this.robotOf[move]].trailing[this.graph.headingOf(move)]) {
      const cell = this.origin[move] + offset;
      const place = this.placeAfter(move, cell) + skipped;
      if (place < this.graph.firstVisit[cell + 1]) waiting.push(this.queues[place]);
    }
    return waiting;
  }

  /**
   * The cells around that of `follower` which both robots drive through. One cannot overtake the other there, so their
   * order must change on all or none. Undefined if it cannot: one starts or ends there, or a third comes between them.
   */
  private sharedRun(leader: number, follower: number): Meeting[] | undefined {
    const { robotOf, origin, queues } = this;
    const [ahead, behind] = [robotOf[leader], robotOf[follower]];
    if (this.footprints[ahead].size > 1 || this.footprints[behind].size > 1) return undefined;
    const meetings = new Map<number, Meeting>();
    const open = [[leader - 1, follower]];
    for (const [first, second] of open) {
      if (meetings.get(first)?.second === second) continue;
      if (robotOf[first] !== ahead || robotOf[first + 1] !== ahead) return undefined;
      if (robotOf[second] !== behind || robotOf[second + 1] !== behind) return undefined;
      const cell = this.target(first);
      const place = this.placeAfter(first + 1, cell) - 1;
      if (place + 1 === this.graph.firstVisit[cell + 1] || queues[place + 1] !== second) return undefined;
      meetings.set(first, { first, second, place });
      const cellAt = (move: number, side: number): number => (side < 0 ? origin[move] : this.target(move + 1));
      for (const one of [-1, 1]) {
        for (const other of [-1, 1]) {
          if (cellAt(first, one) === cellAt(second, other)) open.push([first + one, second + other]);
        }
      }
    }
    return [...meetings.values()];
  }

  /** Lets the second robot go first at each meeting, unless it would then wait for itself. Returns whether it did. */
  private exchange(meetings: readonly Meeting[]): boolean {
    const { queues, rank, robotOf } = this;
    const passed = meetings.reduce((last, { second }) => Math.max(last, second + 1), 0);
    const yielding = new Set(meetings.map(({ first }) => first));
    // All that waits for the robot which now yields must come after `passed`. What has a higher rank does so already.
    const heldUp = new Set(yielding);
    for (const move of heldUp) {
      if (heldUp.size > MOST_HELD_UP || (robotOf[move] === robotOf[passed] && move <= passed)) return false;
      const waiting = this.waitingFor(move, yielding.has(move - 1) ? 1 : 0);
      // The robot that now goes first takes over the other's wait for this move.
      if (waiting.some((next) => yielding.has(next))) return false;
      if (robotOf[move + 1] === robotOf[move]) waiting.push(move + 1);
      for (const next of waiting) if (rank[next] <= rank[passed]) heldUp.add(next);
    }
    for (const move of heldUp) rank[move] = Math.max(rank[move], rank[passed]);
    for (const { first, second, place } of meetings) queues.set([second, first], place);
    return true;
  }
}

/** The first number from `low` up to `high` that passes the test, or `high`. All after one that passes must pass too. */
function firstWhere(low: number, high: number, passes: (index: number) => boolean): number {
  while (low < high) {
    const middle = (low + high) >> 1;
    if (passes(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

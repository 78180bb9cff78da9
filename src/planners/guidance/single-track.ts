import type { FleetState } from "../../planning/distance-table.js";
import type { Cuts } from "../../site/cuts.js";
import type { Floor } from "../../site/floor.js";

/** Branching single track of fewer cells than this clears itself, once those inside go first. */
const LEAST_NETWORK = 16;
/** How far a robot outside looks for single track, and how far one claims it. */
const SIGHT = 6;
const LONGEST_CLAIM = 200;
/** Moves by which a robot must be ahead of an oncoming one, to make for a passing place between them. */
const HEAD_START = 3;
/** Nodes searched for a passing place. */
const LONGEST_SEARCH = 400;
/** Cell times after one robot has been put first before another can be. Robots need them to turn round and move. */
const SETTLING_TIME = 30;

interface Route {
  readonly robot: number;
  readonly start: number;
  /** As node × 4 + heading. */
  readonly moves: readonly number[];
}

/**
 * Dispatches robots on branching one-lane track, as in a maze, where they can pass only by one of them waiting in a side
 * branch. The robot that has waited longest claims its route. A later one whose route runs against a claim makes for the
 * nearest passing place: a cell that no one has claimed. If it is shut in with none, it goes first, and the other backs out.
 */
export class SingleTrack {
  /** Node → 1 if it is on such track. */
  readonly covers: Uint8Array;
  /** Robot → for each node on the way to its passing place, the moves left. Only robots that give way have an entry. */
  readonly passingPlaces = new Map<number, Map<number, number>>();
  private readonly exists: boolean;
  /** Robot → the goal that it was last seen with, and its place in the order: lower goes first. */
  private readonly goal = new Map<number, number>();
  private readonly place = new Map<number, number>();
  /** Node × 4 + heading → the robot that has claimed that move, and how many moves away it is. */
  private readonly claims = new Map<number, { robot: number; away: number }>();
  /** Nodes on a claimed route, and those of them where a robot is to wait. */
  private readonly claimed = new Set<number>();
  private readonly parking = new Set<number>();
  private settledUntil = 0;

  constructor(
    private readonly floor: Floor,
    private readonly robots: readonly number[],
    private readonly cellTime: number,
    cuts: Cuts,
  ) {
    this.covers = branchingTrack(floor, (node) => cuts.onBridge[node] === 1 && floor.roomy[node] === 0);
    this.exists = this.covers.includes(1);
  }

  update(time: number, fleet: FleetState): void {
    if (!this.exists) return;
    const { place } = this;
    for (const robot of this.robots) {
      if (this.goal.get(robot) !== fleet.tables[robot].goal) place.set(robot, time);
      this.goal.set(robot, fleet.tables[robot].goal);
    }
    for (const collection of [this.passingPlaces, this.claims, this.claimed, this.parking]) collection.clear();
    const routes = new Map<number, Route>();
    for (const robot of this.robots.toSorted((a, b) => (place.get(a) ?? 0) - (place.get(b) ?? 0))) {
      const start = this.floor.nodeOf[fleet.cells[robot]];
      const moves = this.movesOf(robot, start, fleet);
      if (moves.length > 0 || this.covers[start] === 1) routes.set(start, { robot, start, moves });
    }
    for (const route of routes.values()) {
      // Whoever stands in a robot's way is dispatched next, the oncoming ones first, before others take the passing places.
      const pending = [route];
      for (let next = pending.shift(); next; next = pending.shift()) {
        if (!routes.delete(next.start)) continue;
        const claimed = this.dispatch(next, time);
        const inTheWay = claimed.flatMap((edge) => routes.get(this.floor.neighbour[edge]) ?? []).reverse();
        pending.unshift(...inTheWay.filter(({ moves }) => this.isOpposed(moves)));
        pending.push(...inTheWay);
      }
    }
  }

  /** Claims the robot's route or the way to a passing place, and returns those moves. */
  private dispatch({ robot, start, moves }: Route, time: number): readonly number[] {
    if (!this.isOpposed(moves)) return this.claim(robot, start, moves);
    const way = this.findPassingPlace(start, HEAD_START) ?? this.findPassingPlace(start, 0);
    if (way) return this.giveWay(robot, start, way);
    if (time >= this.settledUntil) {
      this.place.set(robot, [...this.place.values()].reduce((a, b) => Math.min(a, b)) - 1);
      this.settledUntil = time + SETTLING_TIME * this.cellTime;
    }
    return [];
  }

  /** The robot's moves, as node × 4 + heading, until it has left the track; none if it is neither on nor near it. */
  private movesOf(robot: number, start: number, { headings, tables }: FleetState): number[] {
    const route: number[] = [];
    let onTrack = this.covers[start] === 1 ? 1 : 0;
    let [node, heading] = [start, headings[robot]];
    while (route.length < Math.min(LONGEST_CLAIM, onTrack + SIGHT)) {
      heading = tables[robot].bestHeading(node, heading);
      if (heading < 0) break;
      route.push(node * 4 + heading);
      node = this.floor.neighbour[node * 4 + heading];
      if (this.covers[node] === 1) onTrack = route.length;
    }
    return route.slice(0, onTrack === 0 ? 0 : onTrack + 2);
  }

  private isOpposed(moves: readonly number[]): boolean {
    const { neighbour } = this.floor;
    const isTrack = (edge: number): boolean => this.covers[edge >> 2] === 1 || this.covers[neighbour[edge]] === 1;
    return moves.some((edge) => (this.oncoming(edge) || this.parking.has(neighbour[edge])) && isTrack(edge));
  }

  private oncoming(edge: number): { robot: number; away: number } | undefined {
    return this.claims.get(this.floor.neighbour[edge] * 4 + ((edge & 3) ^ 2));
  }

  private claim(robot: number, start: number, moves: readonly number[]): readonly number[] {
    this.claimed.add(start);
    moves.forEach((edge, away) => {
      if (away < (this.claims.get(edge)?.away ?? Infinity)) this.claims.set(edge, { robot, away });
      this.claimed.add(this.floor.neighbour[edge]);
    });
    return moves;
  }

  /** The moves to the nearest unclaimed node, going against a claim only with `headStart` moves in hand. */
  private findPassingPlace(start: number, headStart: number): number[] | undefined {
    const ways = new Map<number, number[]>([[start, []]]);
    for (const [node, way] of ways) {
      if (!this.claimed.has(node)) return way;
      for (let edge = node * 4; edge < node * 4 + 4 && ways.size < LONGEST_SEARCH; edge++) {
        const next = this.floor.neighbour[edge];
        if (next < 0 || ways.has(next)) continue;
        const away = this.oncoming(edge)?.away ?? Infinity;
        if (away > (headStart > 0 ? way.length + headStart : 0)) ways.set(next, [...way, edge]);
      }
    }
    return undefined;
  }

  private giveWay(robot: number, start: number, way: readonly number[]): readonly number[] {
    const nodes = [start, ...way.map((edge) => this.floor.neighbour[edge])];
    this.parking.add(nodes[way.length]);
    this.passingPlaces.set(robot, new Map(nodes.map((node, moves) => [node, way.length - moves])));
    return this.claim(robot, start, way);
  }
}

/** Marks the connected stretches of `isTrack` nodes that are large and have a junction. */
function branchingTrack({ nodeCount, neighbour }: Floor, isTrack: (node: number) => boolean): Uint8Array {
  const covers = new Uint8Array(nodeCount);
  const seen = new Uint8Array(nodeCount);
  for (let start = 0; start < nodeCount; start++) {
    if (seen[start] || !isTrack(start)) continue;
    const stretch = [start];
    let branches = false;
    seen[start] = 1;
    for (const node of stretch) {
      const around = neighbour.subarray(node * 4, node * 4 + 4).filter((next) => next >= 0 && isTrack(next));
      branches ||= around.length > 2;
      for (const next of around) if (seen[next]++ === 0) stretch.push(next);
    }
    if (branches && stretch.length >= LEAST_NETWORK) for (const node of stretch) covers[node] = 1;
  }
  return covers;
}

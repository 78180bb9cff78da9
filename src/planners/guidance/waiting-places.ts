import FlatQueue from "flatqueue";
import type { FleetState } from "../../planning/distance-table.js";
import type { World } from "../../planning/world.js";
import type { Hold } from "../md-pibt/candidates.js";
import type { FloorGuidance } from "./floor-guidance.js";

// What a waiting robot would drive, in moves, to be spared each of these.
const ON_A_ROUTE = 6;
const IN_A_LANE = 40;
const BESIDE_ANOTHER = 2;
/** The share of the past traffic that still counts after each look. */
const TRAFFIC_KEPT = 0.8;
/** Moves that each move toward its place is worth to a robot, so that it does not shun a turn. */
const PULL = 20;

/** Finds each robot that is held back a place near by, where it is least in the way. */
export class WaitingPlaces {
  private holds = new Map<number, Hold>();
  /** Cell → the routes that cover it. */
  private readonly traffic: Float32Array;

  constructor(
    private readonly world: World,
    private readonly guidance: readonly FloorGuidance[],
  ) {
    this.traffic = new Float32Array(world.grid.kinds.length);
  }

  has(robot: number): boolean {
    return this.holds.size > 0 && this.holds.has(robot);
  }

  holdOn(robot: number): Hold | undefined {
    return this.holds.size > 0 ? this.holds.get(robot) : undefined;
  }

  release(robot: number): void {
    this.holds.delete(robot);
  }

  /** `routes` are the corners that each robot with a goal has yet to pass. */
  assign(held: readonly number[], routes: readonly [number, number[]][], { cells }: FleetState): void {
    const { floors } = this.world;
    const { traffic } = this;
    const before = this.holds;
    this.holds = new Map();
    if (held.length === 0) return;
    const isHeld = new Set(held);
    for (let cell = 0; cell < traffic.length; cell++) traffic[cell] *= TRAFFIC_KEPT;
    for (const [robot, route] of routes) {
      if (isHeld.has(robot)) continue;
      for (const corner of route)
        for (const offset of floors[robot].footprint.cells) traffic[corner + offset] += 1 - TRAFFIC_KEPT;
    }
    const taken = new Set<number>();
    // Those that are already waiting choose first, and so keep their places.
    for (const robot of held.toSorted((a, b) => +before.has(b) - +before.has(a))) {
      const way = this.wayToPlace(robot, floors[robot].nodeOf[cells[robot]], taken);
      if (!way) continue;
      for (const offset of floors[robot].footprint.cells) taken.add(floors[robot].cellOf[way[0]] + offset);
      const costs = this.guidance[robot].fixed;
      const costOfStanding = (_: number, node: number): number =>
        (way.includes(node) ? way.indexOf(node) : way.length) * PULL * costs.usualMove;
      this.holds.set(robot, { costs, costOfStanding });
    }
  }

  /** The nodes from the best place back to `start`; undefined if the robot would do less harm by driving on. */
  private wayToPlace(robot: number, start: number, taken: ReadonlySet<number>): number[] | undefined {
    const { floor, shape, fixed } = this.guidance[robot];
    const { neighbour, cellOf, roomy } = shape;
    const { footprint } = floor;
    const harmOf = (node: number): number => {
      let harm = roomy[node] === 1 ? 0 : IN_A_LANE;
      for (const offset of footprint.cells)
        harm += taken.has(cellOf[node] + offset) ? Infinity : ON_A_ROUTE * this.traffic[cellOf[node] + offset];
      for (const next of neighbour.subarray(node * 4, node * 4 + 4)) {
        if (next < 0) continue;
        harm += (ON_A_ROUTE / 4) * this.traffic[cellOf[next]];
        if (taken.has(cellOf[next])) harm += BESIDE_ANOTHER;
      }
      return harm;
    };
    const cameFrom = new Map<number, number>();
    const open = new FlatQueue<[node: number, from: number]>();
    let [best, least] = [-1, IN_A_LANE];
    open.push([start, -1], 0);
    for (let moves = 0; moves < least; moves = open.peekValue() ?? Infinity) {
      const [node, from] = open.pop() ?? [start, -1];
      if (cameFrom.has(node)) continue;
      cameFrom.set(node, from);
      const total = moves + harmOf(node);
      if (total < least) [best, least] = [node, total];
      for (let edge = node * 4; edge < node * 4 + 4; edge++) {
        const next = neighbour[edge];
        if (fixed.move[edge] === 0 || next < 0 || cameFrom.has(next)) continue;
        // Through a door or into an aisle, a robot would only join the queue by another way.
        if (roomy[next] < roomy[node]) continue;
        open.push([next, node], moves + fixed.move[edge] / fixed.usualMove);
      }
    }
    const way: number[] = [];
    for (let node = best; node >= 0; node = cameFrom.get(node) ?? -1) way.push(node);
    return best < 0 ? undefined : way;
  }
}

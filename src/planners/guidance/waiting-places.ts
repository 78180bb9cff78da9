import FlatQueue from "flatqueue";
import type { Costs } from "../../planning/costs.js";
import type { FleetState } from "../../planning/distance-table.js";
import type { FloorGuidance } from "./floor-guidance.js";
import { coveredOn, routeOf } from "./routes.js";
import type { Trips } from "./trips.js";

/** Cell times between two looks at the traffic. */
export const LOOK_INTERVAL = 8;
/** The moves of each route that count as traffic, and the share of it that still counts at the next look. */
const TRAFFIC_REACH = 12;
const TRAFFIC_KEPT = 0.5;
/** Moves that a waiting robot would drive to be off one robot's route, and to be out of a lane. */
const ON_A_ROUTE = 2;
const IN_A_LANE = 20;
/** Moves that each move toward its place is worth to a robot, so that it does not shun a turn. */
const PULL = 7;

/** Where a robot waits, and its way there. */
export class WaitingPlace {
  /** `way` has the nodes from the place back to where the robot stood. */
  constructor(
    private readonly guidance: FloorGuidance,
    readonly way: readonly number[],
  ) {}

  /** Without congestion: a robot that gives way must not be put off by the jam that it stands in. */
  get costs(): Costs {
    return this.guidance.fixed;
  }

  costOfStanding(_robot: number, node: number): number {
    const moves = this.way.indexOf(node);
    return (moves < 0 ? this.way.length : moves) * PULL * this.costs.usualMove;
  }
}

/** Finds each robot that must wait, for whatever reason, a place near by where it is least in the way. */
export class WaitingPlaces {
  private readonly places: (WaitingPlace | undefined)[];
  private waiting: number[] = [];
  /** Cell → the routes that cover it, or have done of late; and 1 if it is some robot's place. */
  private readonly traffic: Float32Array;
  private readonly taken: Uint8Array;
  private lookedAt = -Infinity;

  /** `guidance` is by robot. */
  constructor(
    private readonly guidance: readonly FloorGuidance[],
    private readonly trips: Trips,
  ) {
    this.places = guidance.map(() => undefined);
    this.traffic = new Float32Array(guidance[0].floor.grid.kinds.length);
    this.taken = new Uint8Array(this.traffic.length);
  }

  has(robot: number): boolean {
    return this.places[robot] !== undefined;
  }

  of(robot: number): WaitingPlace | undefined {
    return this.places[robot];
  }

  update(time: number, robots: ReadonlySet<number>, fleet: FleetState): void {
    const { places } = this;
    if (robots.size === 0 && this.waiting.length === 0) return;
    const looks = (time - this.lookedAt) / (LOOK_INTERVAL * this.guidance[0].cellTime);
    if (looks >= 1) {
      this.lookedAt = time;
      this.followTraffic(robots, fleet, looks);
    }
    // Those that are already waiting choose first, and so keep their places.
    const before = this.waiting;
    this.waiting = [...new Set([...before.filter((robot) => robots.has(robot)), ...robots])];
    for (const robot of before) {
      if (looks < 1 && robots.has(robot)) continue;
      this.mark(robot, 0);
      places[robot] = undefined;
    }
    for (const robot of this.waiting) {
      if (places[robot]) continue;
      places[robot] = new WaitingPlace(this.guidance[robot], this.wayToPlace(robot, fleet.cells[robot]));
      this.mark(robot, 1);
    }
  }

  private mark(robot: number, isTaken: number): void {
    const { cellOf, footprint } = this.guidance[robot].floor;
    const node = this.places[robot]?.way[0];
    if (node !== undefined) for (const offset of footprint.cells) this.taken[cellOf[node] + offset] = isTaken;
  }

  private followTraffic(waiting: ReadonlySet<number>, fleet: FleetState, looks: number): void {
    const { traffic } = this;
    const present = new Uint8Array(traffic.length);
    for (const robot of this.trips.travelling()) {
      if (waiting.has(robot)) continue;
      const { floor } = this.guidance[robot];
      for (const cell of coveredOn(floor, routeOf(floor, robot, fleet, TRAFFIC_REACH))) present[cell]++;
    }
    const kept = Math.max(0, 1 - looks * (1 - TRAFFIC_KEPT));
    for (let cell = 0; cell < traffic.length; cell++) traffic[cell] = Math.max(present[cell], traffic[cell] * kept);
  }

  /** The nodes from the best place back to `cell`. */
  private wayToPlace(robot: number, cell: number): number[] {
    const { floor, shape, fixed } = this.guidance[robot];
    const { neighbour, roomy } = shape;
    const start = floor.nodeOf[cell];
    let [best, least] = [start, this.harmOf(robot, start)];
    if (least <= 1) return [start];
    const cameFrom = new Map<number, number>();
    const open = new FlatQueue<[node: number, from: number]>();
    open.push([start, -1], 0);
    for (let moves = 0; moves < Math.min(least, IN_A_LANE); moves = open.peekValue() ?? Infinity) {
      const [node, from] = open.pop() ?? [start, -1];
      if (cameFrom.has(node)) continue;
      cameFrom.set(node, from);
      const total = moves + this.harmOf(robot, node);
      if (total < least) [best, least] = [node, total];
      for (let edge = node * 4; edge < node * 4 + 4; edge++) {
        const next = neighbour[edge];
        // Through a door or into an aisle, a robot would only join the queue by another way.
        if (fixed.move[edge] === 0 || next < 0 || cameFrom.has(next) || roomy[next] < roomy[node]) continue;
        open.push([next, node], moves + fixed.move[edge] / fixed.usualMove);
      }
    }
    const way: number[] = [];
    for (let node = best; node >= 0; node = cameFrom.get(node) ?? -1) way.push(node);
    return way;
  }

  /** How much a robot that stood on `node` would be in the way, in moves. */
  private harmOf(robot: number, node: number): number {
    const { traffic, taken } = this;
    const { floor, shape } = this.guidance[robot];
    const { neighbour, cellOf, roomy } = shape;
    let routes = 0;
    for (const offset of floor.footprint.cells)
      routes += taken[cellOf[node] + offset] ? Infinity : traffic[cellOf[node] + offset];
    // Robots swerve beside a route, and two that wait side by side begin a wall.
    for (let edge = node * 4; edge < node * 4 + 4; edge++) {
      if (neighbour[edge] >= 0) routes += (traffic[cellOf[neighbour[edge]]] + taken[cellOf[neighbour[edge]]]) / 4;
    }
    return ON_A_ROUTE * routes + (roomy[node] === 1 ? 0 : IN_A_LANE);
  }
}

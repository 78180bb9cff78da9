import type { FleetState } from "../../planning/distance-table.js";
import type { PlanRequest } from "../../planning/planner.js";
import type { World } from "../../planning/world.js";
import { routeOf } from "./routes.js";
import type { Trips } from "./trips.js";
import type { WaitingPlaces } from "./waiting-places.js";

// Times are in cell times.
const LOOK_INTERVAL = 8;
/** The standing robots that may be within QUEUE_REACH moves of a cell on their routes, before it counts as saturated. */
const QUEUE = 7;
const QUEUE_REACH = 10;
/** What each robot more or fewer in that queue adds to the cell's headway, or takes off it, at each look. */
const GAIN = 0.1;
/** The longest that a robot should expect to queue. With more before it, it waits aside. */
const LONGEST_QUEUE = 40;
/** Bookings are summed by distance, in bands that widen with it. */
const BANDS = 16;
const bandOf = (moves: number): number => Math.min(BANDS - 1, Math.floor(Math.sqrt(moves / 2)));

/**
 * Holds robots back from whatever is saturated. Oldest first, each robot books the time that it will take up on its goal, and
 * on each cell of its route that has a queue. One that would arrive long before the earlier bookings are served waits aside.
 *
 * A cell's headway, the time booked for each robot, is learnt: it grows while the queue there is long, and shrinks while it
 * is short. So no door, neck or crossing has to be recognised by its shape.
 */
export class Metering {
  /** Cell → its headway, and the robots that stand in its queue. */
  private readonly headway: Float32Array;
  private readonly queue: Uint16Array;
  /** The cells that have a headway. */
  private readonly saturated = new Set<number>();
  /** Robot → its position at the last look. */
  private readonly positions: Int32Array;
  private lookedAt = 0;

  /** `serviceOf` gives the time that a robot will spend on its goal. */
  constructor(
    private readonly world: World,
    private readonly trips: Trips,
    private readonly places: WaitingPlaces,
    private readonly cellTime: number,
    private readonly serviceOf: (robot: number, stop: number) => number,
  ) {
    this.headway = new Float32Array(world.grid.kinds.length);
    this.queue = new Uint16Array(world.grid.kinds.length);
    this.positions = world.starts.slice();
  }

  update(request: PlanRequest, fleet: FleetState): void {
    if (request.time - this.lookedAt < LOOK_INTERVAL * this.cellTime) return;
    this.lookedAt = request.time;
    const travelling = this.trips.travelling();
    this.learn(travelling, request, fleet);
    const routes = new Map<number, number[]>();
    const cellsAhead = (robot: number): number[] => {
      const cells = routes.get(robot) ?? this.cellsAhead(robot, fleet);
      routes.set(robot, cells);
      return cells;
    };
    const held = this.book(travelling, cellsAhead);
    this.places.assign(held, held.length > 0 ? travelling.map((robot) => [robot, cellsAhead(robot)]) : [], fleet);
  }

  private learn(travelling: readonly number[], { positions }: PlanRequest, fleet: FleetState): void {
    const { headway, queue, saturated } = this;
    const { width } = this.world.grid;
    queue.fill(0);
    for (const robot of travelling) {
      const [now, before] = [positions[robot], this.positions[robot]];
      const moved =
        Math.abs((now % width) - (before % width)) + Math.abs(Math.floor(now / width) - Math.floor(before / width));
      if (moved > LOOK_INTERVAL / 4 || this.places.has(robot) || this.trips.of(robot).isServing) continue;
      for (const cell of this.cellsAhead(robot, fleet, QUEUE_REACH)) if (++queue[cell] > QUEUE) saturated.add(cell);
    }
    this.positions.set(positions);
    for (const cell of saturated) {
      headway[cell] = Math.max(0, Math.min(LONGEST_QUEUE, headway[cell] + GAIN * (queue[cell] - QUEUE)));
      if (headway[cell] === 0) saturated.delete(cell);
    }
  }

  /** Returns the robots that must wait. */
  private book(oldestFirst: readonly number[], cellsAhead: (robot: number) => number[]): number[] {
    const { headway, trips } = this;
    const { floors } = this.world;
    /** Cell → for each band, the time booked by robots in it or nearer. */
    const bookings = new Map<number, Float32Array>();
    const isFull = (cell: number, moves: number): boolean =>
      (bookings.get(cell)?.[Math.min(BANDS - 1, bandOf(moves) + 1)] ?? 0) > moves + LONGEST_QUEUE;
    const enter = (cell: number, moves: number, time: number): void => {
      const booked = bookings.get(cell) ?? new Float32Array(BANDS);
      bookings.set(cell, booked);
      for (let band = bandOf(moves); band < BANDS; band++) booked[band] += time;
    };
    const goalOf = (robot: number): number => floors[robot].cellOf[trips.of(robot).goal];
    const serviceOf = (robot: number): number => this.serviceOf(robot, trips.of(robot).index) / this.cellTime;
    const demand = new Map<number, number>();
    for (const robot of oldestFirst) demand.set(goalOf(robot), (demand.get(goalOf(robot)) ?? 0) + serviceOf(robot));
    // A lane takes a robot in each cell time, so a shorter headway holds nobody back.
    const hasQueues = [...this.saturated].some((cell) => headway[cell] > 1);
    return oldestFirst.filter((robot) => {
      const goal = goalOf(robot);
      if (!hasQueues && (demand.get(goal) ?? 0) - serviceOf(robot) <= LONGEST_QUEUE) return false;
      const cells = cellsAhead(robot);
      let waits = isFull(goal, cells.length);
      for (let moves = 0; moves < cells.length - 1; moves++) {
        if (headway[cells[moves]] <= 1) continue;
        waits ||= isFull(cells[moves], moves);
        enter(cells[moves], moves, headway[cells[moves]]);
      }
      if (!waits) enter(goal, cells.length, Math.max(headway[goal], serviceOf(robot)));
      return waits;
    });
  }

  private cellsAhead(robot: number, fleet: FleetState, limit?: number): number[] {
    const floor = this.world.floors[robot];
    return routeOf(floor, robot, fleet, limit).map((edge) => floor.cellOf[floor.neighbour[edge]]);
  }
}

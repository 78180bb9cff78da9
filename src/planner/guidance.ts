import type { Floor } from "../world/floor.js";
import type { World } from "../world/world.js";
import { type Costs, MAX_COST, withEntryCosts } from "./costs.js";
import type { DistanceTable } from "./distance-table.js";
import type { PlanRequest } from "./planner.js";

/** The costs of one floor as they stand. */
interface FloorCosts {
  readonly floor: Floor;
  readonly fixed: Costs;
  now: Costs;
  /** Node → 1 where the robot would cover a closed cell or a frozen robot. */
  shut: Uint8Array | undefined;
}

/** Says what robots' actions cost, and so which way they go. */
export class Guidance {
  private readonly floors: FloorCosts[];
  private readonly byRobot: FloorCosts[];
  private closed: Uint8Array | undefined;
  private frozenCells = "";
  private shutAt = -Infinity;

  constructor(
    private readonly world: World,
    fixedCosts: (floor: Floor, robot: number) => Costs,
  ) {
    const distinct = [...new Set(world.floors)];
    this.floors = distinct.map((floor) => {
      const fixed = fixedCosts(floor, world.floors.indexOf(floor));
      return { floor, fixed, now: fixed, shut: undefined };
    });
    this.byRobot = world.floors.map((floor) => this.floors[distinct.indexOf(floor)]);
  }

  costs(robot: number): Costs {
    return this.byRobot[robot].now;
  }

  /** Node → 1 where the robot may not enter; undefined if there is no such place. */
  shut(robot: number): Uint8Array | undefined {
    return this.byRobot[robot].shut;
  }

  /** Whether a table should be filled again with the present costs. */
  outdates(robot: number, table: DistanceTable, _time: number): boolean {
    return table.costs !== this.costs(robot) && table.filledAt <= this.shutAt;
  }

  /** Takes in the state of the fleet before a plan is made. */
  update(request: PlanRequest): void {
    if (!this.updateShut(request)) return;
    for (const entry of this.floors) {
      const { floor, fixed, shut } = entry;
      // Dear, not forbidden: a robot whose goal is cut off still drives up to the closure.
      entry.now = shut
        ? withEntryCosts(
            floor,
            fixed,
            Uint16Array.from(shut, (is) => is * MAX_COST),
          )
        : fixed;
    }
  }

  /** Returns whether the places that are shut have changed. */
  private updateShut({ closed, frozen, cells, time }: PlanRequest): boolean {
    const frozenCells: number[] = [];
    frozen?.forEach((is, robot) => {
      if (is) for (const offset of this.world.floors[robot].footprint.cells) frozenCells.push(cells[robot] + offset);
    });
    if (closed === this.closed && frozenCells.join() === this.frozenCells) return false;
    this.closed = closed;
    this.frozenCells = frozenCells.join();
    this.shutAt = time;
    const shutCells = closed?.slice() ?? new Uint8Array(this.world.grid.kinds.length);
    for (const cell of frozenCells) shutCells[cell] = 1;
    for (const entry of this.floors) {
      const { cellOf, footprint } = entry.floor;
      const covers = (cell: number): number => (footprint.cells.some((offset) => shutCells[cell + offset]) ? 1 : 0);
      entry.shut = shutCells.includes(1) ? Uint8Array.from(cellOf, covers) : undefined;
    }
    return true;
  }
}

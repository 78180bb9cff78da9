import type { Pace } from "../planning/pace.js";
import { TripTables } from "../planning/trip-tables.js";
import type { Floor } from "../site/floor.js";
import { standFor } from "../site/stand.js";
import type { Travel } from "../work/travel.js";
import type { Setup } from "./setup.js";

type TimeFrom = (from: number) => number;

/** Robots of one class, in one part of the map. */
interface Crew {
  readonly floor: Floor;
  readonly start: number;
  readonly tables: TripTables;
  /** Cell → its place in `toCell`, counted from 1. */
  readonly slots: Int32Array;
  readonly toCell: TimeFrom[];
  readonly toCells: WeakMap<Int32Array, TimeFrom>;
}

/** Travel times for a fleet with these paces. */
export class FleetTravel implements Travel {
  private readonly crews: Crew[];
  /** Cell → its row and column, and robot → the moves from its top-left cell to its farthest. */
  private readonly rows: Uint16Array;
  private readonly cols: Uint16Array;
  private readonly reaches: Uint8Array;

  constructor(
    { world, fleet }: Setup,
    private readonly paces: readonly Pace[],
  ) {
    const { width, kinds } = world.grid;
    this.rows = new Uint16Array(kinds.length).map((_, cell) => cell / width);
    this.cols = new Uint16Array(kinds.length).map((_, cell) => cell % width);
    this.reaches = Uint8Array.from(fleet, ({ size }) => 2 * (size - 1));
    const crewOf = new Map<string, Crew>();
    this.crews = world.floors.map((floor, robot) => {
      const start = world.starts[robot];
      const key = `${floor.partFrom(start)} ${fleet[robot].name}`;
      const crew = crewOf.get(key) ?? {
        floor,
        start,
        tables: new TripTables(floor, paces[robot], world.slowMoves?.get(floor)),
        slots: new Int32Array(world.grid.kinds.length),
        toCell: [],
        toCells: new WeakMap(),
      };
      crewOf.set(key, crew);
      return crew;
    });
  }

  time(robot: number, from: number, cells: Int32Array): number {
    if (cells.length === 1) return this.timeTo(robot, from, cells[0]);
    const { toCells } = this.crews[robot];
    let timeFrom = toCells.get(cells);
    if (!timeFrom) {
      timeFrom = this.toward(robot, [...cells]);
      toCells.set(cells, timeFrom);
    }
    return timeFrom(from);
  }

  timeTo(robot: number, from: number, cell: number): number {
    const { slots, toCell } = this.crews[robot];
    slots[cell] ||= toCell.push(this.toward(robot, [cell]));
    return toCell[slots[cell] - 1](from);
  }

  leastTime(robot: number, from: number, cell: number): number {
    const { rows, cols } = this;
    const moves = Math.abs(rows[from] - rows[cell]) + Math.abs(cols[from] - cols[cell]) - this.reaches[robot];
    return moves * this.paces[robot].cell;
  }

  crewOf(robot: number): object {
    return this.crews[robot];
  }

  standOn(robot: number, cell: number): number {
    const { floor, start } = this.crews[robot];
    return standFor(floor, start, cell);
  }

  turnaround(robot: number): number {
    const { stop, reversal } = this.paces[robot];
    return stop + reversal;
  }

  private toward(robot: number, cells: readonly number[]): TimeFrom {
    const stands = cells.map((cell) => this.standOn(robot, cell));
    return this.crews[robot].tables.toward(stands.filter((stand) => stand >= 0));
  }
}

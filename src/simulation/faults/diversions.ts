import type { World } from "../../planning/world.js";
import { Floor } from "../../site/floor.js";
import { BLOCKED } from "../../site/grid.js";
import { mix } from "../../site/random.js";
import { goalPools } from "../../work/sources.js";

/** What faults leave of a floor. */
interface OpenFloor {
  readonly rest: Floor;
  /** The pools of goals that still have a cell in its largest part. */
  readonly pools: readonly Int32Array[];
}

/**
 * Where robots are sent while cells are shut. A goal that they cut off moves to a random cell of the same kind, as an
 * order goes to another station. A robot that is itself shut in keeps its goals.
 */
export class Diversions {
  private open = new Map<Floor, OpenFloor>();
  /** Robot → where the present plan starts. */
  cells: Int32Array;

  constructor(
    private readonly world: World,
    private readonly seed: number,
  ) {
    this.cells = world.starts;
  }

  /** `shut` is cell → 1 where no robot can go. */
  setShut(shut: Uint8Array | undefined): void {
    this.open = new Map(shut && [...new Set(this.world.floors)].map((floor) => [floor, openFloor(floor, shut)]));
  }

  /** Whether shut cells lie between a robot and `goal`. */
  keepFrom(robot: number, goal: number): boolean {
    return this.open.get(this.world.floors[robot])?.rest.connects(this.cells[robot], goal) === false;
  }

  cellFor(robot: number, index: number, goal: number): number {
    const open = this.open.get(this.world.floors[robot]);
    if (!open || isServed(open.rest, goal)) return goal;
    const { rest, pools } = open;
    const isShutIn = rest.nodeOf[this.cells[robot]] >= 0 && !rest.connects(this.cells[robot], rest.mainPart[0]);
    const pool = isShutIn ? undefined : pools.find((cells) => cells.includes(goal));
    if (!pool) return goal;
    // Drawn from the whole pool, so that the choice holds when other cells open or shut.
    for (let attempt = 0, key = mix(mix(this.seed, robot), index); ; attempt++) {
      const cell = pool[(mix(key, attempt) >>> 0) % pool.length];
      if (isServed(rest, cell)) return cell;
    }
  }
}

/** The floor with its `shut` cells blocked. */
export function floorWithout({ grid, size }: Floor, shut: Uint8Array): Floor {
  return new Floor({ ...grid, kinds: grid.kinds.map((kind, cell) => (shut[cell] ? BLOCKED : kind)) }, size);
}

/** Whether a goal can stay on this cell. None can where a robot has nowhere else to go, as on a broken one-way loop. */
export function isServed(floor: Floor, cell: number): boolean {
  return floor.mainPart.length > 1 && floor.connects(floor.mainPart[0], cell);
}

function openFloor(floor: Floor, shut: Uint8Array): OpenFloor {
  const rest = floorWithout(floor, shut);
  const stations = goalPools(floor);
  const isStation = new Set(stations.flatMap((pool) => [...pool]));
  const pools = [...stations, floor.mainPart.filter((cell) => !isStation.has(cell))];
  return { rest, pools: pools.filter((pool) => pool.some((cell) => isServed(rest, cell))) };
}

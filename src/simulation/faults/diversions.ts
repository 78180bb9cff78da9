import type { World } from "../../planning/world.js";
import { Cuts } from "../../site/cuts.js";
import { Floor } from "../../site/floor.js";
import { BLOCKED } from "../../site/grid.js";
import { mix } from "../../site/random.js";
import { goalPools } from "../../work/sources.js";

/** The most of a floor that is taken out of service as dead ends. Beyond it, goals would crowd into what is left. */
const MOST_OUT_OF_SERVICE = 0.25;

/** What faults leave of a floor. */
interface OpenFloor {
  /** Whether a robot on this cell is shut in, away from the largest open part. */
  cutOff(cell: number): boolean;
  /** Whether a goal can stay on this cell. */
  serves(cell: number): boolean;
  /** The pools of goals that still have such a cell. */
  readonly pools: readonly Int32Array[];
}

/**
 * Where robots are sent while cells are shut. A goal that they cut off, or leave in a dead end, moves to a
 * random cell of the same kind, as an order goes to another station. A robot that is itself shut in keeps its goals.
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

  cellFor(robot: number, index: number, goal: number): number {
    const open = this.open.get(this.world.floors[robot]);
    if (!open || open.serves(goal) || open.cutOff(this.cells[robot])) return goal;
    const pool = open.pools.find((cells) => cells.includes(goal));
    if (!pool) return goal;
    // Drawn from the whole pool, so that the choice holds when other cells open or shut.
    for (let attempt = 0, key = mix(mix(this.seed, robot), index); ; attempt++) {
      const cell = pool[(mix(key, attempt) >>> 0) % pool.length];
      if (open.serves(cell)) return cell;
    }
  }
}

function openFloor(floor: Floor, shut: Uint8Array): OpenFloor {
  const kinds = floor.grid.kinds.map((kind, cell) => (shut[cell] ? BLOCKED : kind));
  const rest = new Floor({ ...floor.grid, kinds }, floor.size);
  const reaches = (cell: number): boolean => rest.connects(cell, rest.mainPart[0]);
  const deadEnds = newDeadEnds(floor, rest);
  const serves = (cell: number): boolean => reaches(cell) && !deadEnds.has(cell);
  const stations = goalPools(floor);
  const isStation = new Set(stations.flatMap((pool) => [...pool]));
  const pools = [...stations, floor.mainPart.filter((cell) => !isStation.has(cell))];
  return {
    cutOff: (cell) => rest.nodeOf[cell] >= 0 && !reaches(cell),
    serves,
    pools: pools.filter((pool) => pool.some(serves)),
  };
}

/**
 * The one-lane cells that have only one way out on `rest`, and had more on `floor`. A robot that is sent into one traps
 * whoever is inside, and the two gather a jam that never clears.
 */
function newDeadEnds(floor: Floor, rest: Floor): Set<number> {
  if (rest.nodeCount === 0) return new Set();
  const [before, now] = [new Cuts(floor).pocketOf, new Cuts(rest).pocketOf];
  const cells = rest.mainPart.filter((cell) => {
    const node = rest.nodeOf[cell];
    return now[node] >= 0 && rest.roomy[node] === 0 && before[floor.nodeOf[cell]] < 0;
  });
  return new Set(cells.length <= MOST_OUT_OF_SERVICE * rest.mainPart.length ? cells : []);
}

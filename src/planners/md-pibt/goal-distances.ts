import { DistanceSearch } from "../../planning/distance-search.js";
import { DistanceTable } from "../../planning/distance-table.js";
import { Regions } from "../../planning/regions.js";
import { StepDistances, WHOLE_FLOOR_NODES } from "../../planning/step-distances.js";
import type { World } from "../../planning/world.js";
import type { Guidance } from "../guidance/guidance.js";

/** Bytes that all robots' tables may take together. Beyond it, each keeps fewer rows and searches more often. */
const MEMORY_BUDGET = 2 ** 30;

/** Each robot's distance tables: one for its open goal, and one for any later goal that a plan has got to. */
export class GoalDistances {
  /** Robot → the table for the goal that it is now planned toward. */
  readonly current: DistanceTable[];
  private readonly searches: DistanceSearch[];
  /** Robot → its tables, from goal number `firstGoal[robot]` on. */
  private readonly tables: DistanceTable[][];
  private readonly firstGoal: Int32Array;
  /** For each search, tables that are no longer in use. */
  private readonly spare = new Map<DistanceSearch, DistanceTable[]>();
  /** For each search, the quicker one that stands in for it while costs count steps. */
  private readonly steps = new Map<DistanceSearch, StepDistances>();
  /** Robot → the regions of its floor, if it may share their tables, and each of them once with one of its robots. */
  private readonly regions: (Regions | undefined)[];
  private readonly regionUsers = new Map<Regions, number>();
  /** The most nodes that one table may keep. */
  private readonly maxNodes: number;
  private time = 0;

  /** @param sharesFarTables Whether a far robot's table need only lead toward its goal, and not all the way. */
  constructor(
    private readonly world: World,
    private readonly guidance: Guidance,
    private readonly window: number,
    sharesFarTables = false,
  ) {
    const searchOf = new Map([...new Set(world.floors)].map((floor) => [floor, new DistanceSearch(floor)]));
    this.searches = world.floors.map((floor) => searchOf.get(floor) ?? new DistanceSearch(floor));
    this.maxNodes = Math.floor(MEMORY_BUDGET / 5 / world.floors.length);
    for (const [floor, search] of searchOf) {
      this.spare.set(search, []);
      const countsSteps = !guidance.isAuto && !world.weights && !world.slowMoves?.has(floor);
      if (!countsSteps || floor.nodeCount > Math.min(WHOLE_FLOOR_NODES, this.maxNodes)) continue;
      const { turn } = guidance.of(world.floors.indexOf(floor)).fixed;
      this.steps.set(search, new StepDistances(floor, turn[0]));
    }
    const regionsOf = new Map<DistanceSearch, Regions>();
    for (const [floor, search] of sharesFarTables ? searchOf : []) {
      const robots = world.floors.filter((own) => own === floor).length;
      if (!Regions.areNeeded(floor, robots)) continue;
      const regions = new Regions(search, robots);
      regionsOf.set(search, regions);
      this.regionUsers.set(regions, world.floors.indexOf(floor));
    }
    this.regions = this.searches.map((search) => regionsOf.get(search));
    this.current = this.searches.map((_, robot) => this.emptyTable(robot));
    this.tables = this.current.map((table) => [table]);
    this.firstGoal = new Int32Array(world.floors.length);
  }

  /** Starts a plan: gives up the tables of goals before `goalIndex`, and those whose costs are out of date. */
  begin(time: number, goalIndex: Int32Array): void {
    this.time = time;
    for (const [{ all }, robot] of this.regionUsers) {
      all.forEach(({ table }, turn) => {
        if (this.guidance.of(robot).outdates(turn, table, time)) table.expire();
      });
    }
    for (let robot = 0; robot < goalIndex.length; robot++) {
      const tables = this.tables[robot];
      for (; this.firstGoal[robot] < goalIndex[robot]; this.firstGoal[robot]++) {
        const done = tables.shift();
        if (done) this.spare.get(this.searches[robot])?.push(done);
      }
      this.firstGoal[robot] = goalIndex[robot];
      const open = tables[0];
      if (open && !open.region && this.guidance.of(robot).outdates(robot, open, time)) open.expire();
    }
  }

  /** Makes `current[robot]` lead to its goal number `index`, on `goalCell`, from `cell`. */
  aim(robot: number, index: number, goalCell: number, cell: number): DistanceTable {
    const floor = this.world.floors[robot];
    const tables = this.tables[robot];
    while (tables.length <= index - this.firstGoal[robot]) tables.push(this.emptyTable(robot));
    const table = tables[index - this.firstGoal[robot]];
    const goal = floor.nodeOf[goalCell];
    const node = floor.nodeOf[cell];
    const regions = this.regions[robot];
    // A robot that has once been near keeps a table of its own, or it could go back and forth between the two.
    const isNew = table.goal !== goal;
    if (regions && (isNew ? floor.connects(cell, goalCell) : table.region) && regions.isFar(node, goal)) {
      table.follow(regions.tableFor(goal, this.guidance.of(robot).costs, this.time), goal, node, this.time);
    } else if (isNew || table.region || !table.serves(node)) {
      const { costs, fixed } = this.guidance.of(robot);
      const steps = costs === fixed && this.steps.get(this.searches[robot]);
      if (steps) table.fillBySteps(steps, costs, goal, node, this.time);
      else table.fill(costs, goal, node, this.time);
    }
    this.current[robot] = table;
    return table;
  }

  private emptyTable(robot: number): DistanceTable {
    const search = this.searches[robot];
    const table =
      this.spare.get(search)?.pop() ??
      new DistanceTable(search, this.guidance.of(robot).costs, this.window, this.maxNodes, !this.guidance.isAuto);
    table.goal = -1;
    return table;
  }
}

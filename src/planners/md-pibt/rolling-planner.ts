import { headingBetween, turnsBetween } from "../../../adg/graph/lattice.js";
import type { Plan } from "../../../adg/graph/plan.js";
import { deadlineOf } from "../../planning/budget.js";
import type { FleetState } from "../../planning/distance-table.js";
import type { Impasse } from "../../planning/impasse.js";
import type { Planner, PlannerOptions, PlanRequest, SearchCounts } from "../../planning/planner.js";
import type { World } from "../../planning/world.js";
import { OpenGoals } from "../../work/open-goals.js";
import type { Guidance } from "../guidance/guidance.js";
import { GuidedSearch } from "../guidance/guided-search.js";
import { Candidates } from "./candidates.js";
import { GoalDistances } from "./goal-distances.js";
import { Lns } from "./lns.js";
import { Priorities } from "./priorities.js";

/** The built-in planner: calls MD-PIBT, takes h steps of its answer, and calls it again until the plan is long enough. */
export class RollingPlanner implements Planner {
  /** The fleet at the end of the plan so far. */
  private readonly cells: Int32Array;
  private readonly headings: Uint8Array;
  private readonly open: OpenGoals;
  private readonly distance: Int32Array;
  private readonly fleet: FleetState;
  private readonly distances: GoalDistances;
  private readonly candidates: Candidates;
  private readonly priorities: Priorities;
  private readonly search: GuidedSearch;
  private readonly lns: Lns | undefined;
  private readonly path: Int32Array;
  private calls = 0;

  constructor(
    private readonly world: World,
    readonly options: PlannerOptions,
    private readonly guidance: Guidance,
  ) {
    const robots = world.starts.length;
    this.cells = new Int32Array(robots);
    this.headings = new Uint8Array(robots);
    this.open = new OpenGoals(world.work, robots);
    this.distance = new Int32Array(robots);
    this.distances = new GoalDistances(world, guidance, options.window, guidance.isAuto);
    this.candidates = new Candidates(world, options, this.distances, guidance, this.cells, this.headings);
    this.priorities = new Priorities(robots, options);
    const { cells, headings } = this;
    this.fleet = { cells, headings, tables: this.distances.current, ages: this.priorities.elapsed };
    this.search = new GuidedSearch(world, options, this.candidates, this.headings);
    this.search.slightCost = guidance.slightCost;
    this.search.manoeuvres = guidance.manoeuvres;
    this.lns =
      options.lns > 0
        ? new Lns(world, options, this.candidates, this.search.safe, this.headings, guidance.manoeuvres)
        : undefined;
    this.path = new Int32Array(options.window + 1);
  }

  get counts(): Readonly<SearchCounts> {
    return this.search.counts;
  }

  get impasses(): readonly Impasse[] {
    return this.guidance.impasses;
  }

  /** The plan's length is `request.steps`, rounded up to a multiple of h. */
  plan(request: PlanRequest): Plan & Required<Pick<Plan, "goals" | "headings">> {
    const { execute, window } = this.options;
    const { manoeuvres } = this.guidance;
    const robots = this.cells.length;
    const steps = Math.ceil(request.steps / execute) * execute;
    const plan = {
      robots,
      steps,
      cells: new Int32Array((steps + 1) * robots),
      headings: new Uint8Array((steps + 1) * robots),
      goals: new Uint8Array((steps + 1) * robots),
    };
    this.begin(request);
    plan.cells.set(this.cells);
    plan.headings.set(this.headings);
    let order: Int32Array = new Int32Array(0);
    for (let done = 0; done < steps; done += execute) {
      const deadline = deadlineOf(this.options);
      // Under guidance, a plan's first order serves for all its steps. That is quicker, and costs next to nothing.
      const reorder = done === 0 || !this.guidance.isAuto;
      this.aim(reorder);
      const startsAfresh =
        done === 0 && (this.guidance.direct(request, this.fleet, this.distance) || !request.continues);
      manoeuvres.schedule(this.fleet, window);
      this.carrySafePaths(this.calls === 0 || startsAfresh ? window + 1 : execute);
      if (reorder) {
        this.guidance.prioritise(this.fleet, this.distance);
        order = this.priorities.sort(this.distance, this.guidance.precedence, request.frozen);
      }
      this.candidates.reset(this.calls++);
      const unled = manoeuvres.paths.size === 0 ? order : order.filter((robot) => !manoeuvres.paths.has(robot));
      this.search.plan(unled);
      this.lns?.improve(unled, deadline);
      manoeuvres.advance(execute);
      for (let step = 1; step <= execute; step++) {
        this.takeStep(step, plan.goals, (done + step) * robots, request.frozen);
        plan.cells.set(this.cells, (done + step) * robots);
        plan.headings.set(this.headings, (done + step) * robots);
      }
    }
    return plan;
  }

  private begin(request: PlanRequest): void {
    this.cells.set(request.cells);
    this.headings.set(request.headings);
    this.open.begin(request);
    this.guidance.update(request);
    this.distances.begin(request.time, request.goalIndex);
    this.priorities.begin(request, this.open.cell);
  }

  /** Drops `done` steps from each safe path and waits at its end. With more than w, robots wait where they are. */
  private carrySafePaths(done: number): void {
    const { safe } = this.search;
    const { path, cells } = this;
    const { span, paths } = safe;
    const led = this.guidance.manoeuvres.paths;
    if (this.calls > 0) for (let robot = 0; robot < cells.length; robot++) safe.release(robot);
    for (let robot = 0; robot < cells.length; robot++) {
      for (let step = 0, cell = cells[robot]; step < span; step++) {
        if (step + done < span) cell = paths[robot * span + step + done];
        path[step] = cell;
      }
      safe.reserve(robot, (led.size > 0 && led.get(robot)) || path, 0);
    }
  }

  /** Gives each robot the table for its goal and, if asked, its distance. */
  private aim(measure: boolean): void {
    const { cells, open } = this;
    for (let robot = 0; robot < cells.length; robot++) {
      const goal = open.cell[robot] < 0 ? cells[robot] : open.cell[robot];
      const table = this.distances.aim(robot, open.index[robot], goal, cells[robot]);
      if (!measure) continue;
      const node = this.world.floors[robot].nodeOf[cells[robot]];
      this.distance[robot] = goal === cells[robot] ? 0 : table.costFrom(node, this.headings[robot], 0);
    }
  }

  /** Moves the fleet to `step` of its safe paths, and marks the goals met from `goals[slot]` on. */
  private takeStep(step: number, goals: Uint8Array, slot: number, frozen: Uint8Array | undefined): void {
    const { cells, headings, open } = this;
    const { busy } = this.guidance;
    const { span, paths } = this.search.safe;
    for (let robot = 0; robot < cells.length; robot++) {
      if (frozen?.[robot]) continue;
      if (busy[robot] > 0) busy[robot]--;
      const cell = paths[robot * span + step];
      if (cell !== cells[robot]) headings[robot] = headingBetween(this.world.grid, cells[robot], cell);
      else if (this.options.model === "rotation") headings[robot] = this.turnWhileWaiting(robot, step);
      cells[robot] = cell;
      this.priorities.step(robot, cell === open.cell[robot] || open.cell[robot] < 0);
      if (!this.options.oneShot && open.meets(robot, cell)) goals[slot + robot] = 1;
    }
  }

  /** A waiting robot turns toward its next move or, if its path has none, the way that its goal lies. */
  private turnWhileWaiting(robot: number, step: number): number {
    const { span, paths } = this.search.safe;
    const cell = this.cells[robot];
    const heading = this.headings[robot];
    const table = this.distances.current[robot];
    const node = this.world.floors[robot].nodeOf[cell];
    const [left, right] = [(heading + 3) & 3, (heading + 1) & 3];
    let wanted = this.guidance.manoeuvres.nextHeading.get(robot);
    for (let later = span - 1; later > step; later--) {
      const next = paths[robot * span + later];
      if (next !== cell && paths[robot * span + later - 1] === cell)
        wanted = headingBetween(this.world.grid, cell, next);
    }
    if (wanted !== undefined) {
      if (turnsBetween(heading, wanted) < 2) return wanted;
      return table.costFrom(node, left, 0) < table.costFrom(node, right, 0) ? left : right;
    }
    if (node === table.goal || !table.reachable) return heading;
    const side = table.costFrom(node, left, 0) < table.costFrom(node, right, 0) ? left : right;
    const gain = table.costFrom(node, heading, 0) - table.costFrom(node, side, 0);
    const backward = table.costFrom(node, heading ^ 2, 0) < table.costFrom(node, heading, 0) - table.costs.turn[node];
    return gain > 0 || backward ? side : heading;
  }
}

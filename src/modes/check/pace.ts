import { Footprint } from "../../../adg/graph/footprint.js";
import { COL_STEP, cellStep, ROW_STEP, turnsBetween } from "../../../adg/graph/lattice.js";
import { restToRestTime, type SpeedProfile } from "../../../kinematics/profile.js";
import { StraightRuns } from "../../planning/straight-runs.js";
import type { RobotClass } from "../../scenario/fleet.js";
import { withSpeedSpread } from "../../scenario/spreads.js";
import { driveAlone, type LoneDrive } from "../../simulation/alone.js";
import { Pauses, type RunControl } from "../../simulation/run-loop.js";
import { FREE, type Grid } from "../../site/grid.js";
import type { PlanExecution } from "./plan-execution.js";
import type { Routes } from "./routes.js";
import type { CheckSetup } from "./setup.js";

/** How each robot would drive its route with no other in its way. Times are seconds from the start. */
export interface LonePace {
  /** When it would end its move number `move`, counting from 1. A robot's moves are asked for in order. */
  timeAfter(robot: number, move: number): number;
  /** When it would come to rest on its last cell. */
  arrival(robot: number): number;
}

/** Works the pace out where nothing but its own limits holds a lone robot back, and otherwise drives each one alone. */
export async function paceAlone(driven: PlanExecution, { signal }: RunControl): Promise<LonePace> {
  const { routes, execution } = driven;
  // A robot's pace is that of its own top speed.
  const setup = { ...driven.setup, fleet: withSpeedSpread(execution.settings, execution.fleet) };
  const { rules, drive } = execution.executor;
  const unhindered = rules.pollPeriod + rules.roundTrip + rules.stopAuthority === 0 && drive.nextTick === Infinity;
  if (unhindered && setup.settings.authority === undefined) return new FreePace(setup, routes);

  const drives: LoneDrive[] = [];
  const pauses = new Pauses();
  for (let robot = 0; robot < setup.plan.robots; robot++) {
    // A body that skids off its route even when alone has no pace of its own.
    if (drives[drives.push(driveRoute(setup, routes, robot)) - 1].collided) return new FreePace(setup, routes);
    if (pauses.isDue) await pauses.take();
    signal?.throwIfAborted();
  }
  return { timeAfter: (robot, move) => drives[robot].moveEnds[move], arrival: (robot) => drives[robot].seconds };
}

/** Drives one robot's route on an empty map that is just large enough for it. */
function driveRoute(setup: CheckSetup, routes: Routes, robot: number): LoneDrive {
  const [rows, cols] = [ROW_STEP, COL_STEP].map((steps) => {
    const along = [0];
    for (let move = 0; move < routes.movesOf(robot); move++)
      along.push(along[move] + steps[routes.heading(robot, move)]);
    const least = along.reduce((a, b) => Math.min(a, b));
    return along.map((position) => position - least);
  });
  const own = setup.fleet[robot];
  const [height, width] = [rows, cols].map((along) => along.reduce((a, b) => Math.max(a, b)) + own.size);
  const corner = routes.starts[robot].cell - rows[0] * setup.grid.width - cols[0];
  const limits = setup.grid.speedLimit;
  const speedLimit =
    limits &&
    Float64Array.from(
      { length: width * height },
      (_, cell) => limits[corner + Math.floor(cell / width) * setup.grid.width + (cell % width)],
    );
  const grid = { name: setup.grid.name, width, height, kinds: new Uint8Array(width * height).fill(FREE), speedLimit };
  const cells = Int32Array.from(rows, (row, i) => row * width + cols[i]);
  const start = { cell: cells[0], heading: routes.starts[robot].heading, footprint: new Footprint(grid, own.size) };
  return driveAlone(setup.settings, grid, own, start, { robots: 1, steps: cells.length - 1, cells });
}

/** A straight run from rest to rest, of the moves after number `from` up to number `to`. */
interface Leg {
  readonly runs: StraightRuns;
  from: number;
  to: number;
  /** The cell where it ends, and the way that the robot faces on it. */
  cell: number;
  facing: number;
  start: number;
  profile: SpeedProfile;
}

/** The pace of robots that only their own limits and slow zones hold back. */
export class FreePace implements LonePace {
  private readonly legs: Leg[];
  private readonly grid: Grid;
  private readonly cellSize: number;

  constructor(
    { fleet, grid, settings }: CheckSetup,
    private readonly routes: Routes,
  ) {
    this.grid = grid;
    this.cellSize = settings.cellSize;
    const runsOf = new Map<RobotClass, StraightRuns>();
    this.legs = routes.starts.map(({ cell, heading }, robot) => {
      const own = fleet[robot];
      const runs = runsOf.get(own) ?? new StraightRuns(grid, settings.cellSize, own.size, own.limits);
      runsOf.set(own, runs);
      return { runs, from: 0, to: 0, cell, facing: heading, start: 0, profile: runs.profile(cell, heading, 0) };
    });
  }

  /** The leg that a move is part of. A robot's moves are asked for in order, and its leg is reused for the next. */
  legOf(robot: number, move: number): Readonly<Leg> {
    const leg = this.legs[robot];
    while (leg.to < move) this.startNext(robot, leg);
    return leg;
  }

  timeAfter(robot: number, move: number): number {
    const leg = this.legOf(robot, move);
    return leg.start + leg.profile.timeAt((move - leg.from) * this.cellSize);
  }

  arrival(robot: number): number {
    return this.timeAfter(robot, this.routes.movesOf(robot));
  }

  private startNext(robot: number, leg: Leg): void {
    const { runs, cell } = leg;
    const heading = this.routes.heading(robot, leg.to);
    const moves = this.routes.planGraph.runFrom(robot, leg.to, heading);
    const backward = heading === (leg.facing ^ 2) && runs.backs(cell, heading, moves);
    const facing = backward ? leg.facing : heading;
    const turning = restToRestTime((turnsBetween(leg.facing, facing) * Math.PI) / 2, runs.limits.turn);
    leg.start = leg.start + leg.profile.duration + turning;
    leg.profile = runs.profile(cell, heading, moves, backward);
    leg.facing = facing;
    leg.cell += moves * cellStep(this.grid, heading);
    leg.from = leg.to;
    leg.to += moves;
  }
}
